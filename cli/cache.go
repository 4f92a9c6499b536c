package cli

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/tilewright/tilewright/internal/files/diskcache"
	"github.com/tilewright/tilewright/internal/text/literal"
)

type cacheFlags struct {
	clear, json bool
	limit       string
}

// cacheJSON is what --json prints.
type cacheJSON struct {
	Folder  string `json:"folder"`
	Entries int    `json:"entries"`
	Bytes   int64  `json:"bytes"`
	Limit   int64  `json:"limit"`
}

func cacheCommand() *cobra.Command {
	f := new(cacheFlags)
	command := &cobra.Command{
		Use:     "cache [DIR]",
		Short:   "Show, bound or clear a cache on disk",
		Long:    "Cache shows how much is kept in a folder that was given to render --cache, or with no DIR in the editor's.",
		Example: "  tilewright cache\n  tilewright cache --clear\n  tilewright cache --limit 50G /mnt/farm/cache",
		Args:    cobra.MaximumNArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return nil, cobra.ShellCompDirectiveFilterDirs
		},
		RunE: f.run,
	}
	flags := command.Flags()
	flags.BoolVar(&f.clear, "clear", false, "remove all that is kept, and nothing else in the folder")
	flags.StringVar(&f.limit, "limit", "", "from now on keep at most `SIZE` there, such as 20G (at first: "+literal.FormatBytes(diskcache.DefaultLimit)+")")
	flags.BoolVar(&f.json, "json", false, "print JSON")
	return command
}

func (f *cacheFlags) run(command *cobra.Command, args []string) error {
	var limit int64
	if command.Flags().Changed("limit") {
		var err error
		if limit, err = literal.Bytes(f.limit); err != nil {
			return usagef("--limit: %q is not a size: write it like 512M or 20G", f.limit)
		}
	}
	dir := diskcache.DefaultDir()
	if len(args) > 0 {
		dir = args[0]
	}
	// A folder that is not there is an empty cache, as a build's clean-up may come before its first render.
	info, err := os.Stat(dir)
	if err == nil && !info.IsDir() {
		return fmt.Errorf("%s is not a folder", dir)
	}
	store := diskcache.Open(dir)
	if f.clear {
		if err := store.Clear(); err != nil {
			return err
		}
	}
	if limit > 0 {
		if err := store.SetLimit(limit); err != nil {
			return err
		}
	}
	found := cacheJSON{Folder: store.Folder(), Limit: store.Limit()}
	if found.Entries, found.Bytes, err = store.Usage(); err != nil {
		return err
	}
	if f.json {
		return printJSON(command.OutOrStdout(), found)
	}
	_, err = fmt.Fprintf(command.OutOrStdout(), "folder   %s\nentries  %d\nsize     %s of %s\n",
		printable(found.Folder), found.Entries, literal.FormatBytes(found.Bytes), literal.FormatBytes(found.Limit))
	return err
}
