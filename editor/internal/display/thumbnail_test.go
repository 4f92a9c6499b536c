package display

import (
	"testing"

	"github.com/tilewright/tilewright/raster"
)

// brightestOnACard is the highest level of a picture's thumbnail, once that is as small as a card has it.
func brightestOnACard(channels int, level func(x, y int) float32) (brightest int) {
	m := raster.New(raster.Format{Size: raster.Size{W: 256, H: 256, D: 1}, Channels: channels})
	for c := range channels {
		for i := range m.Pixels() {
			m.Plane(c)[i] = level(i%256, i/256)
		}
	}
	for _, c := range Thumbnail(m, 96).Reduced(40).Pix {
		brightest = max(brightest, int(c&0xff))
	}
	return brightest
}

func TestSparseAndDimPicturesAreNotBlackAndDarkOnesStayDark(t *testing.T) {
	where := func(marked func(x, y int) bool, level float32) func(x, y int) float32 {
		return func(x, y int) float32 {
			if marked(x, y) {
				return level
			}
			return 0
		}
	}
	for name, c := range map[string]struct {
		channels, lo, hi int
		level            func(x, y int) float32
	}{
		"points":       {1, 200, 255, where(func(x, y int) bool { return x%50 == 9 && y%50 == 9 }, 1)},
		"thin scratch": {1, 100, 255, where(func(x, y int) bool { return x == y || x == 99 }, 0.2)},
		"dim mask":     {1, 150, 230, where(func(x, _ int) bool { return x < 100 }, 0.004)},
		"black":        {1, 0, 0, func(_, _ int) float32 { return 0 }},
		"dark level":   {1, 10, 10, func(_, _ int) float32 { return 0.04 }},
		"dark albedo":  {3, 10, 15, func(x, _ int) float32 { return 0.03 + float32(x)/10000 }},
		"plain ramp":   {1, 126, 128, func(x, _ int) float32 { return float32(x) / 510 }},
	} {
		if got := brightestOnACard(c.channels, c.level); got < c.lo || got > c.hi {
			t.Errorf("%s: the brightest level is %d, not %d to %d", name, got, c.lo, c.hi)
		}
	}
}
