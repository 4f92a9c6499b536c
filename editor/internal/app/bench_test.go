package app

import (
	"fmt"
	"image"
	"strings"
	"testing"
	"time"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
)

// largeGraph is a graph of 200 nodes: 20 pipes, each merging in its neighbour.
func largeGraph() string {
	var text strings.Builder
	text.WriteString("tilewright: 1\nsize: 64\nnodes:\n")
	for column := range 20 {
		fmt.Fprintf(&text, "  n%d_0: {type: perlin, seed: %d}\n", column, column)
		for row := 1; row < 10; row++ {
			node := fmt.Sprintf("{type: %s, in: n%d_%d}", []string{"blur", "grade", "invert"}[(row+column)%3], column, row-1)
			if (row+column)%4 == 0 && column > 0 {
				node = fmt.Sprintf("{type: merge, mix: 0.5, in: {b: n%d_%d, a: n%d_%d}}", column, row-1, column-1, max(row-2, 0))
			}
			fmt.Fprintf(&text, "  n%d_%d: %s\n", column, row, node)
		}
	}
	return text.String()
}

// BenchmarkFrame times the whole of a frame's own work, from an event to pixels,
// in a window of 1600 x 1000 with all of 200 nodes in view.
func BenchmarkFrame(b *testing.B) {
	d := newDriver(b)
	d.size = image.Pt(1600, 1000)
	d.load(largeGraph()).moveTo(d.corner())
	d.key("F")
	d.click("node/n10_0")
	corner, node, viewer, slider := d.corner(), d.at("node/n10_0"), d.at("viewer"), d.at("knob/n10_0/gain")
	d.UI.Places = nil
	wiggle := func(b *testing.B, around geom.Point) {
		for i := 0; b.Loop(); i++ {
			d.moveTo(around.Add(geom.Pt(float64(i%40), float64(i%7))))
		}
	}
	dragging := func(from geom.Point, button input.Button) func(*testing.B) {
		return func(b *testing.B) {
			d.press(from, button)
			wiggle(b, from)
			d.moveTo(from)
			d.release(button)
		}
	}
	b.Run("hover", func(b *testing.B) { wiggle(b, node) })
	b.Run("pan graph", dragging(corner, input.Middle))
	b.Run("move node", dragging(node, input.Left))
	b.Run("zoom graph", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			d.send(input.Event{Kind: input.Wheel, Scroll: geom.Pt(0, float64(1-i/6%2*2))})
		}
	})
	b.Run("pan viewer", dragging(viewer, input.Left))
	b.Run("scrub", dragging(slider, input.Left))
}

// BenchmarkFirstPicture times from a change of a knob of example:paper until
// the screen shows a picture of it. The knob is at the top of the graph.
func BenchmarkFirstPicture(b *testing.B) {
	d := newDriver(b)
	d.must(d.Open("example:paper"))
	d.doc().Select("grain")
	d.settle()
	var waited time.Duration
	for i := 0; b.Loop(); i++ {
		d.click("knob/grain/seed")
		d.typeText(fmt.Sprint(i + 1))
		old, start := d.current().Results.Pictures[0].Image, time.Now()
		d.key("Enter")
		d.until("a picture", func() bool { return d.current().Results.Pictures[0].Image != old })
		waited += time.Since(start)
		d.settle()
	}
	b.ReportMetric(waited.Seconds()*1000/float64(b.N), "ms/picture")
}

// longPipe is a graph of merges in a row, each reading the two before it, with a note to every ten.
func longPipe(nodes int) string {
	var text strings.Builder
	text.WriteString("tilewright: 1\nsize: 4\nnodes:\n  n0: {type: perlin}\n")
	for i := 1; i < nodes; i++ {
		fmt.Fprintf(&text, "  n%d: {type: merge, in: {b: n%d, a: n%d}}\n", i, i-1, max(i-2, 0))
	}
	text.WriteString("notes:\n")
	for i := range nodes / 10 {
		fmt.Fprintf(&text, "  note%d: {text: Note, at: [-900, %d]}\n", i, 900*i)
	}
	return text.String()
}

// BenchmarkEditMany times how long the window stands still for an edit of all
// nodes, or of every other one. The time a node takes should not grow with their number.
func BenchmarkEditMany(b *testing.B) {
	keys := func(chords ...string) func(*driver) { return func(d *driver) { d.key(chords...) } }
	for _, nodes := range []int{250, 1000, 2500} {
		d := newDriver(b)
		d.write("test.yaml", longPipe(nodes))
		d.must(d.Open(d.path("test.yaml")))
		d.current().preview.Close() // It would compete for the cores.
		d.moveTo(d.corner())
		d.UI.Places = nil
		for _, edit := range []struct {
			name           string
			every          int
			before, action func(*driver)
		}{
			{"disable", 1, keys(), keys("D")},
			{"enable", 1, keys("D"), keys("D")},
			{"delete", 1, keys(), keys("Delete")},
			{"delete half", 2, keys(), keys("Delete")},
			{"extract half", 2, keys(), keys("Ctrl+Shift+X")},
			{"disconnect", 1, keys(), keys("Ctrl+D")},
			{"duplicate half", 2, keys(), keys("Alt+C")},
			{"paste", 1, keys("Ctrl+C"), keys("Ctrl+V")},
			{"group", 1, keys("Ctrl+D"), func(d *driver) { d.must(d.doc().GroupIntoFile(d.path("group.yaml"))); d.key("F9") }},
			{"move", 1, keys(), func(d *driver) { d.must(d.doc().Move(d.doc().Selection, geom.Pt(9, 9))); d.key("F9") }},
			{"arrange", 1, keys(), keys("L")},
			{"undo", 1, keys("Delete"), keys("Ctrl+Z")},
		} {
			b.Run(fmt.Sprint(edit.name, "/", nodes), func(b *testing.B) {
				for b.Loop() {
					b.StopTimer()
					doc := d.doc()
					for doc.UndoLabel() != "" {
						d.must(doc.Undo())
					}
					if doc.SelectAll(); edit.every > 1 {
						doc.Nodes = nil
						for i := 1; i < nodes; i += edit.every {
							doc.Nodes = append(doc.Nodes, fmt.Sprint("n", i))
						}
					}
					edit.before(d)
					before := doc.Graph
					b.StartTimer()
					if edit.action(d); doc.Graph == before {
						b.Fatal("nothing changed: " + d.status.text)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*nodes), "µs/node")
			})
		}
	}
}

// BenchmarkDragAmongMany times a frame while one node is dragged, and the frame that drops it and routes the wires.
func BenchmarkDragAmongMany(b *testing.B) {
	for _, nodes := range []int{200, 1000} {
		d := newDriver(b)
		d.write("test.yaml", longPipe(nodes))
		d.must(d.Open(d.path("test.yaml")))
		d.current().preview.Close() // It would compete for the cores.
		d.moveTo(d.corner())
		name := d.doc().Board.Cards[nodes/2].Name
		d.doc().Select(name)
		d.key("F")
		at := d.at("node/" + name)
		d.UI.Places = nil
		b.Run(fmt.Sprint("drag/", nodes), func(b *testing.B) {
			d.press(at, input.Left)
			for i := 0; b.Loop(); i++ {
				d.moveTo(at.Add(geom.Pt(float64(20+i%40), 0)))
			}
			d.moveTo(at)
			d.release(input.Left)
		})
		b.Run(fmt.Sprint("drop/", nodes), func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				d.must(d.doc().Move(d.doc().Selection, geom.Pt(float64(20-i%2*40), 0)))
				d.key("F9")
			}
		})
	}
}
