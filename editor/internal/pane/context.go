// Package pane holds what every pane is given: the services of the app, and the
// open graph.
package pane

import (
	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/browser"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/library"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/runtime"
)

// Services last while graphs come and go.
type Services struct {
	UI      *ui.Context
	Queue   *background.Queue
	Catalog *runtime.Catalog
	Browser *browser.Browser
	Library *library.Library
	// Copied lets nodes be pasted into a graph in another folder.
	Copied document.Copied
	// Engine is for looking into the cache. The preview does the evaluating.
	Engine *runtime.Engine
	// RecentColors lists the colours that were last picked, and RememberColor puts one first.
	RecentColors  func() []string
	RememberColor func(hex string)
	// View3D gives the settings of the 3D view, and RememberView3D changes them.
	View3D         func() store.View3D
	RememberView3D func(change func(*store.View3D))
	// Thumbnails is the size of the pictures on cards.
	Thumbnails store.Thumbnails
	// Say puts a remark in the status line.
	Say func(remark string)
	// Check puts an error in the status line, and reports whether it was nil.
	Check func(error) bool
}

// Context is what the panes of one open graph share.
type Context struct {
	*Services
	Doc *document.Document
	// Results is how the evaluation stands in this frame.
	Results preview.State
	// Actions holds the commands of the app and of every pane.
	Actions command.Actions
	Dropper Dropper
}

// Dropper takes colours from the viewer's picture.
type Dropper struct {
	// Open makes the viewer show its picture unlit.
	Open bool
	// Hint says what to do, while it is Open.
	Hint string
	// At gives the colour at a place in the window, if the picture is there.
	At func(geom.Point) (color [4]float32, found bool)
}
