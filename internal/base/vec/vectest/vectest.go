// Package vectest checks vector kernels against their plain Go twins.
package vectest

import (
	"math"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/vec"
)

// EachLevel runs a subtest at every level that the processor has. The level is
// global, so the test must not be parallel.
func EachLevel(t *testing.T, test func(t *testing.T)) {
	t.Helper()
	defer vec.Use(vec.Active())
	for _, level := range vec.Levels() {
		vec.Use(level)
		t.Run(level.String(), test)
	}
}

// Values returns n numbers from -1 to 1.
func Values(seed hash.Seed, n int) []float32 {
	values := make([]float32, n)
	for i := range values {
		values[i] = float32(seed.At(i).Signed())
	}
	return values
}

const (
	// longest covers two unrolled rounds of the widest vectors, and every tail.
	longest    = 150
	alignments = 16
	// Spare is how many elements each source has beyond the destination's length.
	Spare = 32
)

// Kernel calls the kernel under test. dst starts with random values.
type Kernel func(dst []float32, sources [4][]float32)

// Twin checks, at every level, length and alignment, that the kernel gives what
// it gives in plain Go and writes nothing outside dst.
func Twin(t *testing.T, tolerance float64, kernel Kernel) {
	t.Helper()
	before, sources := buffers()
	EachLevel(t, func(t *testing.T) {
		for n := range longest {
			for start := range alignments {
				level := vec.Use(vec.Off)
				want := run(kernel, before, sources, start, n)
				vec.Use(level)
				for i, got := range run(kernel, before, sources, start, n) {
					outside := i < start || i >= start+n
					if !(math.Abs(float64(got-want[i])) <= tolerance) || outside && got != before[i] {
						t.Fatalf("length %d from %d: element %d is %v, and %v in plain Go", n, start, i-start, got, want[i])
					}
				}
			}
		}
	})
}

// AnyStrip checks that each element's result is the same, bit for bit,
// wherever the slices start and end.
func AnyStrip(t *testing.T, kernel Kernel) {
	t.Helper()
	before, sources := buffers()
	EachLevel(t, func(t *testing.T) {
		whole := run(kernel, before, sources, 0, longest+alignments)
		for n := range longest {
			start := n % alignments
			if part := run(kernel, before, sources, start, n); !slices.Equal(part[start:start+n], whole[start:start+n]) {
				t.Fatalf("the %d elements from %d differ from the same ones in a longer strip", n, start)
			}
		}
	})
}

func buffers() (dst []float32, sources [4][]float32) {
	const length = longest + alignments + Spare + len(sources)
	for i := range sources {
		// Each source gets an alignment of its own.
		sources[i] = Values(hash.Seed(1).At(i), length)[i:]
	}
	return Values(0, length), sources
}

func run(kernel Kernel, before []float32, sources [4][]float32, start, n int) []float32 {
	dst := slices.Clone(before)
	for i := range sources {
		sources[i] = sources[i][start:][:n+Spare]
	}
	kernel(dst[start:start+n], sources)
	return dst
}
