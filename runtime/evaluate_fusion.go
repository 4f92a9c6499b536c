package runtime

import (
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"github.com/tilewright/tilewright/internal/base/pool"
	"github.com/tilewright/tilewright/raster"
)

// A fusion runs per-pixel steps strip by strip, so that the images between them
// stay in the processor's cache. Only those that are wanted afterwards are made
// whole, and they have the values that the steps would give one by one.
type fusion struct {
	size raster.Size
	// members lists the steps, each after those that it needs.
	members []*member
}

// member is a step's part in a fusion.
type member struct {
	*scheduled
	// from holds, for each need, the member that makes it, or -1.
	from []int
	// lastUse is the last member that needs this one, and uses counts their wires.
	lastUse, uses int
	// whole is the result, if it is wanted afterwards.
	whole  value
	shares [4]share
	// notes collects the warnings of all strips.
	notes *task
	// spent holds nanoseconds, over all threads.
	spent atomic.Int64
}

// share says that a plane of a member's result is the same as one of a whole
// image, and so needs no copy.
type share struct {
	// leaf is a step outside the fusion. If it is nil, the plane is the member's own.
	leaf    *scheduled
	channel int
	is      bool
}

// stripPixels keeps a few colour strips inside a second-level cache.
const stripPixels = 1 << 14

// leastRows is the thinnest strip. That of a volume needs two, to be one too.
func (f *fusion) leastRows() int { return min(f.size.D, 2) }

// strip is the size of so many rows. Those of a volume lie behind each other, so
// that a kernel sees the axes of the whole, and marks its result as tiling on them.
func (f *fusion) strip(rows int) raster.Size {
	if f.size.D > 1 {
		return raster.Size{W: f.size.W, H: 1, D: rows}
	}
	return raster.Size{W: f.size.W, H: rows, D: 1}
}

// errUneven says that a step's strips do not fit together.
var errUneven = errors.New("the strips differ")

// stripSize is the size of the images that a step works on, if strips of them will do.
func (work *scheduled) stripSize(made func(*scheduled) bool, others raster.Size) (size raster.Size, ok bool) {
	size = work.step.uniform
	for _, need := range work.needs {
		next := others
		switch {
		case need == nil:
			continue
		case made(need):
		case need.done && need.result.value.image != nil:
			next = need.result.value.image.Size
		default:
			return size, false
		}
		if size.W > 0 && next != size {
			return size, false
		}
		size = next
	}
	return size, size.W > 0
}

// fuse tries the steps on the first row or two, and takes those that can run on strips with
// the first. It returns nil unless there are two.
func (ev *evaluation) fuse(steps []*scheduled) *fusion {
	f, scratch := new(fusion), newArena()
	var row []value
	for _, work := range steps {
		size, ok := work.stripSize(func(need *scheduled) bool { return f.index(need) >= 0 }, f.size)
		if len(f.members) == 0 {
			f.size = size
		}
		if ok && size == f.size && (size.Pixels() > 2*stripPixels || ev.rehearses) {
			m := &member{scheduled: work, notes: &task{evaluation: ev, step: work.step}}
			for _, need := range work.needs {
				m.from = append(m.from, f.index(need))
			}
			// A step that fails here does so again on its own, and says why.
			trial := f.strip(f.leastRows())
			if result, _, err := m.run(m.inputs(row, 0, trial), trial, scratch); err == nil {
				f.members, row = append(f.members, m), append(row, result)
			}
		}
		if len(f.members) == 0 {
			return nil
		}
	}
	if len(f.members) == 1 {
		return nil
	}
	for i, m := range f.members {
		m.lastUse = i
		for _, from := range m.from {
			if from >= 0 {
				f.members[from].lastUse = i
				f.members[from].uses++
			}
		}
	}
	for i, m := range f.members {
		if m.consumers > m.uses || ev.wanted(m.step.key) || ev.disk.wantsWhole(ev, m.step) {
			m.whole = row[i]
			f.findShares(m)
		}
	}
	return f
}

func (f *fusion) index(work *scheduled) int {
	return slices.IndexFunc(f.members, func(m *member) bool { return m.scheduled == work })
}

// findShares notes the planes of a member's first row that it was only handed.
func (f *fusion) findShares(m *member) {
	for c := range m.whole.image.Channels {
		first := &m.whole.image.Plane(c)[0]
		for earlier := c - 1; earlier >= 0; earlier-- {
			if &m.whole.image.Plane(earlier)[0] == first {
				m.shares[c] = share{channel: earlier, is: true}
			}
		}
		for _, other := range f.members {
			for port, need := range other.needs {
				for k := 0; need != nil && other.from[port] < 0 && k < need.result.value.image.Channels; k++ {
					if &need.result.value.image.Plane(k)[0] == first {
						m.shares[c] = share{need, k, true}
					}
				}
			}
		}
	}
}

// inputs gives a member the strips of its needs that start at a row. made holds those of earlier members.
func (m *member) inputs(made []value, top int, size raster.Size) []value {
	inputs := make([]value, len(m.needs))
	for port, need := range m.needs {
		if m.from[port] >= 0 {
			inputs[port] = made[m.from[port]]
		} else if need != nil {
			inputs[port] = need.result.value
			// No member looks at a neighbour, so a strip may carry the whole image's marks.
			strip := inputs[port].image.Strip(top, top+size.Rows())
			strip.Size, strip.Tiles = size, inputs[port].image.Tiles
			inputs[port].image = strip
		}
	}
	return inputs
}

// run computes one strip. The task lists the planes that it took.
func (m *member) run(inputs []value, size raster.Size, scratch *arena) (result value, t *task, err error) {
	t = &task{evaluation: m.notes.evaluation, step: m.step, whole: m.notes, arena: scratch, strip: size}
	start := time.Now()
	err = guard(func() (err error) {
		result, err = m.step.run(t, inputs)
		return err
	})
	m.spent.Add(int64(time.Since(start)))
	if err == nil && (result.image == nil || result.image.Size != size) {
		err = errUneven
	}
	return result.inheriting(inputs), t, err
}

// run makes the results that are wanted whole. Each is counted by its member's notes.
func (f *fusion) run(t *task) {
	for _, m := range f.members {
		if m.whole.image != nil {
			m.allocate(f.size)
		}
	}
	var (
		height = max(stripPixels/f.size.W, f.leastRows())
		strips = (f.size.Rows()-f.leastRows())/height + 1
		arenas = pool.New(newArena)
	)
	t.Parallel(strips, func(lo, hi int) {
		scratch := arenas.Get()
		defer arenas.Put(scratch)
		t.evaluation.makeRoom(smallAllocation, false)
		for i := lo; i < hi; i++ {
			rows := height
			if i == strips-1 {
				rows = f.size.Rows() - i*height
			}
			if err := f.runStrip(i*height, f.strip(rows), scratch); err != nil {
				panic(abandon{err})
			}
		}
	})
}

// allocate turns the member's first row into a whole image.
func (m *member) allocate(size raster.Size) {
	format := m.whole.image.Format
	format.Size = size
	planes := make([][]float32, format.Channels)
	for c := range planes {
		switch s := m.shares[c]; {
		case s.leaf != nil:
			planes[c] = s.leaf.result.value.image.Plane(s.channel)
		case s.is:
			planes[c] = planes[s.channel]
		default:
			planes[c] = m.notes.NewImage(raster.Grey(size, 0)).Plane(0)
		}
	}
	m.whole.image = raster.FromPlanes(format, planes...)
}

func (f *fusion) runStrip(top int, size raster.Size, scratch *arena) error {
	made := make([]value, len(f.members))
	// A loan is a plane of the arena, and the last member that reads it.
	type loan struct {
		plane   []float32
		lastUse int
	}
	var loans []loan
	for i, m := range f.members {
		result, t, err := m.run(m.inputs(made, top, size), size, scratch)
		if err == nil && m.whole.image != nil {
			err = m.store(result.image, top)
		}
		if err != nil {
			return err
		}
		made[i] = result
		for _, plane := range t.planes {
			loans = append(loans, loan{plane, i})
		}
		kept := loans[:0]
		for _, l := range loans {
			if holdsPartOf(result.image, l.plane) {
				l.lastUse = max(l.lastUse, m.lastUse)
			}
			if l.lastUse > i {
				kept = append(kept, l)
			} else {
				scratch.free = append(scratch.free, l.plane)
			}
		}
		loans = kept
	}
	return nil
}

// store puts a strip in its place in the member's whole result.
func (m *member) store(strip *raster.Image, top int) error {
	whole, format := m.whole.image, strip.Format
	if format.Size = whole.Size; format != whole.Format {
		return errUneven
	}
	for c := range whole.Channels {
		from, to := strip.Plane(c), whole.Plane(c)[top*whole.W:]
		switch s := m.shares[c]; {
		case !s.is:
			copy(to, from)
		case &from[0] != &to[0] && (s.leaf != nil || &from[0] != &strip.Plane(s.channel)[0]):
			return errUneven
		}
	}
	return nil
}

// computeFused runs a fusion in place of its members. If that fails, it leaves
// them all undone, to be run one by one.
func (ev *evaluation) computeFused(f *fusion) (ok bool) {
	start := time.Now()
	err := guard(func() error {
		f.run(&task{evaluation: ev, step: f.members[0].step})
		return nil
	})
	took, spent := time.Since(start), int64(1)
	for _, m := range f.members {
		spent += m.spent.Load()
	}
	for _, m := range f.members {
		if err != nil {
			m.notes.freeScratch()
			continue
		}
		share := time.Duration(float64(took) * float64(m.spent.Load()) / float64(spent))
		m.result = &entry{key: m.step.key, value: m.whole, time: share, warnings: m.notes.warnings}
		if m.fleeting = m.whole.image == nil; !m.fleeting {
			m.result = ev.cache.add(m.result, m.notes.scratch.Swap(0))
		}
	}
	return err == nil
}
