package app

import (
	"fmt"
	"image"
	"math/rand/v2"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/pack"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

const tiny = "tilewright: 1\nsize: 8\nnodes:\n  grey: {type: constant}\n  flip: {type: invert, in: grey}\n"

// expectTabs takes their labels, with a star if unsaved, and the one on show in brackets.
func (d *driver) expectTabs(want string) {
	d.Helper()
	var labels []string
	for _, t := range d.tabs {
		label := d.labelOf(t)
		if t.dirty() {
			label += "*"
		}
		if t == d.tab {
			label = "[" + label + "]"
		}
		labels = append(labels, label)
	}
	d.expect("tabs", strings.Join(labels, " "), want)
}

// openAs opens a graph file with some text in a tab.
func (d *driver) openAs(name, text string) *driver {
	d.Helper()
	d.write(name+".yaml", text)
	d.must(d.Open(d.path(name + ".yaml")))
	d.settle()
	return d
}

func TestGraphsOpenInTabsOnce(t *testing.T) {
	d := newDriver(t)
	d.key("Ctrl+N", "Ctrl+N")
	d.expectTabs("[untitled]")
	d.openAs("a", tiny).openAs("b", tiny).openAs("old/a", tiny)
	here := d.dir[strings.LastIndexAny(d.dir, `/\`)+1:]
	d.expectTabs("a · " + here + " b [a · old]")
	d.key("Ctrl+W")
	d.edit()
	d.key("Ctrl+N")
	d.add("constant")
	d.key("Ctrl+N")
	d.expectTabs("a b* untitled* [untitled2]")
	d.drop(d.corner(), "b.yaml")
	d.expectTabs("a [b*] untitled* untitled2")
	d.key("Ctrl+Shift+Tab", "Ctrl+Shift+Tab")
	d.expectTabs("a b* untitled* [untitled2]")

	d.click("tool/Start page and examples")
	d.place("start/New graph")
	d.expectTabs("a b* untitled* untitled2")
	d.key("Ctrl+Tab")
	d.expectTabs("[a] b* untitled* untitled2")
}

func TestTabsAreDraggedAndClosed(t *testing.T) {
	d := newDriver(t).openAs("a", tiny).openAs("b", tiny).openAs("c", tiny)
	d.drag(d.at("tabs/1"), d.at("tabs/3"))
	d.expectTabs("b c [a]")
	d.click("tabs/2")
	d.edit()
	d.click("tabs/1")
	middleClick := func(id string) { d.press(d.at(id), input.Middle); d.release(input.Middle) }
	middleClick("tabs/2")
	d.expectTabs("[b*] c a")
	d.click("answer/Cancel", "tabs/1")
	middleClick("tabs/2")
	d.click("answer/Save")
	d.expectTabs("c [a]")
	d.expectIn("the file", d.read("b.yaml"), "disabled: true")
	d.click("tabs/3/close")
	d.expectTabs("[a]")
	d.key("Ctrl+W")
	d.place("start/New graph")
}

func TestManyTabsStayInReach(t *testing.T) {
	d := newDriver(t)
	d.size = image.Pt(1280, 720)
	for i := range 12 {
		d.openAs(fmt.Sprint("g", i), tiny)
	}
	if last := d.place("tabs/12"); last.W < 100 || last.Right() > d.place("render").X || d.shows("tabs/1") {
		t.Errorf("the last tab is at %v, and the first shows: %v", last, d.shows("tabs/1"))
	}
	d.size.X = 1000
	d.send()
	d.place("tabs/12")
	d.click("tabs/all", "menu/0/1  g0")
	d.expect("the graph", d.doc().Name(), "g0.yaml")
	d.rightClick(d.at("tabs/1"))
	d.click("menu/0/Close the other graphs")
	d.expectTabs("[g0]")
}

func TestALongHiddenTabFreesItsPicturesAndCatchesUpWithItsFile(t *testing.T) {
	d := newDriver(t).openAs("a", tiny)
	first, unseen := d.current(), d.path("unseen.yaml")
	d.write("unseen.yaml", tiny)
	d.must(d.Open(unseen))
	for i := range mostHidden {
		d.openAs(fmt.Sprint("g", i), tiny)
	}
	if len(first.Results.Pictures) > 0 {
		t.Error("the first tab has kept its pictures")
	}
	d.write("unseen.yaml", tiny+"  more: {type: invert, in: flip}\n")
	d.click("tabs/1")
	d.place("viewer/zoom")
	d.click("tabs/2")
	d.place("node/more")
}

func TestQuittingAsksAboutEachTabAndRecoveryBringsAllBack(t *testing.T) {
	d := newDriver(t)
	d.openAs("a", tiny).edit()
	d.openAs("b", tiny)
	d.openAs("c", tiny).edit()
	d.key("Ctrl+Q")
	d.expectIn("question", d.question(), "a.yaml")
	d.click("answer/Don't save")
	d.expectIn("question", d.question(), "c.yaml")
	d.click("answer/Cancel")
	d.expectTabs("a* b [c*]")
	d.Close()

	d = d.another()
	d.must(d.Open(d.path("a.yaml")))
	d.click("answer/Recover all")
	d.key("Ctrl+Q")
	if len(d.tabs) != 2 {
		t.Fatalf("%d tabs", len(d.tabs))
	}
	d.click("answer/Save", "answer/Save")
	d.expectIn("a", d.read("a.yaml"), "disabled: true")
	d.expectIn("c", d.read("c.yaml"), "disabled: true")
	if left := d.store.Orphans(); !d.Done() || len(left) > 0 {
		t.Errorf("done: %v, with %d autosaves", d.Done(), len(left))
	}
}

func TestAFileInATabAndEnteredFromAnotherHasOneSetOfEdits(t *testing.T) {
	d := newDriver(t).openAs("part", tiny+"  out: {type: output, in: flip}\n")
	d.edit()
	d.openAs("whole", "tilewright: 1\nsize: 8\nnodes:\n  part: {type: subgraph, file: part.yaml}\n")
	enter := func() { d.click("node/part"); d.key("Ctrl+Enter") }
	enter()
	d.expectIn("the subgraph", d.doc().Graph.Text(), "disabled: true")
	d.add("blur")
	d.key("Alt+Up") // Nothing is lost by leaving, so nothing is asked.
	d.expectTabs("part* [whole]")
	enter()
	d.click("tabs/1/close")
	d.expectTabs("[whole*]")
	d.Close()

	d = d.another()
	d.click("answer/Recover")
	d.expectIn("the draft", d.doc().Graph.Text(), "type: blur")
	d.expectIn("the draft", d.doc().Graph.Text(), "disabled: true")
}

func TestNodesPastedIntoAnotherFolderAndVersionGiveTheSamePicture(t *testing.T) {
	d := newDriver(t)
	d.write("old/maps/wall.png", photo(1))
	d.write("old/maps/other.png", photo(2))
	d.write("old/parts/dim.yaml", "tilewright: 1\nnodes:\n  in: {type: input}\n  half: {type: grade, in: in, gain: 0.5}\n  out: {type: output, in: half}\n")
	d.openAs("old/a", `tilewright: 1
size: 96
params: {soft: 0.02, picture: maps/other.png}
nodes:
  wall: {type: read, file: maps/wall.png}
  other: {type: read, file: $picture}
  grain: {type: noise}
  dim: {type: subgraph, file: parts/dim.yaml, in: wall}
  soft: {type: blur, in: other, sigma: $soft}
  all: {type: expression, in: {a: dim, b: soft, c: grain}, formula: a + b + c}
`)
	picture := func() []float32 {
		d.doc().Show("all")
		d.settle()
		shown, _ := d.current().Results.Picture(d.doc().View.A)
		d.must(shown.Err)
		return shown.Image.Plane(0)
	}
	want := fmt.Sprint(picture())
	d.moveTo(d.corner())
	d.key("Ctrl+A", "Ctrl+C", "Ctrl+W")
	d.openAs("new/deep/b", "tilewright: 2\nsize: 96\nparams: {soft: 0.3}\n")
	d.key("Ctrl+V")
	d.expect("the path", d.knob("wall", "file"), "../../old/maps/wall.png")
	if fmt.Sprint(picture()) != want {
		t.Errorf("the picture differs:\n%s", d.doc().Graph.Text())
	}
}

func TestFilesArePastedIntoOrOutOfAPackOnlyOnceItIsSaved(t *testing.T) {
	d := newDriver(t)
	var zip strings.Builder
	d.must(pack.Write(&zip, pack.Text("wall.yaml", reading), []pack.File{pack.Text("maps/wall.png", photo(1))}))
	d.write("wall.zip", zip.String())
	d.must(d.Open(d.path("wall.zip")))
	d.openAs("other/a", reading).moveTo(d.corner())
	d.must(d.Open(d.path("wall.zip")))
	d.expectTabs("[wall] a")
	for _, refusal := range []string{"is inside a pack", "is not inside the pack"} {
		d.key("Ctrl+A", "Ctrl+C", "Ctrl+Tab", "Ctrl+V")
		d.expectIn("status", d.status.text, refusal)
	}
	d.key("Ctrl+C", "Ctrl+S", "Enter", "Ctrl+Tab", "Ctrl+V")
	d.expect("the path", d.knob(d.doc().Nodes[0], "file"), "../wall_files/maps/wall.png")
}

func TestAHiddenTabRendersNothing(t *testing.T) {
	var running atomic.Int32
	endless := func() runtime.Node {
		return runtime.Node{Type: "endless", Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(func(c *runtime.Context) (*raster.Image, error) {
			running.Add(1)
			defer running.Add(-1)
			for {
				c.Parallel(1, func(_, _ int) { time.Sleep(time.Millisecond) })
			}
		})}}}
	}
	d := newDriver(t)
	d.catalog = runtime.NewCatalog(runtime.Family{Types: []func() runtime.Node{endless}})
	d = d.another()
	d.write("a.yaml", "tilewright: 1\nsize: 8\nnodes:\n  a: {type: endless}\n")
	d.must(d.Open(d.path("a.yaml")))
	d.moveTo(geom.Point{})
	d.until("the work to start", func() bool { return running.Load() == 1 })
	d.key("Ctrl+N")
	d.until("the work to stop", func() bool { return running.Load() == 0 })
	d.key("Ctrl+Tab")
	d.until("the work to go on", func() bool { return running.Load() == 1 })
}

// However tabs and subgraphs are opened and closed, an edit that is saved when asked reaches its file.
func TestRandomUseOfTabsLosesNoEdit(t *testing.T) {
	d, random := newDriver(t), rand.New(rand.NewPCG(7, 0))
	d.size = image.Pt(640, 240)
	names, edits := []string{"a.yaml", "b.yaml", "c.yaml"}, map[string]int{}
	for i, name := range names {
		d.write(name, fmt.Sprintf("tilewright: 2\nsize: 4\nnodes:\n  next: {type: subgraph, file: %s}\n", names[(i+1)%len(names)]))
	}
	saveAll := func() {
		for d.UI.Asking() {
			d.expectIn("question", d.question(), "Save ")
			d.key("Enter")
		}
	}
	for range 150 {
		switch roll, w := random.IntN(9), d.current(); {
		case w == nil || roll < 2:
			d.must(d.Open(names[random.IntN(len(names))]))
		case roll < 4:
			edits[w.Doc.Name()]++
			d.must(w.Doc.Change("Count", func(g *graph.Graph) (*graph.Graph, error) { return g.SetSeed(g.Seed + 1) }))
		default:
			w.Doc.Select("next")
			w.Actions.Run([]*command.Command{command.Enter, command.Enter, command.Leave, command.NextTab, command.CloseTab}[roll-4])
		}
		d.send(input.Event{Kind: input.Move})
		saveAll()
	}
	d.key("Ctrl+Q")
	saveAll()
	for name, count := range edits {
		d.expectIn(name, d.read(name), fmt.Sprintf("seed: %d\n", count))
	}
}
