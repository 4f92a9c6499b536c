package raster

import (
	"syscall"
	"unsafe"
)

// adviseHugePages asks for a large plane to be mapped 2 MiB at a time. Faulting
// it in by small pages costs more than most kernels do.
func adviseHugePages(plane []float32) {
	const hugePage = 2 << 20
	if 4*len(plane) < hugePage/4 {
		return
	}
	// The pages at its ends are shared with its neighbours in Go's heap, which is laid out in such pages.
	first := uintptr(unsafe.Pointer(&plane[0]))
	start, end := first&^(hugePage-1), (first+4*uintptr(len(plane))+hugePage-1)&^(hugePage-1)
	// The advice is only that, so a refusal is no matter.
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, end-start, syscall.MADV_HUGEPAGE)
}
