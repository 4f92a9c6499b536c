package surroundings

import (
	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
)

// A softbox is a flat light that faces the middle, a unit away.
type softbox struct {
	towards, right, up, color space.Vector
	halfWidth, halfHeight     float32
	// edge is how soft its outline is.
	edge float32
}

func softboxAt(bearing, height float64, halfWidth, halfHeight, edge float32, color space.Vector) softbox {
	b := softbox{towards: space.Heading(bearing, height), color: color, halfWidth: halfWidth, halfHeight: halfHeight, edge: edge}
	b.right, b.up = b.towards.Square()
	return b
}

var (
	studioKey = Key{Bearing: -45, Height: 35, Color: space.V(0.9, 0.86, 0.79), Radius: 0.12}
	softboxes = []softbox{
		softboxAt(studioKey.Bearing, studioKey.Height, 0.23, 0.19, 0.02, space.V(7, 6.7, 6.2)),
		softboxAt(62, 8, 0.2, 0.5, 0.02, space.V(0.9, 0.97, 1.1)),
		softboxAt(132, 14, 0.07, 0.62, 0.015, space.V(5.2, 5.7, 6.6)),
		softboxAt(-122, 12, 0.06, 0.55, 0.015, space.V(3.6, 3.4, 3.1)),
		softboxAt(180, 78, 0.55, 0.14, 0.02, space.V(2, 2, 2.05)),
		// Flat faces mirror little of the room, so these spread wide.
		softboxAt(-165, 38, 0.55, 0.25, 0.5, space.V(0.8, 0.8, 0.82)),
		softboxAt(-30, -24, 0.5, 0.22, 0.4, space.V(0.42, 0.41, 0.39)),
		softboxAt(125, -28, 0.45, 0.2, 0.4, space.V(0.2, 0.21, 0.23)),
	}
)

// studio is a dim round room with a paler floor, and softboxes.
func studio(d space.Vector) space.Vector {
	low := 1 - tone.Abs(d.Y)
	wall, floor := space.V(0.07, 0.074, 0.083).Times(0.6+1.6*low*low*low), space.V(0.1, 0.098, 0.094).Times(1.3-0.95*low*low*low*low)
	light := floor.Towards(wall, past(d.Y, -0.06, 0.03))
	for i := range softboxes {
		b := &softboxes[i]
		if ahead := d.Dot(b.towards); ahead > 0.5 {
			x, y := d.Dot(b.right)/ahead, d.Dot(b.up)/ahead
			cover := within(x, 0, b.halfWidth, b.edge) * within(y, 0, b.halfHeight, b.edge)
			// The lamp shows through the middle of the cloth.
			x, y = x/b.halfWidth, y/b.halfHeight
			light = light.Plus(b.color.Times(cover * 1.3 / (1 + 0.5*(x*x+y*y))))
		}
	}
	return light
}

var interiorKey = Key{Bearing: -61, Height: 18, Color: space.V(0.85, 0.85, 0.87), Radius: 0.14}

// The room's floor and ceiling, and how far its walls are, in metres.
const roomFloor, roomCeiling, roomX, roomZ = -1.2, 2.1, 3, 3.8

// interior is a room with tall windows on the left, a wooden floor, and lamps in the ceiling.
func interior(d space.Vector) space.Vector {
	toSide, toEnd := roomX/(tone.Abs(d.X)+1e-6), roomZ/(tone.Abs(d.Z)+1e-6)
	toLevel := tone.Pick(d.Y < 0, -roomFloor, roomCeiling) / (tone.Abs(d.Y) + 1e-6)
	distance := min(toSide, toEnd, toLevel)
	p, blur := d.Times(distance), 0.012*distance
	// Daylight fades across the room, and the corners are dim.
	x, y, z := 1-tone.Abs(p.X)/roomX, min(p.Y-roomFloor, roomCeiling-p.Y)/2, 1-tone.Abs(p.Z)/roomZ
	lit := (1.15 - 0.1*p.X) * (0.6 + 0.4*tone.Ease(2.2*(x+y+z-max(x, y, z))))
	wall := space.V(0.25, 0.215, 0.175).Towards(space.V(0.09, 0.11, 0.1), past(-0.45, p.Y, blur)).Times(lit)
	box := func(along, middle, half, y, halfHeight float32) float32 {
		return within(along, middle, half, blur) * within(p.Y, y, halfHeight, blur)
	}
	switch {
	case distance == toLevel && d.Y < 0:
		plank, _ := whole(p.X * 5)
		length, _ := whole(p.Z*0.6 + random(plank, 0))
		patch := within(p.X, -1.5, 0.75, 0.25) * lines(p.Z/2.2+0.25, 0.27, 0.08)
		return space.V(0.2, 0.125, 0.07).Times((0.75 + 0.5*random(plank, length)) * (lit + 3*patch))
	case distance == toLevel:
		lamp := lines(p.X/2.6+0.5, 0.07, blur/2) * lines(p.Z/2.6, 0.07, blur/2)
		return space.V(0.27, 0.25, 0.22).Times(lit*(1-0.45*lines(p.Z/1.3+0.5, 0.06, blur))).Towards(space.V(9, 7, 4.6), lamp)
	case distance == toSide && d.X < 0:
		_, bay := whole(p.Z/2.2 + 0.75)
		glass := box(2.2*bay, 1.1, 0.62, 0.7, 0.95) * within(p.Z, -0.55, 3.1, blur) * (1 - within(2.2*bay, 1.1, 0.03, blur)) * (1 - lines((p.Y-0.38)/0.64, 0.04, blur))
		view := space.V(1.3, 1.6, 1).Towards(space.V(5, 5.5, 6.2), past(p.Y, 0.8*billows(2*p.Z, 2*p.Y)-0.2, 0.1))
		return wall.Times(0.55).Towards(view, glass)
	case distance == toSide:
		door := wall.Towards(space.Grey(0.04), box(p.Z, 1.4, 0.58, -0.2, 1.08)).Towards(space.V(1.5, 1.15, 0.7), box(p.Z, 1.4, 0.48, -0.25, 1))
		return door.Towards(space.Grey(0.02), box(p.Z, -1.3, 0.9, 0.65, 0.55)).Towards(space.V(0.14, 0.26, 0.36), box(p.Z, -1.3, 0.82, 0.65, 0.47))
	case d.Z < 0:
		book, _ := whole(p.X * 7)
		shelf, up := whole(p.Y * 2.2)
		spine := space.V(0.08+0.25*random(book, shelf), 0.07+0.1*random(book, shelf), 0.05+0.12*random(shelf, book))
		return wall.Towards(spine.Towards(space.Grey(0.02), past(up, 0.7, 0.15)), box(p.X, 0.5, 1.5, 0.1, 1.3))
	}
	return wall.Towards(space.V(0.2, 0.05, 0.04), box(p.X, 0.3, 1.2, -0.8, 0.45)).Towards(space.V(0.5, 0.47, 0.4), box(p.X, 0.3, 0.7, 0.75, 0.45))
}
