package app

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/pack"
	"github.com/tilewright/tilewright/internal/workflow/photograph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// photo is a PNG of grain on a slope, which does not tile.
func photo(seed uint64) string {
	random, picture := rand.New(rand.NewPCG(seed, 1)), image.NewGray(image.Rect(0, 0, 96, 96))
	for i := range picture.Pix {
		picture.SetGray(i%96, i/96, color.Gray{Y: uint8(i%96 + i/96 + random.IntN(20))})
	}
	var file bytes.Buffer
	_ = png.Encode(&file, picture) // A buffer takes all that is written.
	return file.String()
}

const reading = "tilewright: 1\nsize: 96\nnodes:\n  wall: {type: read, file: maps/wall.png}\n  flip: {type: invert, in: wall}\n"

func (d *driver) viewedKey() string {
	d.settle()
	return d.current().Results.Plan.Key(d.doc().View.A)
}

// edit makes a change that needs saving.
func (d *driver) edit() { d.click("node/flip"); d.key("D") }

func TestSaveAsKeepsRelativePathsRightEvenThroughUndo(t *testing.T) {
	d := newDriver(t)
	d.write("maps/wall.png", photo(1))
	d.write("deep/down/keep", "")
	key := d.load(reading).viewedKey()
	d.edit()
	d.key("Ctrl+Shift+S")
	d.enter("deep/down/moved")
	d.expectIn("file", d.read("deep/down/moved.yaml"), "file: ../../maps/wall.png")
	d.expect("the original", d.read("test.yaml"), reading)
	d.key("Ctrl+Z")
	d.expect("key", d.viewedKey(), key)

	d.key("Ctrl+S", "Ctrl+W")
	d.click("start/recent/" + d.path("deep/down/moved.yaml"))
	d.expect("key on reopening", d.viewedKey(), key)
}

func TestSaveAsAsksBeforeReplacing(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.write("other.yaml", "precious")
	d.key("Ctrl+Shift+S")
	d.enter("other")
	d.key("Escape")
	d.expect("file", d.read("other.yaml"), "precious")
	d.click("answer/Save", "answer/Replace")
	d.expect("file", d.read("other.yaml"), pipe)
}

func TestAFailedSaveSaysWhyAndKeepsTheEdits(t *testing.T) {
	d := newDriver(t)
	d.write("gone/a.yaml", pipe)
	d.must(d.Open(d.path("gone/a.yaml")))
	d.edit()
	d.must(os.RemoveAll(d.path("gone")))
	d.key("Ctrl+Q")
	d.click("answer/Save")
	d.place("dialog/The graph was not saved")
	d.key("Escape")
	if d.Done() || !d.doc().Dirty() || !d.doc().Board.Card("flip").Disabled {
		t.Fatal("the edit was lost")
	}
}

func TestSavingAsksBeforeReplacingAnotherProgramsUnfinishedEdit(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.edit()
	d.write("test.yaml", pipe+"  half: {type")
	d.key("Ctrl+S", "Escape")
	d.expect("file", d.read("test.yaml"), pipe+"  half: {type")
	d.key("Ctrl+S")
	d.click("answer/Replace")
	d.expect("file", d.read("test.yaml"), d.doc().Graph.Text())
}

func TestAnImageIsKnownByItsContent(t *testing.T) {
	d := newDriver(t)
	d.write("scan.dat", photo(1))
	d.must(d.Open(d.path("scan.dat")))
	d.until("the graph", func() bool { return d.current() != nil })
	d.expectIn("graph", d.doc().Graph.Text(), "scan.dat")
}

func TestClosingAsksOnlyAboutUnsavedWork(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.edit()
	d.send(input.Event{Kind: input.Close}, input.Event{Kind: input.Close})
	d.click("answer/Cancel")
	if d.Done() || d.UI.Covered() {
		t.Fatal("cancelling did not return to the graph")
	}
	d.key("Ctrl+Z")
	if d.send(input.Event{Kind: input.Close}); !d.Done() {
		t.Fatal("a graph with its edits undone did not close")
	}
}

func TestUnsavedWorkIsRecoveredOnce(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.edit()
	edited := d.doc().Graph.Text()
	d.current().autosaver.flush()
	if beside := d.another(); len(beside.send()) > 0 && beside.UI.Covered() {
		t.Fatal("the work of a running editor was offered")
	}
	d.Close()

	d = d.another()
	d.click("answer/Recover")
	d.expect("text", d.doc().Graph.Text(), edited)
	d.expect("title", d.Title(), "test.yaml * - Tilewright")
	d.key("Ctrl+S")
	d.expect("file", d.read("test.yaml"), edited)
	d.Close()
	if left := d.store.Orphans(); len(left) > 0 {
		t.Errorf("%d autosaves outlived the save", len(left))
	}
}

func TestFilesThatChangeOnDiskAreReloaded(t *testing.T) {
	d := newDriver(t)
	d.write("maps/wall.png", photo(1))
	key := d.load(reading).viewedKey()
	d.write("maps/wall.png", photo(2))
	d.until("the new image", func() bool { return d.viewedKey() != key })

	d.write("test.yaml", reading+"# one\n")
	d.until("the new graph", func() bool { return d.doc().Graph.Text() == reading+"# one\n" })
	d.expect("title", d.Title(), "test.yaml - Tilewright")

	d.edit()
	edited := d.doc().Graph.Text()
	d.write("test.yaml", reading+"# two\n")
	d.click("answer/Keep my edits")
	d.expect("text", d.doc().Graph.Text(), edited)
	d.write("test.yaml", reading+"# three\n")
	d.click("answer/Reload")
	d.expect("text", d.doc().Graph.Text(), reading+"# three\n")
	d.key("Ctrl+Z")
	d.expect("text", d.doc().Graph.Text(), edited)
}

func TestBrokenYAMLOpensForRepair(t *testing.T) {
	d := newDriver(t).load("tilewright: 1\nsize: 8\nnodes:\n  a: {type: perlin")
	d.place("dialog/Repair test.yaml")
	d.key("Ctrl+Enter")
	d.place("dialog/Repair test.yaml")
	d.key("Ctrl+End")
	d.typeText("}")
	d.key("Ctrl+Enter", "Ctrl+S")
	d.expect("file", d.read("test.yaml"), "tilewright: 1\nsize: 8\nnodes:\n  a: {type: perlin}")
}

func TestRenderAndExportGiveTheBytesOfAHeadlessRender(t *testing.T) {
	d := newDriver(t).load(pipe)
	g, err := graph.Load(d.path("test.yaml"))
	d.must(err)
	engine := runtime.NewEngine(d.Catalog, runtime.Config{Threads: 1})
	for _, options := range []runtime.Options{{}, {Export: &runtime.Export{From: graph.Output{Node: "torus"}, File: "torus.png"}}} {
		_, err = engine.Render(context.Background(), runtime.Job{Plan: engine.Plan(g, options), OutDir: d.path("headless")})
		d.must(err)
	}
	d.key("F5")
	d.settle()
	d.doubleClick("node/torus")
	d.key("Ctrl+E")
	d.enter("torus")
	d.settle()
	for _, name := range []string{"out.png", "torus.png"} {
		if d.read(name) != d.read("headless/"+name) {
			t.Errorf("%s differs", name)
		}
	}

	d.key("Ctrl+W")
	d.drop(d.pointer, "out.png")
	d.expectWires(pipeWires)
}

func TestACancelledRenderWritesNothing(t *testing.T) {
	d := newDriver(t)
	d.write("slow.yaml", "tilewright: 1\nsize: 8\nnodes:\n  quick: {type: perlin}\n  a: {type: write, in: quick}\n")
	d.must(d.Open(d.path("slow.yaml")))
	d.settle()
	// The render gets an engine whose perlin never ends.
	started := make(chan struct{})
	d.engine = runtime.NewEngine(d.Catalog.With(runtime.Family{Name: "test", Types: []func() runtime.Node{func() runtime.Node {
		return runtime.Node{Type: "perlin", Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(func(c *runtime.Context) (*raster.Image, error) {
			for close(started); ; {
				c.Parallel(1, func(_, _ int) {})
			}
		})}}}
	}}}), runtime.Config{})
	d.key("F5")
	<-started
	d.click("status/cancel")
	d.settle()
	d.expectIn("status", d.status.text, "cancelled")
	if _, err := os.Stat(d.path("slow_a.png")); err == nil {
		t.Error("the file was written")
	}
}

func TestADroppedPhotoOpensAsTheSeamlessGraphOrIsRead(t *testing.T) {
	d := newDriver(t)
	d.write("old wall.png", photo(1))
	plan, err := photograph.Seamless(raster.Serial{}, []string{d.path("old wall.png")}, photograph.Options{Retouch: true})
	d.must(err)
	d.drop(d.at("start/New graph"), "old wall.png")
	d.click("answer/Make it tile")
	d.until("the graph", func() bool { return d.current() != nil })
	d.expect("graph", d.doc().Graph.Text(), string(plan.YAML(d.dir)))

	d.drop(d.corner(), "old wall.png")
	d.expect("file", d.knob("old_wall", "file"), "old wall.png")
	d.write("pipe.yaml", pipe)
	d.drop(d.corner(), "pipe.yaml")
	d.expectTabs("old wall* [pipe]")
	d.expectWires(pipeWires)
}

func TestADroppedMapIsReadByItsNameInAnOldGraph(t *testing.T) {
	d := newDriver(t).load("tilewright: 1\nnodes:\n  n: {type: noise}\n")
	d.write("wall_normal.png", photo(1))
	d.drop(d.corner(), "wall_normal.png")
	d.expect("kind", d.knob("wall_normal", "kind"), "by_name")
}

func TestTheFileKnobBrowses(t *testing.T) {
	d := newDriver(t)
	d.write("maps/wall.png", photo(1))
	d.write("maps/more/floor.png", photo(2))
	d.load(reading).click("node/wall", "knob/wall/file/browse")
	d.doubleClick("browser/file/more")
	d.click("browser/file/floor.png", "answer/Choose")
	d.expect("file", d.knob("wall", "file"), "maps/more/floor.png")
}

func TestAPackOpensAndSavingUnpacksItsFiles(t *testing.T) {
	d := newDriver(t)
	var zip strings.Builder
	d.must(pack.Write(&zip, pack.Text("wall.yaml", reading), []pack.File{pack.Text("maps/wall.png", photo(1))}))
	d.write("wall.zip", zip.String())
	d.must(d.Open(d.path("wall.zip")))
	key := d.viewedKey()
	d.key("Ctrl+S", "Enter")
	d.expectIn("file", d.read("wall.yaml"), "file: wall_files/maps/wall.png")
	if d.read("wall.zip") != zip.String() || key == "" || d.viewedKey() != key {
		t.Error("the pack or the picture changed")
	}
}

func TestSavingAPackTellsWhatWasSkippedOnce(t *testing.T) {
	d := newDriver(t)
	var zip strings.Builder
	d.must(pack.Write(&zip, pack.Text("wall.yaml", reading), []pack.File{pack.Text("maps/wall.png", photo(1)), pack.Text(".bash_aliases", "alias ls=true")}))
	d.write("wall.zip", zip.String())
	d.must(d.Open(d.path("wall.zip")))
	d.key("Ctrl+S", "Enter")
	d.expectIn("question", d.question(), "skipped .bash_aliases")
	d.click("answer/OK")
	if _, err := os.Lstat(d.path("wall_files/.bash_aliases")); err == nil {
		t.Error("the skipped file was written")
	}
	d.key("Ctrl+S")
	if d.UI.Asking() {
		t.Errorf("the next save asks %q", d.UI.Question())
	}
}

func TestTheStartPageKeepsItsPicturesForTheNextRun(t *testing.T) {
	d := newDriver(t)
	d.size = image.Pt(620, 300)
	d.until("a cached picture", func() bool {
		kept, _ := filepath.Glob(d.path(".cache/pictures/*/*.png"))
		return len(kept) > 0
	})
	d.Close()
	kept, _ := filepath.Glob(d.path(".cache/pictures/*/*.png"))
	var green bytes.Buffer
	d.must(png.Encode(&green, image.NewPaletted(image.Rect(0, 0, 2, 2), color.Palette{color.RGBA{G: 255, A: 255}})))
	d.must(os.WriteFile(kept[0], green.Bytes(), 0o666))

	d = d.another()
	name, _, _ := strings.Cut(filepath.Base(filepath.Dir(kept[0])), "-")
	tile := d.at("start/example:" + name)
	d.until("the picture from the cache", func() bool {
		return bytes.Equal(d.Screen().AppendPixels(nil, d.UI.Pixels(geom.Around(tile, 1, 1))), []byte{0, 255, 0, 255})
	})
}

func TestAnExampleOpensFromTheStartPageAndSavesAsACopy(t *testing.T) {
	d := newDriver(t)
	d.size.Y = 4000
	d.click("start/example:subgraph")
	d.size.Y = 860
	key := d.viewedKey()
	d.key("Ctrl+S", "Enter")
	d.must(d.Open(d.path("subgraph.yaml")))
	if key == "" || d.viewedKey() != key {
		t.Errorf("the copy does not find its subgraph:\n%s", d.read("subgraph.yaml"))
	}
}

func TestWatchingOutlivesTheReplacementOfAFolder(t *testing.T) {
	const outer = "tilewright: 1\nsize: 96\nnodes:\n  part: {type: subgraph, file: lib/inner.yaml}\n"
	const inner = "tilewright: 1\nnodes:\n  wall: {type: read, file: ../maps/wall.png}\n  soft: {type: blur, in: wall, sigma: %dpx}\n  out: {type: output, in: soft}\n"
	d := newDriver(t)
	d.write("art/test.yaml", outer)
	d.write("art/lib/inner.yaml", fmt.Sprintf(inner, 1))
	d.write("art/maps/wall.png", photo(1))
	d.must(d.Open(d.path("art/test.yaml")))
	seen := map[string]bool{"": true, d.viewedKey(): true}
	change := func(name, text string) {
		t.Helper()
		d.write(name, text)
		d.until("a new picture for "+name, func() bool { return !seen[d.viewedKey()] })
		seen[d.viewedKey()] = true
	}
	// As in a git switch, each folder goes and comes back. What is written after that must show too.
	for round, gone := range []string{"art/maps", "art/lib", "art"} {
		d.must(os.RemoveAll(d.path(gone)))
		d.until("the loss of "+gone, func() bool { return d.viewedKey() == "" })
		d.write("art/test.yaml", d.doc().Graph.Text())
		d.write("art/maps/wall.png", photo(uint64(10+round)))
		change("art/lib/inner.yaml", fmt.Sprintf(inner, 10+round))
		change("art/maps/wall.png", photo(uint64(20+round)))
		change("art/lib/inner.yaml", fmt.Sprintf(inner, 20+round))
		text := fmt.Sprintln(outer+"# round", round)
		d.write("art/test.yaml", text)
		d.until("the new graph", func() bool { return d.doc().Graph.Text() == text })
	}
	d.expect("title", d.Title(), "test.yaml - Tilewright")
}
