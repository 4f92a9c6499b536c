package testenv

import (
	"bufio"
	"bytes"
	"encoding/json"
	"image"
	"image/png"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// browserPatience is how long one answer may take before the browser counts as hung.
const browserPatience = 5 * time.Minute

// Browser is one tab of a headless Chromium that has WebGL 2, in software, and no
// network. Starting it is slow, so let one serve many frames. Any fault ends the
// test that is passed.
type Browser struct {
	commands, answers *os.File
	reader            *bufio.Reader
	session           string
	lastID            int
	loaded            bool
}

// Chromium starts a browser, which ends with the test. Pages may read local files.
func Chromium(t testing.TB) *Browser {
	t.Helper()
	program := Program(t, "chromium")
	theirCommands, commands, err := os.Pipe()
	must(t, err)
	answers, theirAnswers, err := os.Pipe()
	must(t, err)
	profile, err := os.MkdirTemp("", "chromium") //nolint:usetesting // its children may still write there as the test ends
	must(t, err)
	process := exec.Command(program, "--headless", "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--no-sandbox",
		"--remote-debugging-pipe", "--user-data-dir="+profile, "--allow-file-access-from-files", "--disable-dev-shm-usage",
		"--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server", "--disable-background-networking", "--disable-component-update",
		"--disable-gpu-watchdog", "--no-first-run", "--hide-scrollbars", "about:blank")
	process.ExtraFiles = []*os.File{theirCommands, theirAnswers}
	must(t, process.Start())
	must(t, theirCommands.Close())
	must(t, theirAnswers.Close())
	t.Cleanup(func() {
		// Chromium ends when its pipe closes. What fails here leaves nothing to do.
		_ = commands.Close()
		timer := time.AfterFunc(10*time.Second, func() { _ = process.Process.Kill() })
		_ = process.Wait()
		timer.Stop()
		_ = answers.Close()
		_ = os.RemoveAll(profile)
	})

	b := &Browser{commands: commands, answers: answers, reader: bufio.NewReader(answers)}
	target := b.call(t, "Target.createTarget", parameters{URL: "about:blank"})
	b.session = b.call(t, "Target.attachToTarget", parameters{TargetID: target.TargetID, Flatten: true}).SessionID
	b.call(t, "Page.enable", parameters{})
	return b
}

// Open shows a local page in a window of that size, and waits for it to load.
func (b *Browser) Open(t testing.TB, file string, width, height int) {
	t.Helper()
	file, err := filepath.Abs(file)
	must(t, err)
	scale, mobile := 1, false
	b.call(t, "Emulation.setDeviceMetricsOverride", parameters{Width: width, Height: height, DeviceScaleFactor: &scale, Mobile: &mobile})
	b.loaded = false
	if failure := b.call(t, "Page.navigate", parameters{URL: (&url.URL{Scheme: "file", Path: file}).String()}).ErrorText; failure != "" {
		t.Fatalf("Chromium cannot open %s: %s", file, failure)
	}
	for !b.loaded {
		b.next(t)
	}
}

// Eval runs JavaScript in the page, waits for it if it gives a promise, and returns its value.
func Eval[T any](t testing.TB, b *Browser, script string) (value T) {
	t.Helper()
	answer := b.call(t, "Runtime.evaluate", parameters{Expression: script, AwaitPromise: true, ReturnByValue: true})
	if thrown := answer.ExceptionDetails; thrown != nil {
		t.Fatalf("the page threw %s %s", thrown.Text, thrown.Exception.Description)
	}
	if answer.Result.Value != nil {
		must(t, json.Unmarshal(answer.Result.Value, &value))
	}
	return value
}

// Screenshot returns what the window shows.
func (b *Browser) Screenshot(t testing.TB) image.Image {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(b.call(t, "Page.captureScreenshot", parameters{}).Data))
	must(t, err)
	return picture
}

// parameters and result hold the fields of the DevTools protocol that we use.
type parameters struct {
	URL               string `json:"url,omitempty"`
	TargetID          string `json:"targetId,omitempty"`
	Flatten           bool   `json:"flatten,omitempty"`
	Expression        string `json:"expression,omitempty"`
	AwaitPromise      bool   `json:"awaitPromise,omitempty"`
	ReturnByValue     bool   `json:"returnByValue,omitempty"`
	Width             int    `json:"width,omitempty"`
	Height            int    `json:"height,omitempty"`
	DeviceScaleFactor *int   `json:"deviceScaleFactor,omitempty"`
	Mobile            *bool  `json:"mobile,omitempty"`
}

type result struct {
	TargetID, SessionID, ErrorText string
	Data                           []byte
	Result                         struct{ Value json.RawMessage }
	ExceptionDetails               *struct {
		Text      string
		Exception struct{ Description string }
	}
}

type message struct {
	ID     int
	Method string
	Result result
	Error  *struct{ Message string }
}

func (b *Browser) call(t testing.TB, method string, with parameters) result {
	t.Helper()
	b.lastID++
	command, err := json.Marshal(struct {
		ID      int        `json:"id"`
		Session string     `json:"sessionId,omitempty"`
		Method  string     `json:"method"`
		Params  parameters `json:"params"`
	}{b.lastID, b.session, method, with})
	must(t, err)
	_, err = b.commands.Write(append(command, 0))
	must(t, err)
	for {
		if m := b.next(t); m.ID == b.lastID && m.Error != nil {
			t.Fatalf("Chromium refused %s: %s", method, m.Error.Message)
		} else if m.ID == b.lastID {
			return m.Result
		}
	}
}

func (b *Browser) next(t testing.TB) (m message) {
	t.Helper()
	must(t, b.answers.SetReadDeadline(time.Now().Add(browserPatience)))
	text, err := b.reader.ReadBytes(0)
	if err != nil {
		t.Fatalf("Chromium gave no answer: %v", err)
	}
	must(t, json.Unmarshal(text[:len(text)-1], &m))
	b.loaded = b.loaded || m.Method == "Page.loadEventFired"
	return m
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
