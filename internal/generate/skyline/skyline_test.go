package skyline

import (
	"image"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
)

func TestRectanglesLieApartAndFillMostOfTheFrame(t *testing.T) {
	frame := image.Pt(300, 200)
	for trial := range 20 {
		var sizes []image.Point
		for area := 0; area < frame.X*frame.Y*3/4; {
			seed := hash.Seed(1).At(trial).At(len(sizes))
			size := image.Pt(1+seed.At(0).Below(50), 1+seed.At(1).Below(50))
			sizes, area = append(sizes, size), area+size.X*size.Y
		}
		corners, fits := Pack(sizes, frame)
		if !fits {
			t.Fatalf("trial %d: three quarters of the frame's area do not fit", trial)
		}
		var taken []image.Rectangle
		for i, corner := range corners {
			r := image.Rectangle{corner, corner.Add(sizes[i])}
			if !r.In(image.Rectangle{Max: frame}) || slices.ContainsFunc(taken, r.Overlaps) {
				t.Fatalf("trial %d: %v leaves the frame, or overlaps another", trial, r)
			}
			taken = append(taken, r)
		}
	}
}

func TestOnlyWhatFitsIsPacked(t *testing.T) {
	quarters := slices.Repeat([]image.Point{{5, 5}}, 4)
	for frame, want := range map[image.Point]bool{{10, 10}: true, {20, 5}: true, {9, 19}: false, {4, 100}: false} {
		if _, fits := Pack(quarters, frame); fits != want {
			t.Errorf("in %v, fitting is %v", frame, fits)
		}
	}
}
