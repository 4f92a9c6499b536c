package fontfile

import (
	"encoding/binary"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"
)

// nested makes each of the first capitals of Go Mono out of four of the one that lies step further on.
func nested(capitals, step int) []byte {
	const glyphOfA, byOffset, moreFollow = 36, 2, 32
	ttf, starts := slices.Clone(gomono.TTF), map[string]int{}
	for _, entry := range entries(ttf) {
		starts[string(entry[:4])] = int(number(entry, 8))
	}
	for id := glyphOfA; id < glyphOfA+capitals; id++ {
		glyph := []byte{0xff, 0xff, 9: 0}
		for _, flags := range []byte{byOffset | moreFollow, byOffset | moreFollow, byOffset | moreFollow, byOffset} {
			glyph = append(glyph, 0, flags, 0, byte(id+step), 0, 0)
		}
		copy(ttf[starts["glyf"]+int(binary.BigEndian.Uint32(ttf[starts["loca"]+4*id:])):], glyph)
	}
	return ttf
}

func TestGlyphsThatMultiplyAreRefused(t *testing.T) {
	if _, err := Open(nested(3, 1), ""); err != nil {
		t.Error(err)
	}
	for _, data := range [][]byte{nested(19, 1), nested(1, 0), asWOFF(nested(19, 1))} {
		if _, err := Open(data, ""); err == nil || !strings.Contains(err.Error(), "its glyph 36") {
			t.Errorf("got %v", err)
		}
	}
}
