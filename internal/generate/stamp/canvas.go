package stamp

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// canvas holds what is drawn. Colours are premultiplied until finish.
type canvas struct {
	source                           raster.Format
	merge                            Merge
	part                             Part
	unshaded, tinted, clipped, solid bool
	out                              *raster.Image
	// depth holds the level of the topmost stamp, if anything needs that.
	depth *raster.Image
}

func newCanvas(w raster.Worker, source raster.Format, merge Merge, part Part) *canvas {
	c, format := &canvas{source: source, merge: merge, part: part}, source
	if part != Picture {
		format = raster.Grey(source.Size, raster.XY)
	}
	if part != Picture || merge == ZBuffer {
		c.depth = w.NewImage(raster.Grey(source.Size, raster.XY))
	}
	if part == Coordinates {
		format.Channels = 3
	}
	c.out = w.NewImage(format)
	if c.turnsNormals() && part == Picture && !format.Alpha {
		for channel, flat := range [3]float32{0.5, 0.5, 1} {
			vec.Fill(c.out.Plane(channel), flat)
		}
	}
	return c
}

func isNormalMap(f raster.Format) bool { return f.Kind == raster.Normal && f.Colors() == 3 }

func (c *canvas) turnsNormals() bool { return isNormalMap(c.source) }

func (c *canvas) finish(w raster.Worker) *raster.Image {
	if c.out.Alpha {
		alpha := c.out.Plane(c.out.Colors())
		vec.Clamp(alpha, alpha, 0, 1)
	}
	c.out.Unpremultiply(w)
	c.out.Renormalize(w)
	return c.out
}

// samples are what a stamp gives a run of pixels. Colours are premultiplied.
type samples struct {
	channels     [4][]float32
	cover, level []float32
	u, v, spare  []float32
}

// lay merges a stamp's samples, from the one numbered first, into the pixels of a run.
func (c *canvas) lay(p *placed, r run, s *samples, first int) {
	cover, levels := s.cover[first:][:r.n], s.level[first:][:r.n]
	var depth []float32
	if c.depth != nil {
		depth = c.depth.Plane(0)[r.pixel:][:r.n]
	}
	onTop := func(i int) bool {
		if c.merge == Over {
			return cover[i] >= 0.5 || cover[i] > 1e-3 && depth[i] == 0
		}
		return levels[i] > depth[i]
	}
	if c.part != Picture {
		for i, level := range levels {
			if !onTop(i) {
				continue
			}
			switch depth[i] = level; {
			case cover[i] < 1e-3:
			case c.part == IDs:
				c.out.Plane(0)[r.pixel+i] = p.Random[0]
			default:
				c.out.Plane(0)[r.pixel+i], c.out.Plane(1)[r.pixel+i], c.out.Plane(2)[r.pixel+i] = s.u[first+i], s.v[first+i], p.Random[1]
			}
		}
		return
	}
	reached := levels
	if c.solid {
		reached = s.spare[:r.n]
		levelOfMost(reached, levels, cover, depth, c.out.Plane(c.out.Colors())[r.pixel:])
	}
	for channel := range c.out.Channels {
		row, values := c.out.Plane(channel)[r.pixel:][:r.n], s.channels[channel][first:][:r.n]
		switch {
		case c.merge == Sum, c.merge == Abutting:
			vec.Add(row, row, values)
		case c.merge == Over:
			for i, v := range values {
				row[i] = v + row[i]*(1-cover[i])
			}
		case c.out.Alpha:
			// A lower stamp shows through what the higher ones leave uncovered.
			alpha := c.out.Plane(c.out.Colors())[r.pixel:][:r.n]
			for i, v := range values {
				if levels[i] > depth[i] {
					row[i] = v + row[i]*(1-cover[i])
				} else {
					row[i] += v * (1 - alpha[i])
				}
			}
		default:
			replaceHigher(row, values, levels, depth)
		}
	}
	if c.solid {
		copy(depth, reached)
	} else if c.merge == ZBuffer {
		vec.Max(depth, levels, depth)
	}
}

// levelOfMost gives the level of whichever will show more: a stamp, or what is there already.
func levelOfMost(dst, levels, cover, depth, alpha []float32) {
	for i, level := range levels {
		shown, kept := cover[i]*(1-alpha[i]), alpha[i]
		if level > depth[i] {
			shown, kept = cover[i], alpha[i]*(1-cover[i])
		}
		if dst[i] = depth[i]; shown > kept {
			dst[i] = level
		}
	}
}

// replaceHigherGo copies the values whose level is above the depth. All four have one length.
func replaceHigherGo(dst, values, levels, depth []float32) {
	for i, level := range levels {
		if level > depth[i] {
			dst[i] = values[i]
		}
	}
}
