package app

import (
	"fmt"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/editor/internal/start"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/internal/files/diskcache"
	"github.com/tilewright/tilewright/internal/text/literal"
)

// openCache sets up the cache on disk, and its commands.
func (a *App) openCache(dir string) {
	a.disk = preview.NewDisk(dir, a.engine, a.Queue, func(err error) { a.check(err) })
	a.disk.Use(!a.settings.NoCache)
	// Opening it now also identifies this program, before an update can replace its file.
	cache := diskcache.Open(dir)
	a.actions[command.CacheShow] = command.Action{Do: func() { a.showCache(cache) }}
	a.actions[command.CacheUse] = command.Action{On: func() bool { return !a.settings.NoCache }, Do: func() {
		off := !a.settings.NoCache
		a.remember(func(s *store.Settings) { s.NoCache = off })
		a.disk.Use(!off)
	}}
}

func (a *App) showCache(cache *diskcache.Store) {
	var used, limit int64
	var err error
	a.Queue.Start("measuring the cache", func() {
		_, used, err = cache.Usage()
		limit = cache.Limit()
	}, func(crash error) {
		if crash != nil || !a.check(err) {
			return
		}
		text := fmt.Sprintf("Slow results are kept so that graphs reopen quickly. They take %s of at most %s, in %s. Clearing them costs only time.",
			literal.FormatBytes(used), literal.FormatBytes(limit), start.Shorten(cache.Folder()))
		a.UI.Ask("The cache on disk", text, ui.Answer{Label: "Clear", Do: func() { a.clearCache(cache) }}, ui.Answer{Label: "Close"})
	})
}

func (a *App) clearCache(cache *diskcache.Store) {
	var err error
	a.Queue.Start("clearing the cache", func() { err = cache.Clear() }, func(crash error) {
		if crash == nil && a.check(err) {
			a.say("Cleared the cache on disk")
		}
	})
}
