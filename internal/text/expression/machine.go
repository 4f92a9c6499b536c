package expression

import (
	"slices"
	"sync"
	"unsafe"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec/double"
)

// span is how many pixels run at a time: few enough that the rows in use stay in the nearest cache.
const span = 512

// A schedule lists the steps that the results need, and gives each a row.
type schedule struct {
	order []int
	rowOf []int
	rows  int
}

// lasts reports whether a step's row serves more than one run.
func (s *step) lasts() bool { return s.varies&^byX == 0 }

func (s *step) arguments() []int {
	if s.function == nil {
		return nil
	}
	return s.args[:s.function.takes]
}

// schedule hands a row on once its last reader has run.
func (p *program) schedule() schedule {
	readers := make([]int, len(p.steps))
	for _, result := range p.results {
		readers[result]++
	}
	for i := len(p.steps) - 1; i >= 0; i-- {
		for _, arg := range p.steps[i].arguments() {
			readers[arg] += min(readers[i], 1)
		}
	}
	plan := schedule{rowOf: make([]int, len(p.steps))}
	var free []int
	for i := range p.steps {
		s := &p.steps[i]
		if readers[i] == 0 {
			continue
		}
		plan.order = append(plan.order, i)
		if last := len(free) - 1; last >= 0 && !s.lasts() {
			plan.rowOf[i], free = free[last], free[:last]
		} else {
			plan.rowOf[i] = plan.rows
			plan.rows++
		}
		for _, arg := range s.arguments() {
			if readers[arg]--; readers[arg] == 0 && !p.steps[arg].lasts() {
				free = append(free, plan.rowOf[arg])
			}
		}
	}
	return plan
}

// A machine runs a program on spans of pixels.
type machine struct {
	*program
	schedule
	rows   []row
	memory []float64
	// shift moves the coordinates, but not the inputs, to test tiling.
	shift [3]float64
}

// A row holds a step's values. Masks and ids are level for long stretches, and then one number serves the span.
type row struct {
	values []float64
	// level says that all are equal to the first, and filled how many have been made so.
	level  bool
	filled int
}

func (r *row) whole(n int) []float64 {
	if r.level && r.filled < n {
		double.Fill(r.values[:n], r.values[0])
		r.filled = n
	}
	return r.values
}

// machines keeps their memory, as one is started for each range of rows.
var machines = sync.Pool{New: func() any { return new(machine) }}

// start returns a machine, to be released.
func (p *program) start(plan schedule) *machine {
	m := machines.Get().(*machine)
	m.program, m.schedule, m.shift, m.rows = p, plan, [3]float64{}, m.rows[:0]
	m.memory = slices.Grow(m.memory[:0], plan.rows*span)[:plan.rows*span]
	for values := range slices.Chunk(m.memory, span) {
		m.rows = append(m.rows, row{values: values})
	}
	for _, i := range m.order {
		if p.steps[i].varies == 0 {
			m.runStep(i, 0, 0, 1)
		}
	}
	return m
}

func (m *machine) release() {
	m.program = nil
	machines.Put(m)
}

// run works out n pixels from (x, y). Unless fresh, the last run was of the
// same columns, and steps that depend on nothing else still hold.
func (m *machine) run(x, y, n int, fresh bool) {
	for _, i := range m.order {
		if s := &m.steps[i]; !s.lasts() || fresh && s.varies != 0 {
			m.runStep(i, x, y, n)
		}
	}
}

func (m *machine) runStep(i, x, y, n int) {
	s, out := &m.steps[i], &m.rows[m.rowOf[i]]
	out.level, out.filled = true, 1
	switch {
	case s.function != nil:
		m.apply(s, out, n)
	case s.varies == byPixel:
		values := m.Inputs[s.input].Image.Row(s.channel, y)[x:][:n]
		if out.level = isLevel(values); out.level {
			out.values[0] = float64(values[0])
		} else {
			double.Widen(out.values[:n], values)
		}
	case s.varies == byX:
		out.level = false
		for k := range out.values[:n] {
			out.values[k] = (float64(x+k)+0.5)/float64(m.Size.W) + m.shift[0]
		}
	case s.varies == byY:
		out.values[0] = (float64(y%m.Size.H)+0.5)/float64(m.Size.H) + m.shift[1]
	case s.varies == byZ:
		out.values[0] = (float64(y/m.Size.H)+0.5)/float64(m.Size.D) + m.shift[2]
	default:
		out.values[0] = s.constant
	}
}

func (m *machine) apply(s *step, out *row, n int) {
	arguments := s.args[:s.function.takes]
	for _, arg := range arguments {
		out.level = out.level && m.rows[m.rowOf[arg]].level
	}
	if out.level {
		n = 1
	}
	var args [3][]float64
	for k, arg := range arguments {
		args[k] = m.rows[m.rowOf[arg]].whole(n)
	}
	if s.function.runWith != nil {
		s.function.runWith(out.values[:n], args[0], args[1], &s.numbers)
	} else {
		s.function.run(out.values[:n], args[0], args[1], args[2])
	}
}

// isLevel reports whether some values all have the same bits. Go compares strings by vectors on every processor.
func isLevel[T float32 | float64](values []T) bool {
	size := int(unsafe.Sizeof(values[0]))
	bytes := unsafe.String((*byte)(unsafe.Pointer(&values[0])), size*len(values))
	return bytes[size:] == bytes[:len(bytes)-size]
}

// store copies out one component of the last run, finite whatever the formula did.
func (m *machine) store(dst []float32, component int) {
	double.NarrowWithin(dst, m.rows[m.rowOf[m.results[component]]].whole(len(dst)), -tone.Huge, tone.Huge)
}
