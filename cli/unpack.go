package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/pack"
	"github.com/tilewright/tilewright/internal/files/safefile"
	"github.com/tilewright/tilewright/internal/workflow/limits"
	"github.com/tilewright/tilewright/internal/workflow/packer"
	"github.com/tilewright/tilewright/runtime"
)

func unpackCommand(catalog *runtime.Catalog) *cobra.Command {
	var outDir string
	command := &cobra.Command{
		Use:   "unpack X.zip|X.png",
		Short: "Take the files out of a pack, or the graph out of a PNG",
		Long: "Unpack lists the files that it makes. It stays inside its folder and overwrites nothing.\n" +
			"It writes only graphs and the files that their nodes can read, and says what it skips.",
		Args: cobra.MatchAll(needs("a pack or a PNG"), cobra.MaximumNArgs(1)),
		RunE: func(command *cobra.Command, args []string) error {
			stopOnSignal()
			return unpack(command, catalog, args[0], cmp.Or(outDir, "."))
		},
	}
	command.Flags().StringVar(&outDir, "out-dir", "", "write into `DIR` (default: the current folder)")
	return command
}

func unpack(command *cobra.Command, catalog *runtime.Catalog, source, outDir string) error {
	start, err := readStart(source)
	if err != nil {
		return err
	}
	if !pack.IsPack(start) {
		return unpackPicture(command, catalog, source, outDir)
	}
	unpacked, err := packer.Unpack(runtime.NewEngine(catalog, runtime.Config{}), source, outDir)
	if err != nil {
		return err
	}
	printNotes(command.OutOrStdout(), unpacked.Files)
	printNotes(command.ErrOrStderr(), unpacked.Notes)
	return nil
}

func readStart(path string) ([]byte, error) {
	if err := unmatched(path); err != nil {
		return nil, err
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a file", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // only read
	return io.ReadAll(io.LimitReader(file, 16))
}

func unpackPicture(command *cobra.Command, catalog *runtime.Catalog, source, outDir string) error {
	data, err := os.ReadFile(source)
	if err != nil {
		return err
	}
	recipe, err := imagefile.Recipe(data)
	if err != nil {
		return fmt.Errorf("%s: %w", source, err)
	}
	if recipe == "" {
		return fmt.Errorf("%s holds no graph: it is neither a pack nor a PNG that Tilewright wrote", source)
	}
	path := filepath.Join(outDir, filename.Stem(source)+".yaml")
	if _, err := os.Lstat(path); err == nil {
		return fmt.Errorf("%s exists, and unpack overwrites nothing: choose another folder with --out-dir", path)
	}
	g, err := graph.Parse(path, []byte(recipe))
	if err != nil {
		return fmt.Errorf("%s holds a graph that does not open: %w", source, err)
	}
	engine := runtime.NewEngine(catalog, runtime.Config{})
	if err := limits.CheckGroups(engine, g); err != nil {
		return fmt.Errorf("%s holds a graph that is too large: %w", source, err)
	}
	if err := os.MkdirAll(outDir, 0o777); err != nil {
		return err
	}
	if err := safefile.Create(path, g.Bytes()); err != nil {
		return err
	}
	fmt.Fprintln(command.OutOrStdout(), path)
	for _, ref := range packer.References(engine, g) {
		fmt.Fprintf(command.ErrOrStderr(), "%s needs the file %s beside it\n", path, printable(ref.Path))
	}
	return nil
}
