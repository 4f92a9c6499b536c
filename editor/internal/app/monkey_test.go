package app

import (
	"image"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
)

// weathered has material wires, named inputs, formulas and a variant.
const weathered = `tilewright: 2
size: 16
params:
  age: {default: 0.5, min: 0, max: 1, group: Wear}
  half: =$age / 2
variants:
  old: {age: 0.9}
nodes:
  bumps: {type: perlin}
  wall: {type: surface, in: {height: bumps}, roughness: =$half + 0.1}
  dusty: {type: subgraph, file: example:lib/dust, in: wall, amount: $age}
  worn: {type: expression, in: {high: wall.height, dust: dusty.coverage}, formula: high * dust * $age}
  both: {type: layer, in: {b: wall, a: dusty, mask: worn}}
  out: {type: material, in: both}
`

// Random clicks, drags and keys, at any size of window, never crash the editor,
// and undoing them all restores the file. Dialogs for files are closed at once,
// so that nothing outside the test's folder is touched.
func TestRandomUseIsUndone(t *testing.T) {
	var chords []string
	for _, c := range command.All() {
		if !slices.Contains([]*command.Command{command.New, command.CloseTab, command.Quit, command.Save, command.Enter, command.RenderAll, command.RenderChosen, command.RenderVariants}, c) && c.Keys != nil {
			chords = append(chords, string(c.Keys[0]))
		}
	}
	chords = append(chords, "1", "Shift+2", "Escape", "Enter", "Enter", "Down")
	for seed, text := range slices.Repeat([]string{pipe, weathered}, 3) {
		d, random := newDriver(t).load(text), rand.New(rand.NewPCG(uint64(seed), 0))
		somewhere := func() geom.Point {
			ids := slices.DeleteFunc(slices.Sorted(maps.Keys(d.UI.Places)), func(id string) bool {
				return strings.HasPrefix(id, "menubar/") || strings.HasPrefix(id, "tabs/") || id == "tool/"+command.StartPage.Label || id == "node/action" || strings.Contains(id, "size") || id == "render"
			})
			if len(ids) == 0 {
				return geom.Point{}
			}
			return d.UI.Places[ids[random.IntN(len(ids))]].At(random.Float64(), random.Float64())
		}
		for range 250 {
			switch roll := random.IntN(40); {
			case roll < 12:
				d.clickAt(somewhere())
			case roll < 18:
				d.drag(somewhere(), somewhere())
			case roll < 20:
				d.rightClick(somewhere())
			case roll < 22:
				d.send(input.Event{Kind: input.Wheel, Scroll: geom.Pt(0, random.NormFloat64()*3)})
			case roll < 25:
				d.typeText([]string{"2", "0.5", "x", "$a", "[1, 2]", "שלום", "-", "\n", "=$age *", "1/3"}[random.IntN(10)])
			case roll == 25:
				d.size = image.Pt(1+random.IntN(1000), 1+random.IntN(700))
			case roll < 30:
				d.size = image.Pt(900, 600)
				d.moveTo(geom.Pt(200, 400))
			default:
				d.key(chords[random.IntN(len(chords))])
			}
			if d.shows("browser/name") {
				d.key("Escape")
			}
		}
		d.UI.Blur()
		for d.doc().UndoLabel() != "" {
			d.must(d.doc().Undo())
		}
		d.expect("text", d.doc().Graph.Text(), text)
		d.Close()
	}
}

// nested has a shared group, a group within it, and a hidden input.
const nested = `tilewright: 2
size: 8
params: {age: 2}
nodes:
  grain: {type: perlin}
  soft: {type: subgraph, file: "group:wear", in: grain, amount: $age}
  hard: {type: subgraph, file: "group:wear", in: grain}
  both: {type: merge, in: {b: soft, a: hard}}
groups:
  wear: # Shared.
    params: {amount: 3}
    nodes:
      height: {type: input}
      strong: {type: contrast, in: height, amount: $amount}
      turned: {type: subgraph, file: "group:turn", in: strong}
      out: {type: output, in: turned}
  turn:
    nodes:
      source: {type: input}
      flip: {type: invert, in: source}
layout: {grain: [0, 0], soft: [0, 90], hard: [200, 90, hide_inputs], both: [0, 180]}
`

// Random commands on groups and hidden inputs, with pastes between two tabs of
// different versions, undo to the files that they began with and redo to the last.
func TestRandomUseOfGroupsAndTabsIsUndoneAndRedone(t *testing.T) {
	commands := []*command.Command{
		command.Group, command.Group, command.Ungroup, command.GroupOwn, command.Enter, command.Enter, command.Leave,
		command.HideInputs, command.Arrange, command.Copy, command.Cut, command.Paste, command.Duplicate, command.Delete,
		command.NextTab, command.Undo, command.Redo,
	}
	texts, edited := []string{nested, pipe}, map[*command.Command]bool{}
	for seed := range 3 {
		d, random := newDriver(t), rand.New(rand.NewPCG(uint64(seed), 1))
		d.size = image.Pt(640, 400)
		d.openAs("a", texts[0]).openAs("far/b", texts[1]).key("Ctrl+Tab")
		for range 80 {
			w, c := d.current(), commands[random.IntN(len(commands))]
			before, cards := w.Doc.Graph, w.Doc.Board.Cards
			w.Doc.Select()
			if len(cards) > 0 {
				first := random.IntN(len(cards))
				w.Doc.Select(slices.Compact([]string{cards[first].Name, cards[max(first-random.IntN(3)/2, 0)].Name})...)
			}
			w.Doc.Checkpoint()
			w.Actions.Run(c)
			d.send(input.Event{Kind: input.Move})
			edited[c] = edited[c] || w.Doc.Graph.Text() != before.Text() && before.GroupName != ""
			for _, part := range w.Doc.Graph.Parts() {
				if len(part.Problems) > 0 {
					t.Fatalf("seed %d: %s leaves %v in\n%s", seed, c.Label, part.Problems, part.Text())
				}
			}
		}
		for i, tab := range d.tabs {
			doc, steps := tab.open[0].Doc, 0
			last := doc.Graph.Text()
			for ; doc.UndoLabel() != ""; steps++ {
				d.must(doc.Undo())
			}
			d.expect("the text undone", doc.Graph.Text(), texts[i])
			for range steps {
				d.must(doc.Redo())
			}
			d.expect("the text redone", doc.Graph.Text(), last)
		}
		d.Close()
	}
	for _, c := range []*command.Command{command.Group, command.Ungroup, command.HideInputs, command.Paste} {
		if !edited[c] {
			t.Errorf("%s never made an edit inside a group", c.Label)
		}
	}
}
