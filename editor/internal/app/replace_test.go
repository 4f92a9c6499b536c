package app

import (
	"os"
	"strings"
	"testing"
	"time"
)

const threeMaps = `tilewright: 1
size: 8
nodes:
  flip: {type: perlin}
  a: {type: write, in: flip, file: a.png}
  b: {type: write, in: flip, file: maps/b.png}
  c: {type: write, in: flip, file: c.png}
`

func (d *driver) renderUnasked() {
	d.Helper()
	d.key("F5")
	if d.settle(); d.UI.Asking() {
		d.Fatal("it asked: " + d.question())
	}
	d.expectIn("status", d.status.text, "Wrote 3 files")
}

func TestARenderAsksOnceAboutFilesThatAreNotItsOwn(t *testing.T) {
	d := newDriver(t).load(threeMaps)
	d.write("a.png", "painted")
	d.write("maps/b.png", "scanned")
	d.key("F5")
	for _, part := range []string{"Replace 2 files?", "a.png", "b.png"} {
		d.expectIn("question", d.question(), part)
	}
	d.key("Escape")
	if _, err := os.Stat(d.path("c.png")); err == nil || d.read("a.png") != "painted" {
		t.Fatal("a cancelled render wrote files")
	}

	d.key("F5")
	d.question()
	d.key("Enter")
	d.enter("other")
	d.until("the other folder", func() bool { return strings.Contains(d.status.text, "Wrote") })
	d.expect("file", d.read("a.png"), "painted")

	d.load(threeMaps).key("F5")
	d.click("answer/Replace")
	d.settle()
	d.expect("file", d.read("maps/b.png"), d.read("other/maps/b.png"))
}

func TestTheEditorKnowsItsOwnRendersInALaterRunUntilTheyChange(t *testing.T) {
	d := newDriver(t).load(threeMaps)
	d.renderUnasked()
	d.Close()
	d = d.another().load(threeMaps)
	d.write("c.png", d.read("c.png")) // As a checkout would.
	d.renderUnasked()

	// The retouched file keeps its size and its time.
	before, err := os.Stat(d.path("a.png"))
	d.must(err)
	retouched := strings.Repeat("x", int(before.Size()))
	d.write("a.png", retouched)
	d.must(os.Chtimes(d.path("a.png"), time.Time{}, before.ModTime()))
	d.key("F5")
	d.expectIn("question", d.question(), "Replace 1 file?")
	d.expectIn("question", d.question(), "a.png  (changed")
	d.expect("file", d.read("a.png"), retouched)
	d.click("answer/Replace")
	d.settle()
	d.renderUnasked()
}

func TestAnExportAsksOnlyOnce(t *testing.T) {
	d := newDriver(t).load(threeMaps)
	d.write("mine.png", "painted")
	d.key("Ctrl+E")
	d.enter("mine")
	d.expect("file", d.read("mine.png"), "painted")
	d.click("answer/Replace")
	d.settle()
	d.expectIn("file", d.read("mine.png"), "PNG")
}

func TestAnExportOfSlicesAsksAboutThoseInItsWay(t *testing.T) {
	d := newDriver(t).load("tilewright: 1\nsize: [4, 4, 3]\nnodes:\n  v: {type: expression, formula: z}\n")
	d.write("slice_01.png", "painted")
	d.key("Ctrl+E")
	d.enter("slice_##")
	d.expectIn("question", d.question(), "slice_01.png")
	d.expect("file", d.read("slice_01.png"), "painted")
}

func TestAReadOnlyFileIsRefusedWhereverTheEditorWrites(t *testing.T) {
	d := newDriver(t).load(threeMaps)
	d.renderUnasked()
	d.write("locked.yaml", "theirs")
	for _, name := range []string{"test.yaml", "locked.yaml", "c.png"} {
		d.must(os.Chmod(d.path(name), 0o444))
	}
	d.edit()
	edited := d.doc().Graph.Text()
	for chord, name := range map[string]string{"Ctrl+Shift+S": "locked", "Ctrl+Shift+G": "locked", "Ctrl+E": "c"} {
		d.key(chord)
		d.enter(name)
		d.place("browser/problem")
		d.click("answer/Cancel")
		d.moveTo(d.corner())
	}
	d.key("Ctrl+Z", "F5")
	d.expectIn("question", d.question(), "c.png: it is read-only")
	d.key("Escape", "Ctrl+Y", "Ctrl+S")
	d.expectIn("question", d.question(), "test.yaml: it is read-only")
	d.expect("files", d.read("test.yaml")+d.read("locked.yaml"), threeMaps+"theirs")

	d.must(os.Chmod(d.path("test.yaml"), 0o644))
	d.click("answer/Try again")
	d.expect("file", d.read("test.yaml"), edited)
}

func TestNoGraphIsWrittenOverAFileThatAnOpenOneNeeds(t *testing.T) {
	const inner = "tilewright: 1\nnodes:\n  flip: {type: perlin}\n  out: {type: output, in: flip}\n"
	const outer = "tilewright: 1\nsize: 8\nnodes:\n  part: {type: subgraph, file: inner.yaml}\n"
	d := newDriver(t)
	d.write("inner.yaml", inner)
	refused := func(node, name string) {
		for _, chord := range []string{"Ctrl+Shift+G", "Ctrl+Shift+S"} {
			d.click("node/" + node)
			d.key(chord)
			d.enter(name)
			d.place("browser/problem")
			d.click("answer/Cancel")
		}
	}
	d.load(outer)
	refused("part", "inner")
	d.click("node/part")
	d.key("Ctrl+Enter")
	refused("flip", "test")
	d.expect("files", d.read("inner.yaml")+d.read("test.yaml"), inner+outer)

	d.edit()
	d.key("Ctrl+Shift+S", "Enter")
	d.click("answer/Replace")
	d.expectIn("its own file", d.read("inner.yaml"), "disabled")
}
