package bc

import (
	"math"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
)

func roundTrip(f *Format, b Block) (back Block) {
	coded := make([]byte, f.Bytes)
	f.Encode(coded, &b)
	f.Decode(&back, coded)
	return back
}

func squaredError(a, b *Block, channels int) (sum int) {
	for i := range a {
		for c := range channels {
			sum += (int(a[i][c]) - int(b[i][c])) * (int(a[i][c]) - int(b[i][c]))
		}
	}
	return sum
}

func filled(t Texel) Block { return Block(slices.Repeat([]Texel{t}, len(Block{}))) }

// randomBlock has two colours, mixed at random, and noise. Both vary in strength by the seed.
func randomBlock(seed hash.Seed) (b Block) {
	reach, noise := float64(int(1)<<seed.At(-1).Below(9)), float64(int(1)<<seed.At(-2).Below(8)/2)
	for i := range b {
		for c := range b[i] {
			base, slope := float64(seed.At(100+c).Below(256)), reach*seed.At(200+c).Signed()
			b[i][c] = uint8(min(max(base+slope*seed.At(i).Signed()+noise*seed.At(i).At(c).Signed(), 0), 255))
		}
	}
	return b
}

func withAlpha(b Block, level uint8) Block {
	for i := range b {
		b[i][alpha] = level
	}
	return b
}

// The first texels of blocks that were worked out from the specification.
func TestKnownBlocks(t *testing.T) {
	const countUp2, countUp3 = "\xe4\x00\x00\x00", "\x88\xc6\xfa\x00\x00\x00"
	reds := func(levels ...uint8) (texels []Texel) {
		for _, level := range levels {
			texels = append(texels, Texel{level})
		}
		return texels
	}
	for name, c := range map[string]struct {
		format *Format
		block  string
		want   []Texel
	}{
		"four colours":   {BC1, "\x00\xf8\x1f\x00" + countUp2, []Texel{{255, 0, 0, 255}, {0, 0, 255, 255}, {170, 0, 85, 255}, {85, 0, 170, 255}}},
		"punch-through":  {BC1, "\x1f\x00\x00\xf8" + countUp2, []Texel{{0, 0, 255, 255}, {255, 0, 0, 255}, {127, 0, 127, 255}, {}}},
		"BC2 has four":   {BC2, "\x10\xf8\x00\x00\x00\x00\x00\x00\x1f\x00\x00\xf8" + countUp2, []Texel{{0, 0, 255, 0}, {255, 0, 0, 17}, {85, 0, 170, 136}, {170, 0, 85, 255}}},
		"eight levels":   {BC4, "\x50\x0a" + countUp3, reds(80, 10, 70, 60, 50, 40, 30, 20)},
		"six levels":     {BC4, "\x0a\x3c" + countUp3, reds(10, 60, 20, 30, 40, 50, 0, 255)},
		"signed, eight":  {SignedBC4, "\x1e\xd8" + countUp3, reds(158, 88, 148, 138, 128, 118, 108, 98)},
		"signed, at -1":  {SignedBC4, "\x80\x7b" + countUp3, reds(1, 251, 51, 101, 151, 201, 1, 255)},
		"reserved mode":  {BC7, "\x00" + string(slices.Repeat([]byte{0xff}, 15)), []Texel{{}, {}}},
		"mode 6, in red": {BC7, "\x40\xc0\x1f\x00\x00\x00\x00\x00\xf1\x08\x00\x00\x00\x00\x00\x00", []Texel{{}, {255, 1, 1, 1}, {135, 1, 1, 1}}},
	} {
		var b Block
		if c.format.Decode(&b, []byte(c.block)); !slices.Equal(b[:len(c.want)], c.want) {
			t.Errorf("%s: got %v, want %v", name, b[:len(c.want)], c.want)
		}
	}
}

func TestFlatColorsStay(t *testing.T) {
	for level := range 256 {
		for _, color := range []Texel{{uint8(level), uint8(level), uint8(level), 255}, {uint8(level), uint8(level * 7), uint8(255 - level), uint8(level * 3)}} {
			flat := filled(color)
			for name, f := range map[string]*Format{"BC4": BC4, "BC5": BC5, "BC7": BC7} {
				if back := roundTrip(f, flat); squaredError(&back, &flat, f.Channels) > 0 {
					t.Fatalf("%s turns %v into %v", name, color, back[0])
				}
			}
			// An end of 5 bits alone could be 4 levels off.
			back := roundTrip(BC3, flat)
			for c, most := range []float64{2, 1, 2, 0} {
				if back != filled(back[0]) || math.Abs(float64(back[0][c])-float64(color[c])) > most {
					t.Fatalf("BC3 turns %v into %v", color, back)
				}
			}
		}
	}
}

func TestOpaqueAndClearStay(t *testing.T) {
	for i := range 1000 {
		b := randomBlock(hash.Seed(1).At(i))
		cutOut := b
		for k := range b {
			cutOut[k][alpha] = 255 * uint8(hash.Seed(i).At(k).Below(2))
		}
		for name, f := range map[string]*Format{"BC1": BC1, "BC3": BC3, "BC7": BC7} {
			for _, want := range []Block{withAlpha(b, 255), withAlpha(b, 0), cutOut} {
				for k, texel := range roundTrip(f, want) {
					if texel[alpha] != want[k][alpha] {
						t.Fatalf("%s, block %d: alpha %d became %d", name, i, want[k][alpha], texel[alpha])
					}
				}
			}
		}
	}
}

func TestBC7KeepsASoftEdge(t *testing.T) {
	var ourError, olderError int
	for i := range 2000 {
		seed := hash.Seed(4).At(i)
		b, steepness := randomBlock(seed), float64(int(1)<<seed.At(-3).Below(9))
		across, down, middle := steepness*seed.At(-4).Signed(), steepness*seed.At(-5).Signed(), float64(seed.At(-6).Below(2)*255)
		for k := range b {
			b[k][alpha] = uint8(min(max(middle+across*(float64(k%Side)-1.5)+down*(float64(k/Side)-1.5), 0), 255))
		}
		ours, older := roundTrip(BC7, b), roundTrip(BC3, b)
		for k := range b {
			if want := b[k][alpha]; (want == 0 || want == 255) && ours[k][alpha] != want {
				t.Fatalf("block %d: alpha %d became %d", i, want, ours[k][alpha])
			}
		}
		ourError, olderError = ourError+squaredError(&ours, &b, 4), olderError+squaredError(&older, &b, 4)
	}
	if ourError > olderError {
		t.Errorf("on edges, BC7 is %.2f dB worse than BC3", decibels(ourError, olderError))
	}
}

// The encoder chooses by the error that it reckons, so a decoder must find the same.
func TestEveryBC7LayoutIsWrittenAsItWasFitted(t *testing.T) {
	var layouts []layout
	for number, m := range modes {
		for partition := range uint8(1) << m.partitionBits {
			layouts = append(layouts, layout{number: uint8(number), partition: partition})
		}
	}
	for rotation := range uint8(4) {
		layouts = append(layouts, layout{number: 4, rotation: rotation}, layout{number: 4, rotation: rotation, swap: 1}, layout{number: 5, rotation: rotation})
	}
	for i, l := range slices.Repeat(layouts, 4) {
		b, next := randomBlock(hash.Seed(2).At(i)), trial{layout: l}
		if l.number < 4 {
			b = withAlpha(b, 255)
		}
		next.fit(&b, false, math.MaxInt32)
		next.fit(&b, true, math.MaxInt32)
		var back Block
		coded := make([]byte, BC7.Bytes)
		next.coded().write(coded)
		if decodeBC7(&back, coded); squaredError(&back, &b, 4) != int(next.miss) {
			t.Fatalf("%+v: reckoned an error of %d, and it is %d", l, next.miss, squaredError(&back, &b, 4))
		}
	}
}

func decibels(sum, reference int) float64 { return 10 * math.Log10(float64(sum)/float64(reference)) }

func TestBC7ForecastsNearlyTheBestLayout(t *testing.T) {
	var ours, best int
	for i := range 100 {
		b := withAlpha(randomBlock(hash.Seed(3).At(i)), 255)
		back, least := roundTrip(BC7, b), int32(math.MaxInt32)
		for number, m := range modes {
			for variant := range uint8(64) {
				next := trial{layout: layout{number: uint8(number), partition: variant % (1 << m.partitionBits)}}
				if m.lone != nil {
					next.rotation, next.swap = variant%4, variant/4%2*uint8(5-number)
				}
				if next.fit(&b, false, least) {
					least = next.miss
				}
			}
		}
		ours, best = ours+squaredError(&back, &b, 4), best+int(least)
	}
	if lost := decibels(ours, best); lost > 0.2 {
		t.Errorf("the forecast loses %.2f dB to trying every layout", lost)
	}
}

func TestBC4IsNearlyAsGoodAsEveryPairOfEnds(t *testing.T) {
	var ours, best int
	for i := range 60 {
		b := randomBlock(hash.Seed(4).At(i))
		var values [16]uint8
		for k := range b {
			b[k][0] = 64 + b[k][0]/2 // away from 0 and 255, which are kept at a cost
			values[k] = b[k][0]
		}
		back, least := roundTrip(BC4, b), math.MaxInt
		for high := 48; high < 208; high++ {
			for low := 48; low <= high; low++ {
				_, miss := codeChannel(&values, high, low)
				least = min(least, miss)
			}
		}
		ours, best = ours+squaredError(&back, &b, 1), best+least
	}
	if lost := decibels(ours, best); lost > 0.2 {
		t.Errorf("the search loses %.2f dB", lost)
	}
}
