package imagefile

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/raster"
)

// convertAll has a program write one picture in many ways, and returns the paths.
func convertAll(t *testing.T, program string, source *raster.Image, ways map[string]string) (paths []string) {
	t.Helper()
	from := exampleFile(t, "source.png", mustEncode(t, source, EncodeOptions{Format: PNG, Bits: 16}))
	var args []string
	for name, way := range ways {
		path := filepath.Join(filepath.Dir(from), name)
		paths = append(paths, path)
		if program == "oiiotool" {
			args = slices.Concat(args, []string{from}, strings.Fields(way), []string{"-o", path})
		} else {
			run(t, program, slices.Concat([]string{from}, strings.Fields(way), []string{path})...)
		}
	}
	if args != nil {
		run(t, program, args...)
	}
	return paths
}

func TestFormsThatOtherProgramsWrite(t *testing.T) {
	source := picture(raster.Size{W: 75, H: 43}, 4, raster.Color, smooth)
	paths := slices.Concat(
		convertAll(t, "oiiotool", source, map[string]string{
			"half_planar.tif":  "-d half --attrib tiff:half 1 --scanline --planarconfig separate --compression zip",
			"float_tiled.tif":  "-d float --tile 32 16 --planarconfig contig --compression lzw",
			"tiled_planar.tif": "-d uint16 --tile 16 32 --planarconfig separate --compression packbits",
			"signed.tif":       "--subc 0.5 -d int16 --scanline --planarconfig contig --compression zip",
			"deep.tif":         "-d uint32 --scanline --planarconfig contig --compression lzw",
			"twelve.tif":       "-d uint12 --scanline --planarconfig contig --compression none",
			"window.exr":       "--origin -7+5 -d half --scanline --compression zips",
			"tiled_rle.exr":    "--origin +3-9 -d float --tile 16 16 --compression rle",
			"wide_piz.exr":     "--pattern noise:type=uniform:min=-9:max=9 600x33 3 -d float --scanline --compression piz",
			"pxr24.exr":        "-d float --scanline --compression pxr24",
		}),
		convertAll(t, "convert", source, map[string]string{
			"big_endian.tif":   "-define tiff:endian=msb -compress lzw",
			"big_float.tif":    "-alpha off -define tiff:endian=msb -define quantum:format=floating-point -depth 32 -compress zip",
			"low_bit_last.tif": "-alpha off -colorspace gray -depth 4 -define tiff:fill-order=lsb -compress rle",
			"runs.bmp":         "-alpha off -colors 40 -compress rle",
			"565.bmp":          "-alpha off -define bmp:subtype=RGB565",
			"masks.bmp":        "",
			"plain.dds":        "-alpha off -define dds:compression=none",
			"plain.gif":        "-alpha off",
			"422.jpg":          "-sampling-factor 2x1 -interlace plane",
			"440.jpg":          "-sampling-factor 1x2",
		}),
	)
	references := slices.Clone(paths)
	for i, path := range paths {
		// OpenImageIO refuses the runs that ImageMagick writes, which cover the padding of a row.
		if filepath.Base(path) == "runs.bmp" {
			references[i] += ".png"
			run(t, "convert", path, "PNG24:"+references[i])
		}
	}
	for i, want := range openImageIO(t, references, "--croptofull") {
		t.Run(filepath.Base(paths[i]), func(t *testing.T) {
			got, info := mustDecode(t, mustRead(t, paths[i]), raster.Data)
			switch {
			case info.Format == GIF:
				near(t, want, got, 1e-6) // OpenImageIO adds alpha
			case info.Format == JPEG:
				near(t, got, want, 4.0/255)
			case info.Bits%8 != 0:
				near(t, got, want, math.Pow(2, -float64(max(info.Bits, 7)))) // OpenImageIO widens to whole bytes
			default:
				near(t, got, want, 1e-6)
			}
		})
	}
}

func TestRareFormsAreNamed(t *testing.T) {
	source := picture(raster.Size{W: 32, H: 32}, 3, raster.Color, smooth)
	for _, path := range slices.Concat(
		convertAll(t, "oiiotool", source, map[string]string{"B44.exr": "--compression b44"}),
		convertAll(t, "convert", source, map[string]string{
			"YCbCr.tif": "-depth 8 -colorspace ycbcr", "Lab.tif": "-colorspace lab", "CCITT.tif": "-monochrome -compress group4",
		}),
	) {
		word := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
		if _, err := Probe(mustRead(t, path)); err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("%s: got %v, want %s named", filepath.Base(path), err, word)
		}
	}
}

func TestAdvice(t *testing.T) {
	const tiffWithOneField = "II*\x00\x08\x00\x00\x00\x01\x00"
	for start, want := range map[string]string{
		"": "empty", "<html>": "known format", "version https://git-lfs.github.com/spec/v1": "git lfs pull",
		"\x00\x00\x00\x18ftypheic\x00\x00\x00\x00mif1heic":                    "in.heic",
		"\x00\x00\x00\x18ftypmif1\x00\x00\x00\x00mif1avif":                    "in.avif",
		"\x00\x00\x00\x18ftypcrx \x00\x00\x00\x01crx isom":                    "camera raw",
		"II*\x00\x10\x00\x00\x00CR\x02\x00":                                   "camera raw",
		tiffWithOneField + "\x12\xc6\x01\x00\x04\x00\x00\x00\x01\x04\x00\x00": "camera raw",
		"FUJIFILMCCD-RAW 0201":                                                "camera raw",
	} {
		if _, _, err := Decode(serial, []byte(start), DecodeOptions{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q in it", start, err, want)
		}
	}
}

func TestEXRLayers(t *testing.T) {
	source := picture(raster.Size{W: 9, H: 7}, 3, raster.Data, levels(255))
	for _, path := range convertAll(t, "oiiotool", source, map[string]string{
		"blender.exr": "-d float --ch View.AO.R=0,View.AO.G=0,View.AO.B=0,View.Combined.R=R,View.Combined.G=G,View.Combined.B=B",
		"vectors.exr": "-d float --chnames N.x,N.y,N.z",
		"depth.exr":   "-d float --ch R,G,B,Z=7",
		"parts.exr":   "-d float --dup --mulc 0 --siappend",
	}) {
		got, info := mustDecode(t, mustRead(t, path), raster.Data)
		if near(t, got, source, 1e-6); (len(info.Warnings) == 0) != (filepath.Base(path) == "vectors.exr") {
			t.Errorf("%s warns of %q", filepath.Base(path), info.Warnings)
		}
	}
}

func TestNaNAndInfinityTakeTheirNeighboursMean(t *testing.T) {
	ramp := func(_, x, y int) float64 { return float64(x+2*y) / 32 }
	size := raster.Size{W: 9, H: 9}
	spoilt := picture(size, 1, raster.Data, ramp)
	spoilt.Row(0, 1)[1], spoilt.Row(0, 4)[4], spoilt.Row(0, 7)[7] = float32(math.NaN()), float32(math.Inf(1)), float32(math.Inf(-1))
	got, info := mustDecode(t, mustEncode(t, spoilt, EncodeOptions{Format: TIFF, Bits: 32}), "")
	if near(t, got, picture(size, 1, raster.Data, ramp), 1e-6); len(info.Warnings) != 1 || !strings.HasPrefix(info.Warnings[0], "3 values") {
		t.Errorf("warnings: %q", info.Warnings)
	}
}

// withChunk puts a chunk after a PNG's header.
func withChunk(file []byte, name string, body []byte) []byte {
	const afterHeader = 33
	chunk := append(append(binary.BigEndian.AppendUint32(nil, uint32(len(body))), name...), body...)
	return slices.Insert(bytes.Clone(file), afterHeader, binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))...)
}

func TestEveryOrientation(t *testing.T) {
	stored := picture(raster.Size{W: 37, H: 18}, 4, raster.Color, levels(255))
	file := mustEncode(t, stored, EncodeOptions{Format: PNG})
	for code := 1; code <= 8; code++ {
		block := append([]byte("MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00"), byte(code), 0, 0, 0, 0, 0, 0)
		got, info := mustDecode(t, withChunk(file, "eXIf", block), "")
		if near(t, got, upright(stored, code), 0); info.Size != got.Size {
			t.Errorf("code %d: described as %v, and decoded as %v", code, info.Size, got.Size)
		}
	}
}

func TestTGAPaddingIsNotAlpha(t *testing.T) {
	const header = "\x00\x00\x02\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00\x01\x00\x20"
	for rest, want := range map[string][]float32{
		"\x00bgr\x00bgr\x00": {1, 1}, "\x00bgr\x00bgr\xff": {0, 1}, "\x08bgr\x00bgr\x00": {0, 0},
	} {
		if got, _ := mustDecode(t, []byte(header+rest), ""); !slices.Equal(got.Plane(3), want) {
			t.Errorf("%q has the alpha %v, want %v", rest, got.Plane(3), want)
		}
	}
}
