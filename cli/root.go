package cli

import (
	"errors"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilewright/tilewright/internal/text/suggest"
	"github.com/tilewright/tilewright/runtime"
)

// openEditor opens the editor on some graphs and images, or none. A build with the
// editor replaces it.
var openEditor = func(*runtime.Catalog, []string) error {
	return errors.New("this is a headless build, with no editor: use `tilewright render GRAPH`")
}

func rootCommand(catalog *runtime.Catalog) *cobra.Command {
	// Double-clicking the program on Windows opens the editor.
	cobra.MousetrapHelpText = ""
	return &cobra.Command{
		Use:   "tilewright [GRAPH|IMAGE]...",
		Short: "Make textures that tile, from noise or from a photograph",
		Long: "Tilewright makes textures that tile with no seam and no visible repeat.\n" +
			"With no command it opens the editor. A GRAPH is a file, - for standard input, or example:NAME.",
		Example:       "  tilewright render example:paper\n  tilewright seamless photo.jpg\n  tilewright material photo.jpg\n  tilewright example:paper",
		Version:       version(),
		Args:          graphOrCommand,
		RunE:          editWith(catalog),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
}

// graphOrCommand tells a mistyped command from a file to open.
func graphOrCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if _, err := os.Stat(args[0]); err == nil || strings.ContainsAny(args[0], `.:/\*?`) || args[0] == "-" {
		return nil
	}
	var names []string
	for _, command := range root.Commands() {
		if !command.Hidden {
			names = append(names, command.Name())
		}
	}
	return usagef("unknown command %q; %s", args[0], suggest.Hint(args[0], names))
}

func editCommand(catalog *runtime.Catalog) *cobra.Command {
	return &cobra.Command{
		Use:               "edit [GRAPH|IMAGE]...",
		Short:             "Open the editor",
		Args:              cobra.ArbitraryArgs,
		ValidArgsFunction: completeGraphs,
		RunE:              editWith(catalog),
	}
}

func editWith(catalog *runtime.Catalog) func(*cobra.Command, []string) error {
	return func(_ *cobra.Command, args []string) error {
		for _, source := range args {
			if err := unmatched(source); err != nil {
				return err
			}
		}
		return openEditor(catalog, args)
	}
}
