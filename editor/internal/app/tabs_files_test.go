package app

import (
	"strings"
	"testing"
)

func TestARecoveredTabAsksAboutItsChangedFileOnlyOnSaving(t *testing.T) {
	d := newDriver(t).openAs("a", tiny)
	d.edit()
	d.Close()
	newer := tiny + "# Newer work.\n"
	d.write("a.yaml", newer)

	d = d.another()
	d.click("answer/Recover")
	d.openAs("b", tiny).must(d.Open(d.path("a.yaml")))
	if d.settle(); d.UI.Asking() {
		t.Fatalf("going back to the tab asks %q", d.question())
	}
	d.key("Ctrl+S")
	d.expectIn("question", d.question(), "Replace a.yaml?")
	d.expect("the file", d.read("a.yaml"), newer)
}

func TestANewGraphIsNotSavedOverTheFileOfAnotherTab(t *testing.T) {
	d := newDriver(t)
	d.must(d.OpenText(strings.NewReader(pipe)))
	d.openAs("untitled", tiny)
	d.key("Ctrl+Tab", "Ctrl+S", "Enter")
	if d.UI.Asking() || !d.shows("browser/name") {
		t.Error("the name was not refused")
	}
	d.expect("the file", d.read("untitled.yaml"), tiny)
}

func TestGroupingAllLeavesTheWriteNodeOutside(t *testing.T) {
	d := newDriver(t).load(pipe)
	before := d.viewedKey()
	d.moveTo(d.corner())
	d.key("Ctrl+A", "Ctrl+G")
	d.expectWires("flip>out.source")
	d.expect("the picture", d.viewedKey(), before)
}
