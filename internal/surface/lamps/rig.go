package lamps

import "math"

// rig is the lamp of each photo.
type rig struct {
	count int
	// toward points from the middle of the frame to each lamp, and halfway is the
	// normal that mirrors it into the camera.
	toward, halfway [Most]vector
	// level is the strength at which a level surface in the middle gets 1.
	level float64
	// nearness is one over the lamps' distance from the middle.
	nearness float64
	strength [Most]float64
	// beam is how much brighter each lamp gets to the right and upwards, as one does that is aimed badly.
	beam [Most][2]float64
}

func newRig(setup Setup, count int) rig {
	r, step := rig{count: count}, 2*math.Pi/float64(count)
	if setup.Clockwise {
		step = -step
	}
	up, out := math.Sincos(setup.Elevation * math.Pi / 180)
	r.level = 1 / up
	for k := range count {
		sin, cos := math.Sincos(setup.First*math.Pi/180 + float64(k)*step)
		r.toward[k], r.strength[k] = vector{out * cos, out * sin, up}, 1
		r.halfway[k] = r.toward[k].plus(vector{z: 1}).normal()
	}
	return r
}

// move takes a lamp a small angle further round, and higher.
func (r *rig) move(k int, round, up float64) {
	t := r.toward[k]
	out := math.Hypot(t.x, t.y)
	t = t.plus(vector{-t.y, t.x, 0}.times(round)).plus(vector{-t.x * t.z / out, -t.y * t.z / out, out}.times(up))
	r.toward[k] = t.normal()
}

// mirrors is near 1 if a glossy surface with this normal would glint under a lamp, and falls off over 15 degrees.
func (r *rig) mirrors(k int, normal vector) float64 {
	lobe := max(normal.dot(r.halfway[k]), 0)
	for range 5 {
		lobe *= lobe
	}
	return lobe
}

// shine gives the light of each lamp at a position.
func (r *rig) shine(lights *[Most]vector, x, y float64) {
	for k := range r.count {
		to := r.toward[k].plus(vector{-x * r.nearness, -y * r.nearness, 0})
		squared := to.dot(to)
		// This is close to an exponential, at a fraction of its cost.
		half := (r.beam[k][0]*x + r.beam[k][1]*y) / 2
		lights[k] = to.times(r.level * r.strength[k] * (1 + half) / ((1 - half) * squared * math.Sqrt(squared)))
	}
}
