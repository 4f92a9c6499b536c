package app

import (
	"fmt"
	"testing"
)

const twoWriters = `tilewright: 2
size: 16
nodes:
  src: {type: constant}
  one: {type: material, in: src, file: wall.png}
  two: {type: material, in: src, file: Wall.png}
`

func TestOneClashOfNamesIsOneProblem(t *testing.T) {
	d := newDriver(t).load(twoWriters)
	d.settle()
	d.expect("problems", fmt.Sprint(len(problems(d.current()))), "1")
}

func TestACopyWritesFilesOfItsOwn(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 16\nnodes:\n  src: {type: constant}\n  out: {type: material, in: src}\n  own: {type: write, in: src, file: \"{node}.png\"}\n")
	for _, c := range [][2]string{{"out", `"{graph}_2.png"`}, {"out", `"{graph}_3.png"`}, {"own", `"{node}.png"`}} {
		d.click("node/" + c[0])
		d.must(d.doc().Duplicate())
		d.expect("the copy's file", d.knob(d.doc().Nodes[0], "file"), c[1])
		d.settle()
	}
	d.expect("the original's file", d.knob("out", "file"), "")
	d.expect("problems", fmt.Sprint(len(problems(d.current()))), "0")
}

func TestKeysWorkWhileTheProblemsAreListed(t *testing.T) {
	d := newDriver(t).load(twoWriters)
	d.click("node/src")
	d.key("D")
	d.settle()
	for _, open := range []bool{true, false, true} {
		if d.key("F8"); d.UI.Covered() != open {
			t.Fatalf("after F8 the list is open: %t", !open)
		}
	}
	d.key("Ctrl+S")
	d.expectIn("the saved graph", d.read("test.yaml"), "disabled")
}
