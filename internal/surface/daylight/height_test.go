package daylight

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/raster"
)

var (
	unaided         = Hints{FindAngle: true, FindJoints: true}
	brick, pale     = [3]float64{0.3, 0.1, 0.06}, [3]float64{0.6, 0.55, 0.48}
	sooty, limewash = [3]float64{0.05, 0.04, 0.035}, [3]float64{0.7, 0.7, 0.7}
)

func TestTheSunIsFoundAndBumpsComeOutAsBumps(t *testing.T) {
	for seed, degrees := range []float64{30, 100, 155} {
		s := pebbles(uint64(seed))
		photo := s.sunlit(degrees)
		if found := Examine(serial, photo, unaided); !found.Sunny || math.Abs(found.Angle-degrees) > 10 {
			t.Errorf("a sun at %g is found as %+v", degrees, found)
		}
		if r := correlation(valueOf(Height(serial, photo, unaided)), s.height); r < 0.7 {
			t.Errorf("under a sun at %g the height correlates by %.2f", degrees, r)
		}
	}
}

func TestAGivenAngleIsBelieved(t *testing.T) {
	s := pebbles(3)
	photo := s.sunlit(260)
	right, wrong := Height(serial, photo, Hints{Angle: 260}), Height(serial, photo, Hints{Angle: 80})
	if a, b := correlation(valueOf(right), s.height), correlation(valueOf(wrong), s.height); a < 0.7 || b > -0.2 {
		t.Errorf("the height correlates by %.2f with the true angle, and %.2f with its opposite", a, b)
	}
}

func TestHollowsLieLowUnderAnEvenSky(t *testing.T) {
	s := pebbles(4)
	photo := s.overcast()
	if found := Examine(serial, photo, unaided); found.Sunny || found.Flat {
		t.Errorf("found %+v", found)
	}
	// Open ground is as light as the top of a pebble, so no method gets far here.
	if r, simple := correlation(valueOf(Height(serial, photo, unaided)), s.height), correlation(valueOf(photo), s.height); r < max(simple, 0.6) {
		t.Errorf("the height correlates by %.2f, and the brightness by %.2f", r, simple)
	}
}

func TestJointsLieLowWhateverTheirColour(t *testing.T) {
	for _, mortar := range [][3]float64{pale, sooty} {
		s := wall(brick, mortar)
		photo := s.overcast()
		if r := correlation(valueOf(Height(serial, photo, unaided)), s.height); r < 0.7 {
			t.Errorf("with mortar of %v the height correlates by %.2f", mortar, r)
		}
		if found := Examine(serial, photo, unaided); found.LightJoints != (mortar == pale) {
			t.Errorf("with mortar of %v, found %+v", mortar, found)
		}
		if r := correlation(valueOf(Height(serial, photo, Hints{FindAngle: true})), s.height); mortar == pale && r > 0 {
			t.Errorf("light lines lie low though they were said not to be joints: the height correlates by %.2f", r)
		}
	}
}

func TestWideLightJointsDoNotBreakWhereTheyMeet(t *testing.T) {
	across, down := func(_, y int) bool { return y%64 < 14 }, func(x, y int) bool { return (x+y/64%2*96)%side < 14 }
	joint := func(x, y int) bool { return across(x, y) || down(x, y) }
	photo := scene{paint: func(int, int) [3]float64 { return brick }}.painted(joint, func([3]float64) [3]float64 { return limewash }).albedo()
	height := valueOf(Height(serial, photo, unaided))
	bricks := meanOf(height, func(x, y int) bool { return !joint(x, y) })
	if meeting, usual := bricks-meanOf(height, disc(103, 71, 5)), bricks-meanOf(height, joint); meeting < 0.8*usual || usual < 0.3 {
		t.Errorf("the joints are %.2f deep, and %.2f where they meet", usual, meeting)
	}
}

func TestWhereDarkJointsCrossIsNoStain(t *testing.T) {
	joint := func(x, y int) bool { return x/14 == 6 || y/14 == 6 }
	photo := scene{paint: sand}.painted(joint, func([3]float64) [3]float64 { return sooty }).albedo()
	height := valueOf(Height(serial, photo, unaided))
	stones := meanOf(height, func(x, y int) bool { return !joint(x, y) })
	if crossing, usual := stones-meanOf(height, disc(91, 91, 5)), stones-meanOf(height, joint); crossing < 0.8*usual || usual < 0.3 {
		t.Errorf("the joints are %.2f deep, and %.2f where they cross", usual, crossing)
	}
}

func TestLightTreadsAreNoJoints(t *testing.T) {
	tread := func(x, y int) bool {
		if x, y = x+side, y+side; (x/48+y/48)%2 == 0 {
			x, y = y, x
		}
		return x%48 >= 6 && x%48 < 42 && y%16 >= 6 && y%16 < 11
	}
	plate := scene{func(x, y int) float64 { return map[bool]float64{true: 1.5}[tread(x, y)] }, sand}.
		painted(tread, func([3]float64) [3]float64 { return limewash })
	photo := plate.overcast()
	if r := correlation(valueOf(Height(serial, photo, unaided)), plate.height); r < 0.7 || Examine(serial, photo, unaided).LightJoints {
		t.Errorf("the height correlates by %.2f", r)
	}
	if r := correlation(valueOf(Height(serial, photo, Hints{FindAngle: true, LightJoints: true})), plate.height); r > -0.5 {
		t.Errorf("lines that were said to be joints correlate with ridges by %.2f", r)
	}
}

// counting is a Worker that adds up the pixels of the planes that it hands out.
type counting struct {
	raster.Serial
	pixels int
}

func (c *counting) NewImage(f raster.Format) *raster.Image {
	c.pixels += f.Channels * f.Pixels()
	return c.Serial.NewImage(f)
}

func TestTheGrainTakesFewPlanesOfThePhotosSize(t *testing.T) {
	small, w := pebbles(1).overcast(), new(counting)
	r, photo := read(reduce(w, small), unaided), small.Resample(serial, small.Scaled(4))
	w.pixels = 0
	r.withGrain(r.soft, photo)
	if planes := float64(w.pixels) / float64(photo.Pixels()); planes < 1 || planes > 5 {
		t.Errorf("it takes %.1f planes", planes)
	}
}

func TestStainsAndBloomStayLevel(t *testing.T) {
	darker := func(paint [3]float64) [3]float64 { return scaled(paint, 0.45) }
	for name, c := range map[string]struct {
		scene
		photo  func(scene) *raster.Image
		patch  func(x, y int) bool
		change func([3]float64) [3]float64
	}{
		"a stain under overcast": {pebbles(5), scene.overcast, disc(90, 100, 22), darker},
		"a stain in sun":         {pebbles(6), func(s scene) *raster.Image { return s.sunlit(120) }, disc(90, 100, 22), darker},
		"bloom on a brick":       {wall(brick, pale), scene.overcast, disc(98, 110, 7), func([3]float64) [3]float64 { return limewash }},
	} {
		clean, stained := valueOf(Height(serial, c.photo(c.scene), unaided)), valueOf(Height(serial, c.photo(c.painted(c.patch, c.change)), unaided))
		moved := difference(stained, clean)
		if sunk := (meanOf(moved, everywhere) - meanOf(moved, c.patch)) / spreadOf(clean); math.Abs(sunk) > 0.5 {
			t.Errorf("%s sinks by %.2f of the height's deviation", name, sunk)
		}
	}
}

func TestTheUserSaysWhatLiesHigh(t *testing.T) {
	// These joints are as light as the bricks, so only their hue tells.
	moss := [3]float64{0.08, 0.17, 0.05}
	s := wall(brick, moss)
	photo := s.albedo()
	picked := [4]float32{photo.At(0, 0, 0), photo.At(1, 0, 0), photo.At(2, 0, 0)}
	low, high := Height(serial, photo, Hints{FindAngle: true, Low: &picked}), Height(serial, photo, Hints{FindAngle: true, High: &picked})
	if a, b := correlation(valueOf(low), s.height), correlation(valueOf(high), s.height); a < 0.7 || b > -0.7 {
		t.Errorf("the height correlates by %.2f with the joints' colour low, and %.2f with it high", a, b)
	}
	absent := [4]float32{0, 0, 1}
	if r := correlation(valueOf(Height(serial, photo, Hints{FindAngle: true, FindJoints: true, High: &absent})), valueOf(Height(serial, photo, unaided))); r < 0.99 {
		t.Errorf("a colour that is not there changes the height: it correlates by %.2f", r)
	}
}

func TestAnEvenPhotoGivesAFlatMaterial(t *testing.T) {
	for _, level := range []float64{0, 0.5, 1} {
		photo := grey(func(int, int) float64 { return level })
		height := valueOf(Height(serial, photo, unaided))
		if mean, deviation := measure(height, everywhere); math.Abs(mean-0.5) > 1e-3 || deviation > 1e-3 || !Examine(serial, photo, unaided).Flat {
			t.Errorf("a level of %g gives a height of %g ± %g", level, mean, deviation)
		}
		if mean, deviation := measure(valueOf(Delight(serial, photo, Removal{Hints: unaided, Amount: 1})), everywhere); math.Abs(mean-level) > 1e-3 || deviation > 1e-3 {
			t.Errorf("a level of %g gives an albedo of %g ± %g", level, mean, deviation)
		}
	}
}

func BenchmarkHeightAndDelight(b *testing.B) {
	photo := pebbles(1).sunlit(120).Resample(serial, raster.Size{W: 4096, H: 4096, D: 1})
	for b.Loop() {
		Height(serial, photo, unaided)
		Delight(serial, photo, Removal{Hints: unaided, Amount: 1})
	}
}
