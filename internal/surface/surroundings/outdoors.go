package surroundings

import (
	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
)

// outline is the width of an edge against the sky, in radians.
const outline = 0.012

// clouds is a noise on a level sheet overhead, which curves down at the horizon.
func clouds(d space.Vector, across, along float32) float32 {
	return billows(across*d.X/(d.Y+0.2), along*d.Z/(d.Y+0.2)+40)
}

// ground places a direction below the horizon on the ground, where the eye is 1 high.
// Past a few steps, detail is too fine to keep.
func ground(d space.Vector) (x, z, detail float32) {
	down := max(-d.Y, 0.02)
	return d.X / down, d.Z / down, past(down, 0.16, 0.25)
}

// trees is how much a line of them covers a direction, and how light their leaves are there.
func trees(d space.Vector, tallest float32) (cover, leaves float32) {
	if d.Y > tallest+outline || d.Y < -0.04 {
		return 0, 0
	}
	leaves = billows(22*(d.X+d.Y)+60, 22*(d.Z-d.Y))
	top := tallest * (0.75*past(billows(4*d.X+20, 4*d.Z), 0.5, 0.5) + 0.25*leaves)
	return past(top, d.Y, outline) * past(d.Y, -0.03, outline), 0.4 + 1.2*leaves
}

// A facade is what a ring of houses shows in a direction.
type facade struct {
	cover, window float32
	// house and pane are random numbers, the same all over one.
	house, pane float32
}

// houses leaves a gap in the ring at a bearing.
func houses(d space.Vector, gap float64) facade {
	if d.Y < -0.05 || d.Y > 0.4 {
		return facade{}
	}
	bearing, _ := d.Angles()
	const count = 18
	house, across := whole(float32(bearing-gap+360)/360*count + 1)
	if house %= count; house < 2 || random(house, 3) < 0.25 {
		return facade{}
	}
	// Its front is flat, so the roof's line sinks to the sides.
	rise := d.Y / tone.Sqrt(1-d.Y*d.Y) * (1 + 0.06*(across-0.5)*(across-0.5))
	top := 0.06 * (2.5 + float32(int(4*random(house, 1))))
	column, x := whole(5 * across)
	floor, y := whole(rise / 0.06)
	return facade{
		cover:  within(across, 0.5, 0.47, 3*outline) * past(top, rise, outline) * past(d.Y, -0.04, outline),
		window: within(x, 0.5, 0.22, 0.18) * within(y, 0.5, 0.27, 0.2) * past(top-0.03, rise, outline) * past(rise, 0, outline),
		house:  random(house, 2), pane: random(5*house+column, floor+9),
	}
}

// glow is 1 towards a light, and falls off the faster the larger the power of two.
func glow(d, light space.Vector, squarings int) float32 {
	g := (1 + d.Dot(light)) / 2
	for range squarings {
		if g *= g; g < 1e-6 {
			return 0
		}
	}
	return g
}

var (
	overcastKey = Key{Bearing: -45, Height: 52, Color: space.V(0.3, 0.295, 0.28), Radius: 0.4}
	sunnyKey    = Key{Bearing: -45, Height: 42, Color: space.V(1.4, 1.27, 1.06), Radius: sunRadius}
	duskKey     = Key{Bearing: -45, Height: 13, Color: space.V(1.45, 0.8, 0.38), Radius: 0.04}

	veiledSun, highSun, lowSun = overcastKey.towards(), sunnyKey.towards(), duskKey.towards()
)

// overcast is a field with a line of trees, under a sky that is brightest overhead (Moon and Spencer).
func overcast(d space.Vector) (light space.Vector) {
	if d.Y > -0.02 {
		light = space.V(0.96, 1, 1.06).Times((0.62 + 0.5*d.Y + 0.6*glow(d, veiledSun, 3)) * (0.5 + past(clouds(d, 2, 2), 0.5, 0.9)))
	} else {
		x, z, detail := ground(d)
		light = space.V(0.15, 0.165, 0.115).Towards(space.V(0.23, 0.215, 0.195), detail*past(billows(x+80, z), 0.45, 0.3))
	}
	cover, leaves := trees(d, 0.3)
	return light.Towards(space.V(0.07, 0.09, 0.07).Times(leaves), cover)
}

// sunny is a paved square among houses and trees.
func sunny(d space.Vector) (light space.Vector) {
	if low := 1 - d.Y; d.Y > -0.02 {
		light = space.V(0.14, 0.26, 0.55).Towards(space.V(0.6, 0.7, 0.82), low*low*low*low).Plus(space.V(0.75, 0.68, 0.52).Times(glow(d, highSun, 6)))
		cloud := clouds(d, 1.7, 1.7)
		light = light.Towards(space.V(1.35, 1.3, 1.24).Times(1-0.45*past(cloud, 0.76, 0.25)), past(cloud, 0.63, 0.12)*past(d.Y, 0.08, 0.2))
	} else {
		x, z, detail := ground(d)
		i, _ := whole(2 * x)
		j, _ := whole(2 * z)
		light = space.V(0.29, 0.255, 0.21).Times(1 + detail*(0.35*(random(i, j)-0.5)-0.4*max(lines(2*x, 0.025, 0.06), lines(2*z, 0.025, 0.06))))
	}
	cover, leaves := trees(d, 0.2)
	light = light.Towards(space.V(0.06, 0.1, 0.035).Times(leaves), cover)
	f := houses(d, 100)
	wall := space.V(0.5, 0.27, 0.18).Towards(space.V(0.72, 0.66, 0.55), f.house).Times(0.35 + max(-d.Dot(highSun), 0))
	return light.Towards(wall.Towards(space.V(0.04, 0.06, 0.09), f.window), f.cover)
}

// dusk is a town with lit windows, and the sun about to set in a gap.
func dusk(d space.Vector) (light space.Vector) {
	near := glow(d, lowSun, 2)
	if low := 1 - d.Y; d.Y > -0.02 {
		haze := space.V(0.46, 0.36, 0.46).Towards(space.V(1.6, 0.72, 0.26), near)
		light = space.V(0.15, 0.21, 0.42).Towards(haze, low*low*low).Plus(space.V(1.8, 1, 0.35).Times(glow(d, lowSun, 7)))
		light = light.Towards(space.V(0.36, 0.27, 0.36).Towards(space.V(1.5, 0.62, 0.36), near), 0.8*past(clouds(d, 0.9, 3), 0.62, 0.22)*past(d.Y, 0.08, 0.2))
	} else {
		x, z, detail := ground(d)
		light = space.V(0.085, 0.08, 0.1).Plus(space.V(0.5, 0.24, 0.1).Times(glow(d, lowSun, 3))).Times(1 + detail*(billows(2*x+120, 2*z)-0.5))
	}
	cover, leaves := trees(d, 0.12)
	light = light.Towards(space.V(0.025, 0.028, 0.035).Times(leaves), cover)
	f := houses(d, duskKey.Bearing)
	wall := space.V(0.04, 0.042, 0.06).Plus(space.V(0.26, 0.13, 0.06).Times(max(-d.Dot(lowSun), 0) * (0.5 + f.house)))
	return light.Towards(wall.Towards(space.V(3, 2, 0.9).Times(past(f.pane, 0.7, 0.2)), f.window), f.cover)
}
