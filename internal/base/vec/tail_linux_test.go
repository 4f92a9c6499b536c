package vec_test

import (
	"os"
	"syscall"
	"testing"
	"unsafe"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/base/vec/vectest"
)

// Every kernel's tail comes from one helper of the generator. A read past either end faults here.
func TestATailReadsNothingOutsideItsSlice(t *testing.T) {
	page := os.Getpagesize()
	memory, err := syscall.Mmap(-1, 0, 3*page, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err == nil {
		err = syscall.Mprotect(memory[page:2*page], syscall.PROT_READ|syscall.PROT_WRITE)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = syscall.Munmap(memory) })
	fenced := unsafe.Slice((*float32)(unsafe.Pointer(&memory[page])), page/4)
	vectest.EachLevel(t, func(t *testing.T) {
		vec.Fill(fenced, 2)
		for n := range 70 {
			if got := vec.Dot(fenced[:n], fenced[len(fenced)-n:]); got != float32(4*n) {
				t.Errorf("length %d: got %v", n, got)
			}
		}
	})
}
