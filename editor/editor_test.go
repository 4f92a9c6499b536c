//go:build linux

package editor_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/internal/tools/testenv"
)

const autosaves = ".config/tilewright/autosave/*.yaml"

func TestWithNoDisplayEditPointsToRender(t *testing.T) {
	for _, env := range []string{"DISPLAY=", "DISPLAY=not a display"} {
		d := noDisplay(t)
		d.env = append(d.env, env)
		said, err := d.tilewright("edit", "example:paper").CombinedOutput()
		if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 1 || !bytes.Contains(said, []byte("tilewright render")) {
			t.Errorf("with %s: %v: %s", env, err, said)
		}
	}
}

func TestBuildSaveRenderKillAndRecover(t *testing.T) {
	testenv.Program(t, "xclip")
	d := newDisplay(t)
	w := d.open()
	w.click(w.place("start/New graph").Center())
	w.expectTitle("untitled.yaml - Tilewright")

	// Two nodes are added apart and wired by hand. The third follows the second.
	graph := w.place("graph")
	w.moveTo(graph.At(0.25, 0.2))
	w.add("noise")
	w.click(graph.At(0.7, 0.3))
	w.agree(w.place("tab/Graph"))
	w.add("tile_circular")
	from, to := w.place("out/noise/out").Center(), w.place("in/tile_circular/source").Center()
	w.moveTo(from)
	w.press()
	w.agree(near(to))
	w.moveTo(to)
	w.agree(near(geom.Between(from, to).Center()))
	w.release()
	w.expectFile(autosaves, "in: noise")
	w.add("write")

	picture := near(w.place("viewer").Center())
	w.place("viewer/verdict/Seamless")
	before := w.agree(picture)
	w.click(w.place("node/noise").Center())
	slider := w.place("knob/noise/frequency")
	w.agree(slider)
	w.moveTo(slider.Center())
	w.press()
	w.agree(slider)
	w.moveTo(slider.At(0.75, 0.5))
	w.agree(slider)
	w.release()
	w.expectFile(autosaves, "frequency:")
	w.until("the picture to change", func() bool { return !bytes.Equal(w.agree(picture), before) })

	w.key("ctrl+s", "S", input.Mods{Ctrl: true})
	w.agree(w.place("browser/name"))
	w.typeText("first")
	w.agree(w.place("browser/name"))
	w.xdotool("key", "Return")
	w.expectTitle("first.yaml - Tilewright")
	w.xdotool("key", "F5")
	w.expectFile("first_write.png", "")
	d.must(d.tilewright("render", "first.yaml", "--out-dir", "headless").Run())
	if d.file("headless/first_write.png") != d.file("first_write.png") {
		t.Error("the headless render differs from the editor's")
	}

	w.moveTo(graph.At(0.05, 0.9))
	w.xdotool("key", "--delay", "0", "ctrl+c")
	w.until("the system clipboard", func() bool {
		return strings.Contains(d.output("xclip", "-o", "-selection", "clipboard"), "type: noise")
	})
	chat := d.command("xclip", "-i", "-selection", "clipboard")
	chat.Stdin = strings.NewReader("sent: {type: invert, in: tile_circular}")
	d.must(chat.Run())
	w.until("the message", func() bool { return strings.Contains(d.output("xclip", "-o", "-selection", "clipboard"), "sent") })
	w.xdotool("key", "--delay", "0", "ctrl+v")
	w.expectFile(autosaves, "sent: {type: invert")
	w.xdotool("key", "d")
	w.expectTitle("first.yaml * - Tilewright")
	w.expectFile(autosaves, "disabled: true")
	d.must(w.process.Process.Kill())
	_ = w.process.Wait() // It reports the kill.
	d.until("the window to go", func() bool { return d.output("xdotool", "getwindowname", w.id) == "" })

	w = d.open()
	w.xdotool("key", "Return")
	w.expectTitle("first.yaml * - Tilewright")
	w.xdotool("key", "--delay", "0", "ctrl+s")
	w.expectFile("first.yaml", "disabled: true")
	w.xdotool("key", "--delay", "0", "ctrl+q")
	d.until("the editor to quit", func() bool { return d.output("xdotool", "getwindowname", w.id) == "" })
	if err := w.process.Wait(); err != nil || d.file(autosaves) != "" {
		t.Errorf("quitting gave %v, and left these autosaves: %q", err, d.file(autosaves))
	}
}

func (w *window) processorTime() time.Duration {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", w.process.Process.Pid))
	w.must(err)
	fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')'):]))
	user, _ := strconv.Atoi(fields[12])
	system, _ := strconv.Atoi(fields[13])
	return time.Duration(user+system) * 10 * time.Millisecond
}

// BenchmarkIdle reports the share of a core that an open, untouched window takes
// under software OpenGL.
func BenchmarkIdle(b *testing.B) {
	w := newDisplay(b).open("example:paper")
	time.Sleep(10 * time.Second) // The graph renders first.
	before := w.processorTime()
	for b.Loop() {
		time.Sleep(10 * time.Second)
	}
	b.ReportMetric(100*float64(w.processorTime()-before)/float64(b.Elapsed()), "%core")
}
