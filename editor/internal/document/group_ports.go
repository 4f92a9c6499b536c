package document

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// border is a wire, or a bundle of them, that crosses into or out of a group.
type border struct {
	port    string
	from    *board.Outlet
	readers []*board.Inlet
}

// borders finds the wires that enter and leave some cards. A card that feeds
// nothing counts as leaving. The main pipe comes first.
func borders(cards []*board.Card) (in, out []*border) {
	inside, entering := setOf(cards), map[*board.Outlet]*border{}
	for _, c := range cards {
		for _, inlet := range c.In {
			if inlet.Source == nil || inside[inlet.Source.Card] {
				continue
			}
			b := entering[inlet.Source]
			if b == nil {
				b = &border{from: inlet.Source}
				entering[inlet.Source], in = b, append(in, b)
			}
			b.readers = append(b.readers, inlet)
		}
		feedsNothing := !slices.ContainsFunc(c.Out, func(o *board.Outlet) bool { return len(o.Readers) > 0 })
		for _, outlet := range c.Out {
			outside := slices.DeleteFunc(slices.Clone(outlet.Readers), func(r *board.Inlet) bool { return inside[r.Card] })
			if len(outside) > 0 || outlet == c.Out[0] && feedsNothing {
				out = append(out, &border{from: outlet, readers: outside})
			}
		}
	}
	feedsInside := func(b *border) bool {
		return slices.ContainsFunc(b.from.Card.Out, func(o *board.Outlet) bool {
			return slices.ContainsFunc(o.Readers, func(r *board.Inlet) bool { return inside[r.Card] })
		})
	}
	toFront(out, slices.IndexFunc(out, func(b *border) bool { return !feedsInside(b) }))
	if len(out) > 0 {
		main := out[0].from
		for hops := 0; main != nil && inside[main.Card] && hops < len(cards); hops++ {
			main = main.Card.Source()
		}
		toFront(in, slices.Index(in, entering[main]))
	}
	return in, out
}

func toFront(borders []*border, i int) {
	if i > 0 {
		b := borders[i]
		copy(borders[1:], borders[:i])
		borders[0] = b
	}
}

// hasOwnName reports whether a node was given a name, and has not just that of its type.
func hasOwnName(c *board.Card) bool {
	return !literal.SameName(strings.TrimRight(c.Name, "0123456789_"), c.Type)
}

// carried lists names for what a border carries, the best first: the map or port
// that gives it, the node that does, and the map or mask that it becomes.
func (b *border) carried() (names []string) {
	from := b.from
	for seen := map[*board.Card]bool{}; from.Card.Is("dot") && from.Of == nil && !hasOwnName(from.Card) && from.Card.Source() != nil && !seen[from.Card]; {
		seen[from.Card], from = true, from.Card.Source()
	}
	c := from.Card
	if from != c.Out[0] && from.Type != runtime.MaterialWire {
		return []string{from.Label(), c.Name + "_" + from.Label()}
	}
	if hasOwnName(c) {
		names = append(names, c.Name)
	}
	for _, reader := range b.readers {
		if reader.Side || slices.Contains(runtime.MapNames(), runtime.MapName(reader.Name)) {
			names = append(names, reader.Name)
		}
	}
	if name := from.MapAbove(); name != "" {
		names = append(names, name)
	}
	return names
}

// namePorts names the borders after what they carry. A port is a node of the group, so
// one that gives its name to its output gets its type added: renamed says which.
func namePorts(cards []*board.Card, in, out []*border) (renamed map[string]string) {
	taken, renamed := map[string]bool{}, map[string]string{}
	for _, c := range cards {
		taken[foldName(c.Name)] = true
	}
	take := func(names ...string) string {
		i := slices.IndexFunc(names, func(name string) bool { return !taken[foldName(name)] })
		name := names[max(i, 0)]
		for n := 2; taken[foldName(name)]; n++ {
			name = names[0] + strconv.Itoa(n)
		}
		taken[foldName(name)] = true
		return name
	}
	for _, b := range out {
		c, names := b.from.Card, b.carried()
		if len(names) > 0 && names[0] == c.Name && renamed[c.Name] == "" && !taken[foldName(behindPort(c.Name, c.Type))] {
			b.port, renamed[c.Name] = c.Name, take(behindPort(c.Name, c.Type))
			continue
		}
		if len(out) == 1 {
			names = append(names, "out")
		}
		b.port = take(append(names, c.Name+"_out")...)
	}
	for _, b := range in {
		names := b.carried()
		if len(in) == 1 && names == nil {
			names = []string{"source"}
		}
		names = append(names, b.from.Card.Name)
		b.port = take(append(names, names[0]+"_in")...)
	}
	return renamed
}

// foldName gives the names that a graph takes for the same one spelling.
func foldName(name string) string { return strings.ToLower(strings.ReplaceAll(name, "-", "_")) }

// behindPort is the name of a node that has given its own to a port.
func behindPort(port, nodeType string) string { return port + "_" + nodeType }

// NameForGroup is the title of a selected backdrop, or else the name of the selection's last node.
func (d *Document) NameForGroup() string {
	cards, notes := d.toGroup()
	_, out := borders(cards)
	for _, name := range notes {
		if note, _ := d.Note(name); note.Backdrop && note.Text != "" && note.Text != "Backdrop" {
			title, _, _ := strings.Cut(note.Text, "\n")
			return strings.ToLower(NodeName(title + ".yaml"))
		}
	}
	if len(out) > 0 && hasOwnName(out[0].from.Card) {
		return out[0].from.Card.Name
	}
	return "group"
}
