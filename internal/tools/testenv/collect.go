package testenv

import (
	"flag"
	"runtime"
	"testing"
)

// RunManyRenders is the TestMain of a package whose tests make thousands of small renders.
// Little stays alive between those, so Go would collect its garbage many times a
// second. Benchmarks run as the program does.
func RunManyRenders(m *testing.M) {
	// The ballast counts as alive, but is never touched, and so takes no memory.
	var ballast []byte
	if flag.Parse(); flag.Lookup("test.bench").Value.String() == "" {
		ballast = make([]byte, 96<<20)
	}
	m.Run()
	runtime.KeepAlive(ballast)
}
