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
	// wholeDepth holds the level of the topmost stamp, if that must last from one load to the next.
	wholeDepth *raster.Image
}

func (c *canvas) needsDepth() bool { return c.part != Picture || c.merge == ZBuffer }

func newCanvas(w raster.Worker, source raster.Format, merge Merge, part Part) *canvas {
	c, format := &canvas{source: source, merge: merge, part: part}, source
	if part != Picture {
		format = raster.Grey(source.Size, raster.XY)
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
	channels            [4][]float32
	cover, level, spare []float32
}

// lay merges a stamp's samples, from the one numbered first, into the pixels of a run.
func (b *brush) lay(r run, s *samples, first int) {
	cover, levels := s.cover[first:][:r.n], s.level[first:][:r.n]
	var depth []float32
	if b.needsDepth() {
		depth = b.depth[r.pixel-b.firstDeep:][:r.n]
	}
	if b.part != Picture && b.merge == Over {
		b.layMarksOver(r, s, first, depth)
		return
	}
	reached := levels
	if b.solid {
		reached = s.spare[:r.n]
		levelOfMost(reached, levels, cover, depth, b.out.Plane(b.out.Colors())[r.pixel:])
	}
	for channel := range b.out.Channels {
		row, values := b.out.Plane(channel)[r.pixel:][:r.n], s.channels[channel][first:][:r.n]
		switch {
		case b.part != Picture:
			replaceHigher(row, values, s.spare[first:][:r.n], depth)
		case b.merge == Sum, b.merge == Abutting:
			vec.Add(row, row, values)
		case b.merge == Over:
			layOver(row, values, cover)
		case b.out.Alpha:
			layAmong(row, values, cover, b.out.Plane(b.out.Colors())[r.pixel:][:r.n], levels, depth)
		default:
			replaceHigher(row, values, levels, depth)
		}
	}
	if b.solid {
		copy(depth, reached)
	} else if b.needsDepth() {
		vec.Max(depth, levels, depth)
	}
}

// layMarksOver marks the pixels that a stamp mostly covers, and those that it is the first to touch.
func (b *brush) layMarksOver(r run, s *samples, first int, depth []float32) {
	for i, cover := range s.cover[first:][:r.n] {
		if cover >= 0.5 || cover > faint && depth[i] == 0 {
			depth[i] = s.level[first+i]
			for c := range b.out.Channels {
				b.out.Plane(c)[r.pixel+i] = s.channels[c][first+i]
			}
		}
	}
}

// layOverGo lays premultiplied values on dst. All three have one length.
func layOverGo(dst, values, cover []float32) {
	dst, cover = dst[:len(values)], cover[:len(values)]
	for i, v := range values {
		dst[i] = v + float32(dst[i]*(1-cover[i]))
	}
}

// layAmongGo is layOverGo where the level is above the depth. Elsewhere the values
// show through what the higher stamps, of this alpha, leave uncovered.
func layAmongGo(dst, values, cover, alpha, levels, depth []float32) {
	n := len(values)
	dst, cover, alpha, levels, depth = dst[:n], cover[:n], alpha[:n], levels[:n], depth[:n]
	for i, v := range values {
		if levels[i] > depth[i] {
			dst[i] = v + float32(dst[i]*(1-cover[i]))
		} else {
			dst[i] += float32(v * (1 - alpha[i]))
		}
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
	dst, values, depth = dst[:len(levels)], values[:len(levels)], depth[:len(levels)]
	for i, level := range levels {
		if level > depth[i] {
			dst[i] = values[i]
		}
	}
}
