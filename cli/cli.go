// Package cli is the whole program: the command line and, unless the build tag
// headless is set, the editor. A program with node types of its own is one call
// of Main.
package cli

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/files/safefile"
	"github.com/tilewright/tilewright/runtime"
)

// The exit statuses. A signal gives 128 plus its number, as in the shell.
const (
	exitDone   = 0
	exitFailed = 1
	exitUsage  = 2
)

// errReported fails a command that has already said why.
var errReported = errors.New("failed")

// usageError is a command line that makes no sense, whatever the files hold.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func commands(catalog *runtime.Catalog) []*cobra.Command {
	return []*cobra.Command{
		takingFiles(editCommand(catalog)),
		takingFiles(renderCommand(catalog)),
		takingFiles(seamlessCommand(catalog)),
		takingFiles(untileCommand(catalog)),
		takingFiles(materialCommand(catalog)),
		takingFiles(checkCommand(catalog)),
		takingFiles(validateCommand(catalog)),
		takingFiles(fmtCommand()),
		takingFiles(upgradeCommand(catalog)),
		takingFiles(packCommand(catalog)),
		takingFiles(unpackCommand(catalog)),
		cacheCommand(),
		nodesCommand(catalog),
		schemaCommand(catalog),
		examplesCommand(),
		versionCommand(),
	}
}

// Main runs the process's command line with the node types of a catalogue, and
// returns the exit status. Call it once, from main, as it takes over the signals
// and may open a window. It refuses a catalogue that fails its Check.
func Main(catalog *runtime.Catalog) int {
	if err := catalog.Check(); err != nil {
		fmt.Fprintf(os.Stderr, "tilewright: this program declares its nodes wrongly:\n%v\n", err)
		return exitFailed
	}
	root := takingFiles(rootCommand(catalog))
	root.AddCommand(commands(catalog)...)
	// Cobra has vetted the flags and arguments by the time this hook runs.
	started := false
	root.PersistentPreRunE = func(*cobra.Command, []string) error {
		started = true
		return vec.SettingError()
	}
	command, err := root.ExecuteC()
	if err == nil {
		return exitDone
	}
	if _, usage := errors.AsType[usageError](err); usage || !started {
		fmt.Fprintf(os.Stderr, "tilewright: %v\nRun '%s --help' for usage.\n", err, command.CommandPath())
		return exitUsage
	}
	printError(os.Stderr, err)
	return exitFailed
}

// stopOnSignal makes Ctrl+C end the process at once, whatever it is doing,
// leaving no temporary file.
func stopOnSignal() {
	signals := make(chan os.Signal, 1)
	for _, stop := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		// Asking for a signal would undo nohup.
		if !signal.Ignored(stop) {
			signal.Notify(signals, stop)
		}
	}
	go func() {
		received := <-signals
		safefile.Abandon()
		fmt.Fprintln(os.Stderr, "\ntilewright: interrupted")
		number, _ := received.(syscall.Signal)
		os.Exit(128 + int(number))
	}()
}
