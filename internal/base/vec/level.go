// Package vec holds vector kernels for slices, and chooses at run time between
// AVX-512, AVX2, NEON and plain Go for every generated kernel in the program.
//
// An element's result depends on neither its position nor the alignment, so
// work may be cut into strips anywhere. Levels agree to rounding, not bit for
// bit. A destination may be one of the sources unless a kernel says otherwise,
// and a source shorter than the destination panics.
//
// On arm64 Go fuses a product with the sum that follows. A twin that must equal
// its kernel forbids that by a conversion, as in float32(a*b) + c.
//
// The assembly comes from the module in gen, which says how to add a kernel.
package vec

//go:generate go run -C gen .

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sys/cpu"
)

// Level is a set of vector instructions.
type Level int

// The levels, narrowest first.
const (
	Off Level = iota
	NEON
	AVX2
	AVX512
)

// variable names the environment variable that caps the level.
const variable = "TILEWRIGHT_VECTOR"

var levelNames = []string{Off: "off", NEON: "neon", AVX2: "avx2", AVX512: "avx512"}

func (l Level) String() string { return levelNames[l] }

var active, errSetting = choose(os.Getenv(variable), Levels())

// Active is the level in use.
func Active() Level { return active }

// SettingError reports a value of TILEWRIGHT_VECTOR that names no level.
func SettingError() error { return errSetting }

// Use switches level, for tests and benchmarks, and returns the one before.
// No kernel may be running.
func Use(l Level) Level {
	before := active
	active = widestUpTo(l, Levels())
	return before
}

// Widest is the best level that this processor has.
func Widest() Level { return slices.Max(Levels()) }

// Levels lists those that this processor has, narrowest first.
func Levels() []Level {
	x := &cpu.X86
	switch {
	case runtime.GOARCH == "arm64":
		// Go itself needs NEON there.
		return []Level{Off, NEON}
	case runtime.GOARCH != "amd64" || !x.HasAVX2 || !x.HasFMA || !x.HasBMI1 || !x.HasBMI2:
		return []Level{Off}
	case x.HasAVX512F && x.HasAVX512DQ && x.HasAVX512BW && x.HasAVX512VL:
		return []Level{Off, AVX2, AVX512}
	}
	return []Level{Off, AVX2}
}

// widestUpTo lets one setting serve a farm of mixed processors.
func widestUpTo(limit Level, levels []Level) (widest Level) {
	for _, l := range levels {
		if l <= limit {
			widest = l
		}
	}
	return widest
}

func choose(setting string, levels []Level) (Level, error) {
	name, widest := strings.ToLower(strings.TrimSpace(setting)), slices.Max(levels)
	if name == "" {
		return widest, nil
	}
	if i := slices.Index(levelNames, name); i >= 0 {
		return widestUpTo(Level(i), levels), nil
	}
	return widest, fmt.Errorf("%s is %q: it must be one of %s", variable, setting, strings.Join(levelNames, ", "))
}
