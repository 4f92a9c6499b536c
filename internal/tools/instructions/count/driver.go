//go:build ignore

// This is the fixed half of the program that runs under qemu. Package count writes its main.
package main

import (
	"runtime"

	"github.com/tilewright/tilewright/internal/base/vec"
)

// The log is read for the first thread.
func init() { runtime.LockOSThread() }

//go:noinline
func begin() {}

//go:noinline
func end() {}

// n is the length of a row.
const n = 1000

// Making inputs is logged too, so they are copied from one run of random numbers.
var (
	floats  = random[float32](1)
	doubles = random[float64](1)
	octets  = random[byte](256)
	taken   int
)

func random[T float32 | float64 | byte](limit float64) []T {
	values, state := make([]T, 10*n), uint32(1)
	for i := range values {
		state = state*1664525 + 1013904223
		values[i] = T(limit * float64(state>>8) / (1 << 24))
	}
	return values
}

// some returns count values that start elsewhere each time, with the padding that kernels may read.
func some[T any](from []T, count int) []T {
	const padding = 32
	taken += 37
	return append([]T(nil), from[taken:][:count+padding]...)[:count]
}

// rising returns indices that grow by one every so many elements.
func rising(count, every int) []int32 {
	indices := make([]int32, count+32)
	for i := range indices {
		indices[i] = int32(i / every)
	}
	return indices[:count]
}

// ramp rises from start by height, and starts again every so many elements.
func ramp(count, every int, start, height float32) (values []float32) {
	for i := range count {
		values = append(values, start+height*float32(i%every)/float32(every))
	}
	return values
}

// flatPoints returns rows of Worley's points, each of four planes, of which the third is their depth.
func flatPoints(rows, plane int) []float32 {
	points := some(floats, 4*rows*plane)
	for row := range rows {
		clear(points[(4*row+2)*plane:][:plane])
	}
	return points
}

func several[T any](count int, one func() T) (all []T) {
	for range count {
		all = append(all, one())
	}
	return all
}

func rowsOf(count int) [][]float32 {
	return several(count, func() []float32 { return some(floats, n) })
}

func compare(call func()) {
	for _, level := range []vec.Level{vec.Off, vec.NEON} {
		vec.Use(level)
		taken = 0
		call()
	}
}
