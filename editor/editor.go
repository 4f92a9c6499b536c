// Package editor is the interactive editor: a node graph, a viewer and a
// properties pane in one window.
package editor

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"os"
	"os/signal"
	"path/filepath"
	goruntime "runtime"
	"syscall"

	"github.com/tilewright/tilewright/editor/internal/app"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/editor/internal/window"
	"github.com/tilewright/tilewright/internal/files/diskcache"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/runtime"
)

const noWindowAdvice = "to work without a window, use `tilewright render GRAPH`"

// Run opens the editor and returns when its window closes. source is a graph
// file, a pack, an image, "example:NAME", "-" for standard input, or empty for
// the start page. Run must be called from the main goroutine, and only once.
func Run(source string) error { return RunWith(nodes.Catalog(), source) }

// RunWith is Run with the node types of any catalogue.
func RunWith(catalog *runtime.Catalog, source string) error {
	return RunAll(catalog, []string{source})
}

// RunAll is RunWith with a tab for each of some sources.
func RunAll(catalog *runtime.Catalog, sources []string) error {
	if goruntime.GOOS != "windows" && goruntime.GOOS != "darwin" && os.Getenv("DISPLAY") == "" {
		return errors.New("the editor needs a display, and DISPLAY is not set; " + noWindowAdvice)
	}
	// The spare threads let the system, not Go's scheduler, share the cores
	// between a busy render and the window, which then never waits its turn.
	cores := goruntime.GOMAXPROCS(0)
	goruntime.GOMAXPROCS(2*cores + 2)
	defer goruntime.GOMAXPROCS(cores)

	editor := app.New(app.Config{
		Catalog: catalog, Engine: runtime.Config{Threads: cores}, SystemClipboard: true,
		Store: store.Folder(configFolder()), Cache: diskcache.DefaultDir(),
	})
	defer editor.Queue.Log.KeepFatalErrors()()
	defer editor.Close()
	for _, source := range sources {
		if err := open(editor, source); err != nil {
			return err
		}
	}
	defer quitOnSignal(editor)()
	if err := window.Run(editor, editor.Queue, windowIcons()); err != nil {
		return fmt.Errorf("the editor's window failed: %w; %s", err, noWindowAdvice)
	}
	return editor.Failure()
}

func open(editor *app.App, source string) error {
	switch source {
	case "":
		return nil
	case "-":
		return editor.OpenText(os.Stdin)
	}
	return editor.Open(source)
}

// configFolder is ours among the user's settings. A user with no home gets a
// temporary one.
func configFolder() string {
	folder, err := os.UserConfigDir()
	if err != nil {
		return filepath.Join(os.TempDir(), fmt.Sprint("tilewright-", os.Getuid()))
	}
	return filepath.Join(folder, "tilewright")
}

// quitOnSignal turns Ctrl+C or a shutdown into an orderly end, which leaves
// unsaved edits in an autosave. A second signal ends the program at once.
func quitOnSignal(editor *app.App) (stop func()) {
	ctx, cancel := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(ctx, func() {
		cancel()
		editor.Quit()
	})
	return cancel
}

func windowIcons() (icons []image.Image) {
	amber := image.NewUniform(color.RGBA{R: 0xf2, G: 0xa3, B: 0x3c, A: 0xff})
	for _, side := range []int{16, 32, 64} {
		mask := icon.Logo.Mask(side)
		picture := image.NewRGBA(mask.Rect)
		draw.DrawMask(picture, mask.Rect, amber, image.Point{}, mask, image.Point{}, draw.Src)
		icons = append(icons, picture)
	}
	return icons
}
