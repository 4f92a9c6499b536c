package app

import (
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/store"
)

// thumbnails chooses a size for the pictures on cards. Choosing it again goes back to the usual one.
func (a *App) thumbnails(size store.Thumbnails) command.Action {
	return command.Action{On: func() bool { return a.Thumbnails == size }, Do: func() {
		if a.Thumbnails == size {
			a.Thumbnails = store.SmallThumbnails
		} else {
			a.Thumbnails = size
		}
		a.remember(func(s *store.Settings) { s.Thumbnails = a.Thumbnails })
	}}
}
