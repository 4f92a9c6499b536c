package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func oneKernel(body func(a *Asm)) group {
	return group{"trial/kernels", []Kernel{{"f", "func(dst []float32, rows [][]float32)", body}}}
}

func TestAKernelThatNEONLacksIsRefusedOrStaysPlain(t *testing.T) {
	exotic := func(a *Asm) { a.VPSIGNB(a.YMM(), a.YMM(), a.YMM()) }
	if _, err := oneKernel(exotic).render(); err == nil || !strings.Contains(err.Error(), "VPSIGNB") {
		t.Errorf("got %v", err)
	}
	files, err := oneKernel(func(a *Asm) {
		a.PlainOnARM("it takes signs.")
		exotic(a)
	}).render()
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range files {
		text := string(f.content)
		if strings.Contains(text, "NEON") || strings.HasSuffix(f.name, "_arm64.go") && (!strings.Contains(text, "it takes signs.") || strings.Contains(text, "import")) {
			t.Errorf("%s:\n%s", f.name, text)
		}
	}
}

// sumOfRows needs a general register for each row, and one more if each has a pointer that walks.
func sumOfRows(count int) group {
	return oneKernel(func(a *Asm) {
		var rows []operand.Mem
		for i := range count {
			rows = append(rows, operand.Mem{Base: a.Copy(a.Base("rows").Offset(24 * i))})
		}
		dst := a.Base("dst")
		a.EachMixed(a.Len("dst"), func(b Block) {
			sum := a.Zero()
			for _, row := range rows {
				a.VADDPS(b.Load(row), sum, sum)
			}
			b.Store(sum, dst)
		})
	})
}

func TestACrowdedKernelLeavesTheReservedRegisters(t *testing.T) {
	var fullest []byte
	for count := 20; count <= 26; count++ {
		assembly, _, err := sumOfRows(count).armAssembly()
		if err == nil {
			fullest = assembly
		}
		if err == nil && count == 26 {
			t.Error("26 rows and a destination were fitted into 26 registers")
		}
	}
	if !strings.Contains(string(fullest), "R26") {
		t.Errorf("the registers are not all in use:\n%s", fullest)
	}
	if reserved := regexp.MustCompile(`\b[Rxw](18|2[7-9]|3[01])\b`).Find(fullest); reserved != nil {
		t.Errorf("it uses %s", reserved)
	}
}

func TestBothHalvesOfAConstantShareARegister(t *testing.T) {
	_, _, err := oneKernel(func(a *Asm) {
		var constants []reg.VecVirtual
		for i := range 28 {
			constants = append(constants, a.Constant(float32(i+1)))
		}
		dst := a.Base("dst")
		a.EachMixed(a.Len("dst"), func(b Block) {
			v := b.Load(dst)
			for _, k := range constants {
				a.VMULPS(k, v, v)
			}
			b.Store(v, dst)
		})
	}).armAssembly()
	if err != nil {
		t.Error(err)
	}
}
