package window

import (
	"testing"

	"github.com/jezek/xgb/xproto"

	"github.com/tilewright/tilewright/editor/internal/input"
)

func TestOnlyGrabsByAButtonAreClicks(t *testing.T) {
	const left, wheel, shift = xproto.KeyButMaskButton1, xproto.KeyButMaskButton4, xproto.KeyButMaskShift
	var x x11
	var events []input.Event
	for i, e := range []xproto.EnterNotifyEvent{
		{Mode: xproto.NotifyModeNormal, State: left}, // A drag from another window passes over.
		{Mode: xproto.NotifyModeNormal},
		{Mode: xproto.NotifyModeGrab, State: wheel},
		{Mode: xproto.NotifyModeUngrab},
		{Mode: xproto.NotifyModeGrab, State: left | shift},
		{Mode: xproto.NotifyModeUngrab, State: left}, // A window manager hands the press on.
		{Mode: xproto.NotifyModeUngrab},
	} {
		e.EventX = int16(i)
		events = x.cross(events, e)
	}
	if got := spell(events); got != "press 4, release 6" || !events[0].Mods.Shift {
		t.Errorf("got %s: %+v", got, events)
	}
}
