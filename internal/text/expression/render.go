package expression

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/raster"
)

// Environment is what a formula can read.
type Environment struct {
	Size   raster.Size
	Inputs []Input
	Knobs  [4]float64
	Seed   hash.Seed
	// Param gives the value of a parameter.
	Param func(name string) (Constant, error)
}

// Input is an image by its name. It is nil, or of the environment's size.
type Input struct {
	Name  string
	Image *raster.Image
}

// Render returns an image of data with a channel for each component of the
// result. It is marked as tiling where the inputs that the formula reads do and
// its use of coordinates meets itself at the wrap.
func (f *Formula) Render(w raster.Worker, env Environment) (*raster.Image, error) {
	return (&Renderer{Formula: f}).Render(w, env)
}

// Renderer renders a formula on one strip after another, and compiles it again
// only for other formats. Knobs, seed and parameters must stay the same.
type Renderer struct {
	*Formula
	program *program
	plan    schedule
	formats []raster.Format
}

func (r *Renderer) prepare(env Environment) error {
	formats := append(make([]raster.Format, 0, 1+len(env.Inputs)), raster.Format{Size: env.Size})
	for _, in := range env.Inputs {
		if formats = append(formats, raster.Format{}); in.Image != nil {
			formats[len(formats)-1] = in.Image.Format
		}
	}
	if !slices.Equal(formats, r.formats) {
		p, err := r.compile(env)
		if err != nil {
			return err
		}
		p.simplify()
		r.program, r.plan, r.formats = p, p.schedule(), formats
	}
	r.program.Environment = env
	return nil
}

// Render is that of the formula.
func (r *Renderer) Render(w raster.Worker, env Environment) (*raster.Image, error) {
	if err := r.prepare(env); err != nil {
		return nil, err
	}
	p, plan := r.program, r.plan
	out := w.NewImage(raster.Format{Size: env.Size, Channels: len(p.results), Kind: raster.Data, Tiles: p.tiles(w, plan)})
	// Bands share the steps that depend on x alone. With none, memory is best read in order.
	band := 1
	if slices.ContainsFunc(p.steps, func(s step) bool { return s.varies == byX }) {
		band = 32
	}
	w.Parallel((out.Rows()+band-1)/band, func(lo, hi int) {
		m := p.start(plan)
		defer m.release()
		for top := lo * band; top < hi*band; top += band {
			for x := 0; x < out.W; x += span {
				w.Parallel(0, nil)
				n := min(span, out.W-x)
				for y := top; y < min(top+band, out.Rows()); y++ {
					m.run(x, y, n, y == top)
					for c := range out.Channels {
						m.store(out.Row(c, y)[x:x+n], c)
					}
				}
			}
		}
	})
	return out, nil
}

func (p *program) tiles(w raster.Worker, plan schedule) raster.Axes {
	tiles := p.Size.Axes()
	for i, read := range p.reads {
		if read {
			tiles &= p.Inputs[i].Image.Tiles
		}
	}
	for axis := range 3 {
		uses := func(result int) bool { return p.steps[result].varies&(byX<<axis) != 0 }
		if tiles.Has(raster.X<<axis) && slices.ContainsFunc(p.results, uses) && !p.meetsItself(w, plan, axis) {
			tiles &^= raster.X << axis
		}
	}
	return tiles
}

// meetsItself tests every pixel at the start of an axis. The formula must give
// the same at 0 as at 1, or else, as with a hard line on the wrap, at the first
// pixel as one period on.
func (p *program) meetsItself(w raster.Worker, plan schedule, axis int) bool {
	face := [3]int{p.Size.W, p.Size.H, p.Size.D}
	half := 0.5 / float64(face[axis])
	face[axis] = 1
	m := p.start(plan)
	defer m.release()
	var got [4][4][span]float32
	differ := func(a, b float32) bool { return tone.Abs(a-b) > 1e-3*max(1, tone.Abs(a)) }
	for i := range face[1] * face[2] {
		w.Parallel(0, nil)
		for x := 0; x < face[0]; x += span {
			n := min(span, face[0]-x)
			for trial, shift := range []float64{-half, 1 - half, 0, 1} {
				m.shift[axis] = shift
				m.run(x, i/face[1]*p.Size.H+i%face[1], n, true)
				for c := range p.results {
					m.store(got[c][trial][:n], c)
				}
			}
			for c := range p.results {
				for k := range n {
					if differ(got[c][0][k], got[c][1][k]) && differ(got[c][2][k], got[c][3][k]) {
						return false
					}
				}
			}
		}
	}
	return true
}
