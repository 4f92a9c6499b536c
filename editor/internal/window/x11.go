package window

import (
	"bytes"
	"io"
	"math"
	"os"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
)

// x11 is a second connection to the X server, for two things that Ebitengine passes over.
//
// With no compositor, X11 keeps no pixels, and asks the program for those that are uncovered.
// Showing frames on a timer instead would keep a core busy under software OpenGL.
//
// Only one connection may hear a window's buttons. But a press grabs the pointer for that window,
// and a release frees it, which an invisible child hears as leaving and entering, with the exact place.
type x11 struct {
	conn atomic.Pointer[xgb.Conn]
	// exposed is set when the window needs its pixels again.
	exposed bool
	heard   bool
	down    [buttonCount]bool
	// early holds the presses and releases of the last tick that Ebitengine had not seen yet.
	early []input.Event
}

// connect must be called once the window exists.
func (x *x11) connect(queue *background.Queue) {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return
	}
	xgb.Logger.SetOutput(io.Discard)
	// If any of this fails, the next change still repaints the whole window, and the mouse is read as elsewhere.
	queue.Start("finding the window", func() {
		if conn, err := xgb.NewConn(); err == nil && subscribe(conn) {
			x.conn.Store(conn)
		} else if err == nil {
			conn.Close()
		}
	}, nil)
}

func (x *x11) close() {
	if conn := x.conn.Swap(nil); conn != nil {
		conn.Close()
	}
}

// poll takes in a tick's events. It gives the presses and releases only if Ebitengine
// has seen one too, since a window manager may have taken them for itself.
func (x *x11) poll(seen bool) (buttons []input.Event) {
	conn := x.conn.Load()
	if conn == nil {
		return nil
	}
	if !x.heard {
		x.heard, x.exposed = true, true // It may have been uncovered already.
	}
	if seen {
		conn.Sync() // The server has then sent us all that it sent Ebitengine.
	}
	for event, err := conn.PollForEvent(); event != nil || err != nil; event, err = conn.PollForEvent() {
		switch e := event.(type) {
		case xproto.ExposeEvent:
			x.exposed = true
		case xproto.EnterNotifyEvent:
			buttons = x.cross(buttons, e)
		case xproto.LeaveNotifyEvent:
			buttons = x.cross(buttons, xproto.EnterNotifyEvent(e))
		}
	}
	if !seen {
		x.early = buttons
		return nil
	}
	buttons, x.early = append(x.early, buttons...), nil
	return buttons
}

func (x *x11) cross(buttons []input.Event, e xproto.EnterNotifyEvent) []input.Event {
	mods := input.Mods{Ctrl: e.State&xproto.KeyButMaskControl != 0, Alt: e.State&xproto.KeyButMaskMod1 != 0, Shift: e.State&xproto.KeyButMaskShift != 0}
	for i := range x.down {
		kind, down := input.Release, e.State&(xproto.KeyButMaskButton1<<i) != 0
		if down {
			kind = input.Press
		}
		// A release outside the window is not heard, so a grab is a press even if the button seems to be down.
		if e.Mode == xproto.NotifyModeGrab && down || e.Mode == xproto.NotifyModeUngrab && x.down[i] && !down {
			buttons = append(buttons, input.Event{Kind: kind, Button: input.Button(i), At: geom.Pt(float64(e.EventX), float64(e.EventY)), Mods: mods})
		}
		x.down[i] = down
	}
	return buttons
}

// subscribe asks for the events of this process's window, and reports whether it found one.
func subscribe(x *xgb.Conn) bool {
	const property = "_NET_WM_PID"
	owner, err := xproto.InternAtom(x, true, uint16(len(property)), property).Reply()
	if err != nil {
		return false
	}
	// A window manager may move the window into a frame during a search.
	for range 10 {
		if window, found := ownWindow(x, xproto.Setup(x).DefaultScreen(x).Root, owner.Atom); found {
			if child, err := xproto.NewWindowId(x); err == nil {
				xproto.CreateWindow(x, 0, child, window, 0, 0, math.MaxInt16, math.MaxInt16, 0, xproto.WindowClassInputOnly, 0,
					xproto.CwEventMask, []uint32{xproto.EventMaskEnterWindow | xproto.EventMaskLeaveWindow})
				xproto.MapWindow(x, child)
			}
			return xproto.ChangeWindowAttributesChecked(x, window, xproto.CwEventMask, []uint32{xproto.EventMaskExposure}).Check() == nil
		}
		time.Sleep(200 * time.Millisecond)
	}
	return false
}

func ownWindow(x *xgb.Conn, root xproto.Window, owner xproto.Atom) (xproto.Window, bool) {
	for queue := []xproto.Window{root}; len(queue) > 0; queue = queue[1:] {
		pid, err := xproto.GetProperty(x, false, queue[0], owner, xproto.AtomCardinal, 0, 1).Reply()
		if err == nil && len(pid.Value) == 4 && int(xgb.Get32(pid.Value)) == os.Getpid() && hasOurClass(x, queue[0]) {
			return queue[0], true
		}
		if tree, err := xproto.QueryTree(x, queue[0]).Reply(); err == nil {
			queue = append(queue, tree.Children...)
		}
	}
	return 0, false
}

// hasOurClass rules out a program in another sandbox that has the same process id.
func hasOurClass(x *xgb.Conn, window xproto.Window) bool {
	class, err := xproto.GetProperty(x, false, window, xproto.AtomWmClass, xproto.AtomString, 0, 16).Reply()
	return err == nil && bytes.Contains(class.Value, []byte(className))
}
