//go:build linux

package editor_test

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"image"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/tilewright/tilewright/cli"
	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/nodes"
)

// asProgram makes the test binary act as tilewright itself.
const asProgram = "TILEWRIGHT_TEST_AS_PROGRAM"

func TestMain(m *testing.M) {
	if os.Getenv(withSlowFrames) != "" {
		log.Fatal(runSlowEditor())
	}
	if os.Getenv(asProgram) != "" {
		os.Exit(cli.Main(nodes.Catalog()))
	}
	os.Exit(m.Run())
}

// patience is how long a test waits for anything on a busy machine.
const patience = 3 * time.Minute

// display is an X server of the test's own, with a user's folders.
type display struct {
	testing.TB
	dir string
	env []string
}

func newDisplay(t testing.TB) *display {
	server := testenv.Program(t, "Xvfb")
	testenv.Program(t, "xdotool")
	d := noDisplay(t)
	numbers, announce, err := os.Pipe()
	d.must(err)
	defer numbers.Close() //nolint:errcheck // only read
	// Without -r, a key that a busy machine lets go of late would repeat.
	// Without -nocursor, the pointer would be drawn into the frame buffer.
	xvfb := exec.Command(server, "-displayfd", "3", "-screen", "0", "1152x800x24", "-fbdir", d.dir, "-nolisten", "tcp", "-noreset", "-nocursor", "-r")
	xvfb.ExtraFiles = []*os.File{announce}
	d.spawn(xvfb, syscall.SIGTERM)
	d.must(announce.Close())
	number, err := bufio.NewReader(numbers).ReadString('\n')
	d.must(err)
	d.env = append(d.env, "DISPLAY=:"+strings.TrimSpace(number))
	return d
}

func noDisplay(t testing.TB) *display {
	dir := t.TempDir()
	return &display{t, dir, []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + dir, "LC_ALL=C.UTF-8", asProgram + "=1",
		"XDG_CONFIG_HOME=" + filepath.Join(dir, ".config"), "XDG_CACHE_HOME=" + filepath.Join(dir, ".cache"), "MESA_SHADER_CACHE_DISABLE=true",
	}}
}

func (d *display) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

// spawn starts a process, and ends it with a signal when the test does.
func (d *display) spawn(c *exec.Cmd, end syscall.Signal) {
	d.must(c.Start())
	d.Cleanup(func() {
		// Both fail, harmlessly, for a process that the test has ended itself.
		_ = c.Process.Signal(end)
		_ = c.Wait()
	})
}

func (d *display) command(program string, args ...string) *exec.Cmd {
	c := exec.Command(program, args...)
	c.Dir, c.Env = d.dir, d.env
	return c
}

func (d *display) tilewright(args ...string) *exec.Cmd {
	self, err := os.Executable()
	d.must(err)
	return d.command(self, args...)
}

// output is what a program prints, or "" if it fails.
func (d *display) output(program string, args ...string) string {
	text, err := d.command(program, args...).Output()
	if err != nil {
		return ""
	}
	return strings.TrimSpace(string(text))
}

func (d *display) xdotool(args ...string) {
	d.Helper()
	if text, err := d.command("xdotool", args...).CombinedOutput(); err != nil {
		d.Fatalf("xdotool %v: %v: %s", args, err, text)
	}
}

func (d *display) until(what string, done func() bool) {
	d.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(40 * time.Millisecond) {
		if time.Now().After(deadline) {
			d.Fatal("gave up waiting for " + what)
		}
	}
}

func (d *display) write(name, text string) {
	d.Helper()
	path := filepath.Join(d.dir, name)
	d.must(os.MkdirAll(filepath.Dir(path), 0o777))
	d.must(os.WriteFile(path, []byte(text), 0o666))
}

// file is the content of the files that match a pattern.
func (d *display) file(pattern string) string {
	var all bytes.Buffer
	names, _ := filepath.Glob(filepath.Join(d.dir, pattern))
	for _, name := range names {
		data, _ := os.ReadFile(name) // One that has just gone counts as empty.
		all.Write(data)
	}
	return all.String()
}

// pixels reads part of the screen as red, green, blue and alpha, from the
// server's frame buffer, which is a file in the XWD format.
func (d *display) pixels(r image.Rectangle) (rgba []byte) {
	dump, err := os.ReadFile(filepath.Join(d.dir, "Xvfb_screen0"))
	d.must(err)
	field := func(i int) int { return int(binary.BigEndian.Uint32(dump[4*i:])) }
	headerSize, stride, paletteSize := field(0), field(12), 12*field(19)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			bgr := dump[headerSize+paletteSize+y*stride+4*x:]
			rgba = append(rgba, bgr[2], bgr[1], bgr[0], 0xff)
		}
	}
	return rgba
}
