package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/workflow/upgrade"
	"github.com/tilewright/tilewright/runtime"
)

func upgradeCommand(catalog *runtime.Catalog) *cobra.Command {
	var adopt bool
	command := &cobra.Command{
		Use:   "upgrade GRAPH...",
		Short: "Move graphs to the newest format version",
		Long: "Upgrade rewrites each file in place, and lists those that changed. It writes out the old defaults that the\n" +
			"file relied on, so the picture stays, and nodes that you add get the new ones.\n" +
			"Subgraph files keep their own versions. Standard input, an example or a pack is printed instead.",
		Example:           "  tilewright upgrade wall.yaml\n  tilewright upgrade wall.yaml --adopt",
		Args:              needsGraphs,
		ValidArgsFunction: completeGraphs,
		RunE: func(command *cobra.Command, sources []string) error {
			stopOnSignal()
			engine := runtime.NewEngine(catalog, runtime.Config{})
			return eachSource(command, sources, func(source string) error { return upgradeSource(command, engine, source, adopt) })
		},
	}
	command.Flags().BoolVar(&adopt, "adopt", false, "take the new defaults, which may change the picture, and say which nodes change")
	return command
}

func upgradeSource(command *cobra.Command, engine *runtime.Engine, source string, adopt bool) error {
	g, err := loadGraph(command, source)
	if err != nil {
		return err
	}
	u, err := upgrade.Newest(engine, g)
	if err != nil {
		return err
	}
	upgraded := u.Kept
	if adopt {
		upgraded = u.Adopted
	}
	if err := rewrite(command, source, g, upgraded); err != nil {
		return err
	}
	say := func(text string) { fmt.Fprintln(command.ErrOrStderr(), printable(g.Path+": "+text)) }
	if g.Version == graph.NewestVersion {
		say(fmt.Sprintf("it has format version %d already", g.Version))
	} else if len(u.Differences) == 0 {
		say("no node changes")
	}
	for _, d := range u.Differences {
		if adopt {
			say(fmt.Sprintf("node %q changes: %s is now %v, and was %v", d.Path(), d.Knob, d.New, d.Old))
		} else {
			say(fmt.Sprintf("node %q keeps %s: %v, where a new node has %v", d.Path(), d.Knob, d.Old, d.New))
		}
	}
	return nil
}
