package runtime

import (
	"context"
	"slices"
)

// Persist stores in Options.Cache those of a plan's images that are in memory, and
// cost more to make than to load. Image stores nothing, so call this when there is
// time. Those nearest to the graph's ends go first, and it may be cancelled.
func (e *Engine) Persist(ctx context.Context, p *Plan) error {
	if p.engine != e {
		return errOtherEngine
	}
	d := p.newDiskRun()
	if d.store == nil {
		return nil
	}
	var pictures, chosen []*step
	for _, n := range p.root.nodes {
		pictures = append(pictures, n.pictures...)
		for _, hidden := range n.unpackers {
			if hidden != nil {
				pictures = append(pictures, hidden.pictures...)
			}
		}
	}
	owed := debts{}
	for _, s := range inOrder(pictures) {
		e.cache.with(s.key, func(held *entry) {
			if d.store.Has(s.key) {
				return
			}
			remake, v := owed.add(s, held.time), held.value
			if s.wire != ImageWire || !v.storable() {
				return
			}
			if store := (pace{}).of(v.image.Bytes()); usualBar.passes(remake, store) || idleBar.passes(remake, store) {
				chosen, owed[s.key] = append(chosen, s), 0
			}
		})
	}
	for _, s := range slices.Backward(chosen) {
		var err error
		e.cache.with(s.key, func(held *entry) { err = d.putImage(ctx, s, held.value) })
		if ctx.Err() != nil {
			return ctx.Err()
		} else if troubleIn(err) != nil {
			return d.cannotStore(err)
		}
	}
	return nil
}

// with holds an entry, if there is one, for the time of a call.
func (c *cache) with(k key, use func(*entry)) {
	if held := c.hold(k); held != nil {
		defer c.release(held, true)
		use(held)
	}
}
