package app

import (
	"image"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/runtime"
)

// patience is how long a test waits for background work on a busy machine.
const patience = 2 * time.Minute

// driver uses the editor as a person would, with no window. Its clock moves
// only with its events, so that clicks are double or single however slow it runs.
type driver struct {
	testing.TB
	*App
	catalog *runtime.Catalog
	dir     string
	size    image.Point
	density float64
	now     time.Time
	pointer geom.Point
	mods    input.Mods
}

// One catalogue lets the editors share what they know of the built-in graphs.
var builtInCatalog = sync.OnceValue(nodes.Catalog)

func newDriver(t testing.TB) *driver {
	dir, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	return (&driver{TB: t, catalog: builtInCatalog(), dir: dir}).another()
}

// another starts a second editor for the same user, on a blank graph.
func (d *driver) another() *driver {
	next := &driver{TB: d.TB, catalog: d.catalog, dir: d.dir, size: image.Pt(1380, 860), density: 1, now: time.Unix(1e9, 0)}
	next.App = New(Config{Catalog: d.catalog, Store: store.Folder(filepath.Join(d.dir, ".config")), Cache: filepath.Join(d.dir, ".cache")})
	next.UI.Places = map[string]geom.Rect{}
	// The editor outlives a panic in the background, but no test may.
	next.Queue.Crashed = func(c *background.Crash) { d.Errorf("%s: %s\n%s", c.Doing, c.Cause, c.Stack) }
	d.Cleanup(func() { next.Close(); next.Queue.Drain() })
	return next
}

func (d *driver) path(name string) string { return filepath.Join(d.dir, name) }

func (d *driver) write(name, text string) {
	d.Helper()
	d.must(os.MkdirAll(filepath.Dir(d.path(name)), 0o777))
	d.must(os.WriteFile(d.path(name), []byte(text), 0o666))
}

func (d *driver) read(name string) string {
	d.Helper()
	data, err := os.ReadFile(d.path(name))
	d.must(err)
	return string(data)
}

func (d *driver) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

// load opens a graph file with some text in place of the graph on show, and waits for its pictures.
func (d *driver) load(text string) *driver {
	d.Helper()
	d.removeTab(d.tab)
	d.write("test.yaml", text)
	d.must(d.Open(d.path("test.yaml")))
	d.settle()
	return d
}

func (d *driver) doc() *document.Document { return d.current().Doc }

func (d *driver) send(events ...input.Event) []image.Rectangle {
	for i := range events {
		events[i].At, events[i].Mods = d.pointer.Mul(d.density), d.mods
	}
	d.now = d.now.Add(10 * time.Millisecond)
	return d.Step(d.now, d.size, d.density, events)
}

// until keeps the editor running until something is so.
func (d *driver) until(what string, done func() bool) {
	d.Helper()
	deadline := time.Now().Add(patience)
	for d.send(); !done(); d.send() {
		if time.Now().After(deadline) {
			d.Fatalf("gave up waiting for %s; the status line says %q", what, d.status.text)
		}
		time.Sleep(2 * time.Millisecond)
	}
}

// settle waits until the pictures are up to date and no render is running.
func (d *driver) settle() {
	d.Helper()
	d.Queue.Wake()
	d.until("the pictures", func() bool { return d.job == nil && (d.current() == nil || !d.current().Results.Busy) })
}

func (d *driver) shows(id string) bool { _, ok := d.UI.Places[id]; return ok }

// place waits for a widget to be on show.
func (d *driver) place(id string) geom.Rect {
	d.Helper()
	d.until(id+" among "+strings.Join(slices.Sorted(maps.Keys(d.UI.Places)), ", "), func() bool { return d.shows(id) })
	return d.UI.Places[id]
}

func (d *driver) at(id string) geom.Point { d.Helper(); return d.place(id).Center() }

// question waits for a dialog that asks something, and returns its message.
func (d *driver) question() string {
	d.Helper()
	d.until("a question", d.UI.Asking)
	return d.UI.Question()
}

// corner is an empty spot of the node graph.
func (d *driver) corner() geom.Point { return d.place("graph").At(0.04, 0.1) }

func (d *driver) moveTo(p geom.Point) {
	d.pointer = p
	d.send(input.Event{Kind: input.Move})
}

func (d *driver) press(p geom.Point, button input.Button) {
	d.now = d.now.Add(time.Second)
	d.moveTo(p)
	d.send(input.Event{Kind: input.Press, Button: button})
}

func (d *driver) release(button input.Button) {
	d.send(input.Event{Kind: input.Release, Button: button})
}

func (d *driver) clickAt(p geom.Point) { d.press(p, input.Left); d.release(input.Left) }

func (d *driver) click(ids ...string) {
	d.Helper()
	for _, id := range ids {
		d.clickAt(d.at(id))
	}
}

func (d *driver) doubleClick(id string) {
	d.Helper()
	d.click(id)
	d.send(input.Event{Kind: input.Press}, input.Event{Kind: input.Release})
}

func (d *driver) rightClick(p geom.Point) { d.press(p, input.Right); d.release(input.Right) }

// pull drags in steps, and keeps the button down.
func (d *driver) pull(from, to geom.Point) {
	d.press(from, input.Left)
	for step := 1.0; step <= 4; step++ {
		d.moveTo(from.Add(to.Sub(from).Mul(step / 4)))
	}
}

func (d *driver) drag(from, to geom.Point) { d.pull(from, to); d.release(input.Left) }

func (d *driver) holding(mods input.Mods, do func()) {
	d.mods = mods
	do()
	d.mods = input.Mods{}
}

func (d *driver) key(chords ...string) {
	for _, chord := range chords {
		var mods input.Mods
		chord, mods.Ctrl = strings.CutPrefix(chord, "Ctrl+")
		chord, mods.Alt = strings.CutPrefix(chord, "Alt+")
		chord, mods.Shift = strings.CutPrefix(chord, "Shift+")
		d.holding(mods, func() { d.send(input.Event{Kind: input.Key, Key: chord}) })
	}
}

func (d *driver) typeText(text string) { d.send(input.Event{Kind: input.Text, Text: text}) }

// enter types text and presses Enter.
func (d *driver) enter(text string) { d.typeText(text); d.key("Enter") }

// add adds nodes by name with the Tab key.
func (d *driver) add(types ...string) {
	d.moveTo(d.place("graph").At(0.5, 0.15))
	for _, name := range types {
		d.key("Tab")
		d.enter(name)
	}
}

func (d *driver) drop(at geom.Point, names ...string) {
	files := make([]string, len(names))
	for i, name := range names {
		files[i] = d.path(name)
	}
	d.moveTo(at)
	d.send(input.Event{Kind: input.Drop, Files: files})
}

// wires lists the graph's wires as "from>node.port", in the file's order.
func (d *driver) wires() string {
	var wires []string
	for _, c := range d.doc().Board.Cards {
		for _, in := range c.In {
			if in.Source != nil {
				wires = append(wires, in.Source.Output().String()+">"+c.Name+"."+in.Name)
			}
		}
	}
	return strings.Join(wires, " ")
}

// knob is what the file sets a knob to, or "".
func (d *driver) knob(node, knob string) string {
	if set, ok := d.doc().Board.Card(node).Setting(knob); ok {
		return set.Value.String()
	}
	return ""
}

func (d *driver) expect(what, got, want string) {
	d.Helper()
	if got != want {
		d.Fatalf("%s: got %q, want %q; the status line says %q", what, got, want, d.status.text)
	}
}

func (d *driver) expectWires(want string) { d.Helper(); d.expect("wires", d.wires(), want) }

func (d *driver) expectIn(what, got, part string) {
	d.Helper()
	if !strings.Contains(got, part) {
		d.Fatalf("%s lacks %q:\n%s", what, part, got)
	}
}
