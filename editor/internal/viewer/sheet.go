package viewer

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// subject is what differs between the pictures of a sheet.
type subject string

const (
	graphSeeds subject = "graph"
	nodeSeeds  subject = "node"
	variants   subject = "variants"
)

// sheet shows the viewed node under several seeds or variants, in the viewer's place.
type sheet struct {
	open    bool
	subject subject
	// node is the last selected one that has a seed.
	node string
	// origin is the seed that the sheet starts with, and first counts the pictures before those on show.
	origin, first int
	// count is how many pictures there is room for, and side about their size in pixels.
	count, side int
	columns     int
	// zoom counts the notches by which the wheel has enlarged them.
	zoom float64
}

// candidate is one picture of the sheet.
type candidate struct {
	preview.Trial
	label string
	// chosen marks the one that the graph has now.
	chosen bool
	adopt  func() error
}

func (p *Pane) bindSheet() {
	s := &p.sheet
	p.Actions[command.SeedSheet] = command.Action{Do: p.toggleSheet, On: p.showsSheet, Enabled: func() bool { return p.viewed() != nil }}
	p.Actions[command.MoreSeeds] = command.Action{Do: func() { s.first += s.count }, Enabled: func() bool {
		return p.showsSheet() && (s.subject != variants || s.first+s.count <= len(p.Doc.Graph.Main().Variants))
	}}
	p.Actions[command.EarlierSeeds] = command.Action{
		Do: func() { s.first = max(s.first-s.count, 0) }, Enabled: func() bool { return p.showsSheet() && s.first > 0 },
	}
}

func (p *Pane) showsSheet() bool { return p.sheet.open && p.viewed() != nil && !p.Dropper.Open }

func (p *Pane) toggleSheet() {
	s := &p.sheet
	if s.open = !s.open; !s.open {
		return
	}
	s.node, s.subject = "", graphSeeds
	if c := p.Doc.Current(); hasSeed(c) && p.viewed().Upstream()[c] {
		s.node, s.subject = c.Name, nodeSeeds
	}
	p.vary(s.subject)
}

func seedKnob(c *board.Card) (runtime.Knob, bool) {
	i := slices.IndexFunc(c.Decl.Knobs, func(k runtime.Knob) bool { return k.Kind() == runtime.SeedKnob })
	if i < 0 {
		return runtime.Knob{}, false
	}
	return c.Decl.Knobs[i], true
}

func hasSeed(c *board.Card) (has bool) {
	if c != nil {
		_, has = seedKnob(c)
	}
	return has
}

// vary starts the sheet from the present seed, so that there is a way back to it.
func (p *Pane) vary(what subject) {
	p.sheet.subject, p.sheet.first = what, 0
	p.sheet.origin, _, _ = p.seed()
}

// followSheet keeps the subject to what the graph has.
func (p *Pane) followSheet() {
	s := &p.sheet
	if !s.open {
		return
	}
	if c := p.Doc.Current(); hasSeed(c) && c.Name != s.node {
		if s.node = c.Name; s.subject == nodeSeeds {
			p.vary(nodeSeeds)
		}
	}
	switch subjects := p.subjects(); {
	case subjects == nil:
		s.open = false
		p.Say("An entered file takes its seed from outside: select a node that has a seed of its own")
	case !slices.Contains(subjects, s.subject):
		p.vary(subjects[0])
	case s.subject == variants && s.first > len(p.Doc.Graph.Main().Variants):
		s.first = 0
	}
}

func (p *Pane) subjects() (subjects []subject) {
	// An entered file takes its seed from the graph outside.
	if p.Doc.Outside == nil {
		subjects = append(subjects, graphSeeds)
	}
	if hasSeed(p.Doc.Board.Card(p.sheet.node)) {
		subjects = append(subjects, nodeSeeds)
	}
	if len(p.Doc.Graph.Main().Variants) > 0 {
		subjects = append(subjects, variants)
	}
	return subjects
}

// seed gives the seed that the sheet varies, the name that a trial sets it by, and the edit that adopts another.
func (p *Pane) seed() (present int, knob string, set func(int) error) {
	c := p.Doc.Board.Card(p.sheet.node)
	if p.sheet.subject != nodeSeeds || !hasSeed(c) {
		return p.Doc.Graph.Main().Seed, "", func(seed int) error {
			return p.Doc.Change("Change seed", func(g *graph.Graph) (*graph.Graph, error) { return g.Main().SetSeed(seed) })
		}
	}
	k, _ := seedKnob(c)
	present, _ = literal.Integer(p.knob(c, k.Name).Text) // That value has been checked.
	// Setting a knob that is tied sets its parameter, so the trial must too.
	_, param := p.Doc.Value(c, k)
	return present, cmp.Or(param, c.Name+"."+k.Name), func(seed int) error {
		return p.Doc.SetKnob(c, k, graph.Value{Text: strconv.Itoa(seed)})
	}
}

// candidates lists the pictures on show. A material is lit, unless one of its maps is viewed.
func (p *Pane) candidates() (list []candidate) {
	s, doc := &p.sheet, p.Doc
	trial := preview.Trial{View: preview.View{Output: p.sides().A}, Variant: doc.Variant, Side: s.side}
	if !p.lit() {
		trial.View = p.flat(p.sides().A)
	}
	if names := doc.VariantNames(); s.subject == variants {
		for _, name := range names[min(s.first, len(names)):min(s.first+s.count, len(names))] {
			trial.Variant = name
			list = append(list, candidate{trial, cmp.Or(name, document.DefaultVariant), name == doc.Variant, func() error { doc.PickVariant(name); return nil }})
		}
		return list
	}
	present, knob, set := p.seed()
	for i := range s.count {
		seed := s.origin + s.first + i
		trial.Seeded, trial.Knob, trial.Seed = true, knob, seed
		list = append(list, candidate{trial, strconv.Itoa(seed), seed == present, func() error { return set(seed) }})
	}
	return list
}

// Trials lists what the open sheets need evaluated.
func (v *Pair) Trials() (trials []preview.Trial) {
	for _, p := range v.open() {
		if p.showsSheet() {
			for _, c := range p.candidates() {
				trials = append(trials, c.Trial)
			}
		}
	}
	return trials
}
