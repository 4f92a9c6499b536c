package imagefile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/raster"
)

var blockCompressions = []Compression{BC1, BC3, BC4, BC5, BC7}

// blockFile makes a DDS of one level by hand. Its kind is a code of four letters, or a DXGI number.
func blockFile[Kind string | int](kind Kind, size raster.Size, blocks []byte) []byte {
	file := make([]byte, 128)
	for offset, value := range map[int]int{4: 124, 8: 0x1007, 12: size.H, 16: size.W, 76: 32, 80: 4, 108: 0x1000} {
		binary.LittleEndian.PutUint32(file[offset:], uint32(value))
	}
	copy(file, "DDS ")
	switch kind := any(kind).(type) {
	case string:
		copy(file[84:], kind)
	case int:
		copy(file[84:], "DX10")
		file, _ = binary.Append(file, binary.LittleEndian, [5]uint32{uint32(kind), 3, 0, 1, 0})
	}
	return append(file, blocks...)
}

// randomBlocks has bytes enough for any format. As BC7 they are of each mode in turn.
func randomBlocks(size raster.Size) []byte {
	blocks := make([]byte, 16*((size.W+3)/4)*((size.H+3)/4))
	for i := range blocks {
		if blocks[i] = byte(hash.Seed(7).At(i).Below(256)); i%16 == 0 {
			blocks[i] = (blocks[i] | 1) << (i / 16 % 8)
		}
	}
	return blocks
}

// blockSeeds returns a small file of each block format that is read.
func blockSeeds() map[string][]byte {
	size := raster.Size{W: 13, H: 6}
	files := map[string][]byte{"bc7.dds": blockFile(99, size, randomBlocks(size))}
	for _, code := range []string{"DXT1", "DXT2", "DXT5", "ATI1", "BC4S", "ATI2", "BC5S"} {
		files[code+".dds"] = blockFile(code, size, randomBlocks(size))
	}
	return files
}

// bumps is a normal map that tiles every 32 pixels.
func bumps(size raster.Size) *raster.Image {
	return picture(size, 3, raster.Normal, func(c, x, y int) float64 {
		n := [3]float64{math.Sin(float64(x+y) * math.Pi / 16), 0.7 * math.Cos(float64(y)*math.Pi/8), 1}
		return 0.5 + 0.5*n[c]/math.Sqrt(n[0]*n[0]+n[1]*n[1]+1)
	}).Tiling(raster.XY)
}

func word(file []byte, offset int) int { return int(binary.LittleEndian.Uint32(file[offset:])) }

// Offsets and values are those of Microsoft's DDS reference.
func TestCompressedHeaders(t *testing.T) {
	size := raster.Size{W: 12, H: 8}
	for _, c := range []struct {
		compression        Compression
		code               string
		bytes, data, color int
	}{{BC1, "DXT1", 8, 71, 72}, {BC3, "DXT5", 16, 77, 78}, {BC4, "ATI1", 8, 80, 80}, {BC5, "ATI2", 16, 83, 83}, {BC7, "DX10", 16, 98, 99}} {
		for kind, dxgi := range map[raster.Kind]int{raster.Color: c.color, raster.Data: c.data, raster.Normal: c.data} {
			for _, dx10 := range []bool{false, true} {
				file := mustEncode(t, picture(size, 3, kind, smooth), EncodeOptions{Format: DDS, Compression: c.compression, Mipmaps: true, DX10: dx10})
				code, start, want := c.code, 128, map[int]int{8: 0xa1007, 12: 8, 16: 12, 20: 6 * c.bytes, 28: 4, 80: 4, 108: 0x401008}
				if dx10 || code == "DX10" {
					code, start, want[128], want[132], want[140] = "DX10", 148, dxgi, 3, 1
				}
				for offset, value := range want {
					if word(file, offset) != value {
						t.Errorf("%s of %s: offset %d holds %#x, want %#x", c.compression, kind, offset, word(file, offset), value)
					}
				}
				if string(file[84:88]) != code || len(file) != start+(6+2+1+1)*c.bytes {
					t.Errorf("%s of %s: got %q and %d bytes", c.compression, kind, file[84:88], len(file))
				}
			}
		}
	}
}

func TestTheNewerHeaderMarksUncompressedColor(t *testing.T) {
	for _, c := range []struct {
		channels, dxgi int
		kind           raster.Kind
	}{{4, 29, raster.Color}, {1, 29, raster.Color}, {3, 28, raster.Normal}, {1, 61, raster.Data}} {
		m := picture(raster.Size{W: 5, H: 3}, c.channels, c.kind, levels(255))
		file := mustEncode(t, m, EncodeOptions{Format: DDS, DX10: true})
		back, _ := mustDecode(t, file, c.kind)
		if near(t, back, m, 0); word(file, 128) != c.dxgi {
			t.Errorf("%+v: got DXGI format %d", c, word(file, 128))
		}
	}
}

func TestAutoChoosesByTheImage(t *testing.T) {
	size := raster.Size{W: 8, H: 12}
	tagged := func(channels int, kind raster.Kind, alpha bool) *raster.Image {
		m := picture(size, channels, kind, smooth)
		m.Alpha = alpha
		return m
	}
	for name, c := range map[string]struct {
		m    *raster.Image
		bits int
		want Compression
	}{
		"colour":               {tagged(3, raster.Color, false), 0, BC7},
		"grey colour":          {tagged(1, raster.Color, false), 0, BC7},
		"grey":                 {tagged(1, raster.Data, false), 0, BC4},
		"grey with alpha":      {tagged(2, raster.Data, true), 0, BC7},
		"two channels":         {tagged(2, raster.Data, false), 0, BC5},
		"packed":               {tagged(3, raster.Data, false), 8, BC7},
		"four channels":        {tagged(4, raster.Data, false), 0, BC7},
		"normals":              {bumps(size), 0, BC5},
		"opaque normals":       {bumps(size).Widened(serial, raster.Format{Channels: 4, Alpha: true, Kind: raster.Normal}), 0, BC5},
		"a decal's normals":    {tagged(4, raster.Normal, true), 0, BC7},
		"normals of an object": {picture(size, 3, raster.Normal, levels(255)), 0, BC7},
		"16-bit grey":          {picture(size, 1, raster.Data, levels(65535)), 0, Uncompressed},
		"16-bit colour":        {picture(size, 3, raster.Color, levels(65535)), 0, BC7},
		"floats":               {tagged(3, raster.Color, false), 32, Uncompressed},
		"an odd size":          {bumps(raster.Size{W: 8, H: 10}), 0, Uncompressed},
		"a volume":             {bumps(raster.Size{W: 8, H: 8, D: 4}), 0, Uncompressed},
	} {
		encode := func(compression Compression) []byte {
			return mustEncode(t, c.m, EncodeOptions{Format: DDS, Bits: c.bits, Compression: compression})
		}
		if !bytes.Equal(encode(AutoCompression), encode(c.want)) {
			t.Errorf("%s should be %s", name, c.want)
		}
	}
}

func TestBlocksOfAnySizeComeBack(t *testing.T) {
	for _, size := range []raster.Size{{W: 1, H: 1}, {W: 2, H: 9}, {W: 67, H: 35}, {W: 6, H: 5, D: 3}} {
		for compression, c := range map[Compression]struct {
			channels int
			levels   float64
		}{BC1: {3, 20}, BC3: {4, 20}, BC4: {1, 4}, BC5: {2, 4}, BC7: {4, 10}} {
			m := picture(size, c.channels, raster.Data, smooth)
			m.Alpha = false
			back, _ := mustDecode(t, mustEncode(t, m, EncodeOptions{Format: DDS, Compression: compression, Mipmaps: true}), raster.Data)
			t.Run(fmt.Sprint(compression, size), func(t *testing.T) { near(t, back, m, c.levels/255) })
		}
	}
}

func TestBC1IsCutAtTheCutoff(t *testing.T) {
	m := picture(raster.Size{W: 16, H: 8}, 4, raster.Color, levels(255))
	back, _ := mustDecode(t, mustEncode(t, m, EncodeOptions{Format: DDS, Compression: BC1, AlphaCutoff: 0.3}), "")
	for i, alpha := range m.Plane(3) {
		if got := back.Plane(3)[i]; got != 0 && alpha < 0.3 || got != 1 && alpha >= 0.3 {
			t.Fatalf("alpha %v became %v", alpha, got)
		}
	}
	opaque := picture(m.Size, 3, raster.Color, levels(255))
	if _, info := mustDecode(t, mustEncode(t, opaque, EncodeOptions{Format: DDS, Compression: BC1}), ""); info.Alpha || info.Channels != 3 {
		t.Errorf("an opaque picture came back as %+v", info)
	}
}

func TestHiddenColorTintsNothing(t *testing.T) {
	hiding := func(hidden float64) *raster.Image {
		return picture(raster.Size{W: 16, H: 16}, 4, raster.Color, func(c, x, y int) float64 {
			alpha := min(max(float64(x-y)/2, 0), 1)
			switch {
			case c == 3:
				return alpha
			case alpha == 0:
				return hidden
			}
			return smooth(c, x, y)
		})
	}
	for _, compression := range []Compression{BC1, BC3, BC7} {
		var seen [2]*raster.Image
		for hidden := range seen {
			m, _ := mustDecode(t, mustEncode(t, hiding(float64(hidden)), EncodeOptions{Format: DDS, Compression: compression}), "")
			seen[hidden] = m.Flattened(serial)
		}
		near(t, seen[0], seen[1], 1e-6)
	}
}

func TestANormalMapGetsItsBlueBack(t *testing.T) {
	normals := bumps(raster.Size{W: 32, H: 32})
	file := mustEncode(t, normals, EncodeOptions{Format: DDS, Compression: BC5})
	// NVIDIA's older way has x in BC3's alpha and y in its green, and a flag that says so.
	zero := make([]float32, normals.Pixels())
	swizzled := mustEncode(t, raster.FromPlanes(raster.Format{Size: normals.Size, Channels: 4, Kind: raster.Data}, zero, normals.Plane(1), zero, normals.Plane(0)), EncodeOptions{Format: DDS, Compression: BC3})
	swizzled[83] = 0x80
	for levels, file := range map[float64][]byte{6: file, 13: swizzled} {
		back, _ := mustDecode(t, file, "")
		if near(t, back, normals, levels/255); back.Kind != raster.Normal || back.Channels != 3 {
			t.Errorf("got %+v", back.Format)
		}
	}
	noise := mustEncode(t, picture(normals.Size, 3, raster.Data, levels(255)), EncodeOptions{Format: DDS, Compression: BC5})
	for kind, file := range map[raster.Kind][]byte{raster.Data: file, "": noise} {
		if back, _ := mustDecode(t, file, kind); back.Kind != raster.Data || slices.Max(back.Plane(2)) != 0 {
			t.Errorf("two channels of data came back as %s, with blue up to %v", back.Kind, slices.Max(back.Plane(2)))
		}
	}
}

// withoutTopLevel makes a file's second level its first, as the reader passes mipmaps over.
func withoutTopLevel(file []byte, topBytes int) []byte {
	const start = 148
	smaller := slices.Concat(file[:start], file[start+topBytes:])
	for _, offset := range []int{12, 16} {
		binary.LittleEndian.PutUint32(smaller[offset:], uint32(word(file, offset)/2))
	}
	return smaller
}

func TestCompressedMipmapsAreThoseOfAnUncompressedFile(t *testing.T) {
	size := raster.Size{W: 64, H: 32}
	// It has hard edges at the frame's, which a filter that did not wrap would leave hard.
	stripes := picture(size, 3, raster.Color, func(_, x, _ int) float64 { return float64(x / 16 % 2) }).Tiling(raster.XY)
	for compression, m := range map[Compression]*raster.Image{BC5: bumps(size), BC7: stripes} {
		options := EncodeOptions{Format: DDS, Mipmaps: true, DX10: true}
		plain, _ := mustDecode(t, withoutTopLevel(mustEncode(t, m, options), 4*m.Pixels()), m.Kind)
		options.Compression = compression
		back, _ := mustDecode(t, withoutTopLevel(mustEncode(t, m, options), m.Pixels()), m.Kind)
		near(t, plain, back, 10.0/255)
	}
}

func TestEveryNameOfABlockFormatIsRead(t *testing.T) {
	size := raster.Size{W: 7, H: 9}
	blocks := randomBlocks(size)
	var seen []*raster.Image
	for _, c := range []struct {
		codes string
		dxgi  []int
	}{
		{"DXT1", []int{70, 71, 72}}, {"DXT3", []int{73, 74, 75}}, {"DXT5", []int{76, 77, 78}}, {"ATI1 BC4U", []int{79, 80}}, {"BC4S", []int{81}},
		{"ATI2 BC5U", []int{82, 83}}, {"BC5S", []int{84}}, {"", []int{97, 98, 99}},
	} {
		want, _ := mustDecode(t, blockFile(c.dxgi[0], size, blocks), raster.Data)
		if slices.ContainsFunc(seen, func(m *raster.Image) bool {
			return m.Channels == want.Channels && slices.Equal(m.Plane(0), want.Plane(0)) && slices.Equal(m.Plane(m.Channels-1), want.Plane(m.Channels-1))
		}) {
			t.Errorf("DXGI format %d is read as another is", c.dxgi[0])
		}
		seen = append(seen, want)
		var files [][]byte
		for _, dxgi := range c.dxgi {
			files = append(files, blockFile(dxgi, size, blocks))
		}
		for code := range strings.FieldsSeq(c.codes) {
			files = append(files, blockFile(code, size, blocks))
		}
		for _, file := range files {
			got, _ := mustDecode(t, file, raster.Data)
			near(t, got, want, 0)
		}
	}
}

func TestSignedBlocksHaveZeroInTheMiddle(t *testing.T) {
	m, _ := mustDecode(t, blockFile("BC4S", raster.Size{W: 4, H: 1}, []byte("\x00\x7f\x88\x0f\x00\x00\x00\x00")), "")
	if want := []float32{0.5, 1, 0, 1}; !slices.Equal(m.Plane(0), want) {
		t.Errorf("got %v, want %v", m.Plane(0), want)
	}
}

func TestOtherDDSFormsAreNamed(t *testing.T) {
	size := raster.Size{W: 4, H: 4}
	cube, array := blockFile("DXT1", size, make([]byte, 48)), blockFile(98, size, make([]byte, 32))
	cube[113], array[140] = 0xfe, 2
	for want, file := range map[string][]byte{
		"BC6H": blockFile(95, size, randomBlocks(size)), "RXGB": blockFile("RXGB", size, randomBlocks(size)),
		"cube map": cube, "array": array, "cut short": blockFile(98, raster.Size{W: 5, H: 4}, make([]byte, 31)),
	} {
		if _, err := Probe(file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q in it", err, want)
		}
	}
}

func TestCompressionIsTheSameOnAnyThreads(t *testing.T) {
	m := picture(raster.Size{W: 130, H: 70}, 4, raster.Color, levels(255))
	for _, compression := range blockCompressions {
		options := EncodeOptions{Format: DDS, Compression: compression, Mipmaps: true, Dither: true}
		var parallel bytes.Buffer
		if err := Encode(allCores{}, &parallel, m, options); err != nil || !bytes.Equal(parallel.Bytes(), mustEncode(t, m, options)) {
			t.Errorf("%s differs (%v)", compression, err)
		}
	}
}
