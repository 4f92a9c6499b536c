package testenv

import (
	"flag"
	"os"
)

// LeaveToCI skips the tests that match a pattern of -skip, unless CI=true or tests
// are picked by name. It keeps the plain test command quick. Call it in TestMain.
func LeaveToCI(pattern string) {
	flag.Parse()
	run, skip := flag.Lookup("test.run").Value, flag.Lookup("test.skip").Value
	if os.Getenv("CI") != "true" && run.String() == "" && skip.String() == "" {
		_ = skip.Set(pattern) // a string flag takes anything
	}
}
