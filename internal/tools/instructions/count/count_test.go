package count

import (
	"slices"
	"strings"
	"testing"
)

func TestTallyCountsOnlyTheWorkOfTheFirstThread(t *testing.T) {
	var log strings.Builder
	for _, line := range []string{
		"0 " + module + "/nodes.init", "0 main.begin", "0 main.main", "0 " + module + "/raster.fillGo", "0 math.Exp", "1 runtime.memmove",
		"0 runtime.morestack", "0 runtime.memclrNoHeapPointers", "0 main.end", "0 runtime.memmove", "0 main.begin", "0 " + module + "/raster.fillNEON", "0 main.end",
	} {
		thread, function, _ := strings.Cut(line, " ")
		log.WriteString("Trace " + thread + ": 0x7f00 [0000000000001000/00000000000a1b20/00000001/00000201] " + function + "\n")
	}
	if got, err := tally(strings.NewReader(log.String())); err != nil || !slices.Equal(got, []int{3, 1}) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestEveryKernelHasItsArguments(t *testing.T) {
	_, kernels, err := findKernels()
	if err != nil {
		t.Fatal(err)
	}
	if _, err := calls(kernels); err != nil {
		t.Error(err)
	}
	for title := range byKernel {
		if !slices.ContainsFunc(kernels, func(k kernel) bool { return k.title() == title }) {
			t.Errorf("there is no kernel %s", title)
		}
	}
}
