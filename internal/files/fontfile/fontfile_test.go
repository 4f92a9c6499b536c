package fontfile

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/tilewright/tilewright/internal/tools/testenv"
)

func entries(ttf []byte) [][]byte {
	return slices.Collect(slices.Chunk(ttf[12:][:16*int(binary.BigEndian.Uint16(ttf[4:]))], 16))
}

func collection(fonts ...[]byte) []byte {
	file := binary.BigEndian.AppendUint32([]byte("ttcf\x00\x01\x00\x00"), uint32(len(fonts)))
	file = append(file, make([]byte, 4*len(fonts))...)
	for i, ttf := range fonts {
		start := len(file)
		binary.BigEndian.PutUint32(file[12+4*i:], uint32(start))
		file = append(file, ttf...)
		for _, entry := range entries(file[start:]) {
			binary.BigEndian.PutUint32(entry[8:], uint32(number(entry, 8))+uint32(start))
		}
	}
	return file
}

func asWOFF(ttf []byte) []byte {
	list := entries(ttf)
	file := slices.Concat([]byte("wOFF"), ttf[:4], make([]byte, 4), ttf[4:6], make([]byte, 30+20*len(list)))
	for i, entry := range list {
		table := ttf[number(entry, 8):][:number(entry, 12)]
		var packed bytes.Buffer
		w := zlib.NewWriter(&packed)
		_, _ = w.Write(table)
		if _ = w.Close(); packed.Len() < len(table) {
			table = packed.Bytes()
		}
		for j, field := range []int64{number(entry, 0), int64(len(file)), int64(len(table)), number(entry, 12)} {
			binary.BigEndian.PutUint32(file[44+20*i+4*j:], uint32(field))
		}
		file = append(file, table...)
	}
	return file
}

func TestEachFormatGivesItsFont(t *testing.T) {
	both := collection(goregular.TTF, gomono.TTF)
	for _, c := range []struct {
		data             []byte
		extension, style string
		mono             bool
	}{{gomono.TTF, ".ttf", "", true}, {asWOFF(gomono.TTF), ".woff", "", true}, {both, ".ttc", "", false}, {both, ".ttc", " mono", true}} {
		extension, _ := Identify(c.data)
		face, err := Open(c.data, c.style)
		if err != nil || extension != c.extension {
			t.Fatalf("%s: taken for %q, %v", c.extension, extension, err)
		}
		i, _ := face.NominalGlyph('i')
		m, _ := face.NominalGlyph('m')
		if mono := face.HorizontalAdvance(i) == face.HorizontalAdvance(m); mono != c.mono {
			t.Errorf("%s %q: monospaced is %v", c.extension, c.style, mono)
		}
	}
}

func TestABadFontIsRefused(t *testing.T) {
	bomb := asWOFF(gomono.TTF)
	binary.BigEndian.PutUint32(bomb[44+12:], 1<<31)
	for want, data := range map[string][]byte{
		"known format":                      []byte("hello"),
		"WOFF2":                             []byte("wOF2...."),
		"but the file ends at byte 5000":    gomono.TTF[:5000],
		"may take 256 MB":                   bomb,
		"at byte 8 it claims":               []byte("ttcf\x00\x01\x00\x00\xff\xff\xff\xff"),
		`"Heavy", only Go Regular, Go Mono`: collection(goregular.TTF, gomono.TTF),
	} {
		if _, err := Open(data, "Heavy"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzIdentify(f *testing.F) {
	f.Add(gomono.TTF[:300])
	f.Add(asWOFF(gomono.TTF)[:400])
	f.Add(collection(gomono.TTF)[:300])
	f.Fuzz(func(t *testing.T, data []byte) {
		if extension, err := Identify(data); err == nil && !slices.Contains(Extensions(), extension) {
			t.Errorf("taken for %q", extension)
		}
	})
}

func TestAVariableFontsStyles(t *testing.T) {
	data, err := os.ReadFile(filepath.Join(testenv.Root(t), "internal/tools/frozen/testdata/files/bars.ttf"))
	if err != nil {
		t.Fatal(err)
	}
	// Its H starts with a stem from 60 to 120, which is 100 wider at a weight of 900.
	for style, want := range map[string]float32{"": 120, "bold": 195, "Extra": 220} {
		face, err := Open(data, style)
		if err != nil {
			t.Fatal(err)
		}
		id, _ := face.NominalGlyph('H')
		if h, _ := face.GlyphDataOutline(id); h.Segments[2].Args[0].X != want {
			t.Errorf("%q: the stem ends at %g, want %g", style, h.Segments[2].Args[0].X, want)
		}
	}
}
