package pane

import (
	"strings"

	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// TypeItem offers a node type by all its names. choose gets the knobs that the chosen name sets.
func TypeItem(n runtime.Node, choose func([]graph.Knob)) ui.Item {
	item := ui.Item{Label: n.Type, Keys: n.Family, Tip: purpose(n), Swatch: theme.Family(n.Family), Do: func() { choose(nil) }}
	for _, alias := range n.Aliases {
		other := ui.Item{Label: alias.Name, Do: item.Do}
		if alias.Knob != "" {
			other.Keys = alias.Knob + ": " + alias.Value
			other.Do = func() { choose([]graph.Knob{{Name: alias.Knob, Value: graph.Value{Text: alias.Value}}}) }
		}
		item.Aliases = append(item.Aliases, other)
	}
	return item
}

// purpose is a type's summary, and the start of its help, which says what it is for.
func purpose(n runtime.Node) string {
	const room = 170
	if use, _, _ := strings.Cut(n.Help, ". "); use != "" && len(n.Summary)+len(use) < room {
		return n.Summary + " " + strings.ReplaceAll(strings.TrimSuffix(use, "."), "`", "") + "."
	}
	return n.Summary
}
