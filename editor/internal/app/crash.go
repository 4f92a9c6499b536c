package app

import (
	"errors"
	"fmt"
	"os"
	"time"
)

// Guard runs work of the goroutine that draws. After a panic there, nothing on
// show can be trusted: the autosaves are brought up to date, and the editor is done.
func (a *App) Guard(work func()) {
	if a.failure != nil {
		return
	}
	crash := a.Queue.Try("the editor", work)
	if crash == nil {
		return
	}
	a.failure, a.done = crash, true
	unsaved, kept := false, true
	for _, w := range a.workspaces() {
		flushed := false
		// Try logs a second panic, which must not cost the other graphs their edits.
		_ = a.Queue.Try("the autosave", func() { w.autosaver.follow(w.Doc); flushed = w.autosaver.flush() })
		unsaved, kept = unsaved || w.autosaver.dirty, kept && flushed
	}
	switch {
	case !kept:
		a.failure = errors.Join(crash, errors.New("the autosave failed too, so your latest edits may be lost"))
	case unsaved:
		a.failure = errors.Join(crash, errors.New("your edits are kept, and the next start offers them"))
	}
}

// Failure is the crash that ended the editor, or nil.
func (a *App) Failure() error { return a.failure }

// crashNote points to the log if that was written along with an autosave, since
// an editor that was started from a desktop has nowhere to say so as it ends.
func (a *App) crashNote(autosaved time.Time) string {
	log := a.Queue.Log.Path
	if info, err := os.Stat(log); err != nil || info.Size() == 0 || info.ModTime().Before(autosaved.Add(-10*time.Second)) {
		return ""
	}
	return fmt.Sprintf("\n\nTilewright had run into a bug. Please report it, with %s.", log)
}
