package runtime

import (
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/suggest"
)

// Alias is another name for a node, such as the one that it has in other tools.
// Searches know it, and graph files do not.
type Alias struct {
	Name string
	// Knob and Value, if set, are what makes the node do what Name means, as
	// operation: from makes a merge subtract.
	Knob, Value string
}

func checkAliases(n Node) (s slips) {
	knob := func(name string) int { return slices.IndexFunc(n.Knobs, func(k Knob) bool { return k.Name == name }) }
	s.addIf(n.Caption != "" && knob(n.Caption) < 0, "its Caption names none of its knobs")
	for _, a := range n.Aliases {
		if i := knob(a.Knob); i >= 0 {
			if err := n.Knobs[i].Check(graph.Value{Text: a.Value}); err != nil {
				s.addOf("alias", a.Name, slips{err})
			}
		} else {
			s.addIf(a.Knob != "" || a.Value != "", fmt.Sprintf("alias %q names none of its knobs", a.Name))
		}
	}
	return s
}

// unknownType suggests the type with the nearest name or alias.
func (c *Catalog) unknownType(typed string) error {
	message := fmt.Sprintf("unknown node type %q", typed)
	var aliases []string
	hints := map[string]string{}
	for _, t := range c.types {
		for _, a := range t.aliases {
			name := suggest.Plain(a.Name)
			if hints[name] != "" {
				continue
			}
			aliases, hints[name] = append(aliases, name), fmt.Sprintf("did you mean %q?", t.name)
			if a.Knob != "" {
				hints[name] = fmt.Sprintf("did you mean %q, with %s: %s?", t.name, a.Knob, a.Value)
			}
		}
	}
	// A type's own name wins a tie.
	names := namesOf(c.types, func(t nodeType) string { return suggest.Plain(t.name) })
	if meant, found := suggest.Nearest(suggest.Plain(typed), slices.Concat(names, aliases)); found && !slices.Contains(names, meant) {
		return hinted{message, hints[meant]}
	}
	return withHint(message, typed, c.names())
}
