package imagefile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/raster"
)

// smallFiles returns a file of every format that needs no other program.
func smallFiles(t testing.TB) map[string][]byte {
	m := picture(raster.Size{W: 19, H: 18}, 4, raster.Color, smooth)
	files := map[string][]byte{
		"hdr": append([]byte("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 8\n"), bytes.Repeat([]byte("\x02\x02\x00\x08\x88a\x88b\x02cd\x86e\x88\x80"), 2)...),
		"bmp": []byte("BM\x00\x00\x00\x00\x00\x00\x00\x00\x3e\x00\x00\x00\x28\x00\x00\x00\x04\x00\x00\x00\x02\x00\x00\x00\x01\x00\x08\x00\x01\x00\x00\x00" +
			"\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00\x00\x00\x00\x00\x00\x00abc\x00def\x00\x04\x01\x00\x00\x00\x04\x01\x00\x00\x01\x00\x01"),
	}
	for _, f := range append(losslessForms, form{".jpg", 8}, form{".gif", 8}) {
		files[fmt.Sprint(f.bits, f.extension)] = mustEncode(t, m, f.options())
	}
	files["profile.png"] = withProfile(files["8.png"], adobeRGB)
	return files
}

// seedFiles adds the forms that we do not write, and the small files of the corpus, if it is there.
func seedFiles(t testing.TB) map[string][]byte {
	files := smallFiles(t)
	maps.Copy(files, peerSeeds(t, "*"))
	maps.Copy(files, psdSeeds())
	maps.Copy(files, blockSeeds())
	for _, pattern := range []string{"exr/s*", "tiff/seq*", "tiff/bw-p*", "tiff/flower-pal*", "tga/logo_type9_16bpp_bl*", "tga-derived/*rle*", "png/basi3p02*", "png/tbrn*", "webp/gopher-doc.1*", "bmp/yellow*"} {
		paths, _ := filepath.Glob(filepath.Join(testenv.Root(t), "../shared/data/formats", pattern))
		for _, path := range paths {
			files[path] = mustRead(t, path)
		}
	}
	return files
}

// checkDecode fails on anything but an error or a finite image as described.
func checkDecode(t *testing.T, data []byte) { checkLayer(t, data, "") }

func checkLayer(t *testing.T, data []byte, layer string) {
	const mostPixels = 1 << 18
	_, _ = Recipe(data)
	probed, err := ProbeLayer(data, layer)
	if err != nil || probed.Size.Pixels() > mostPixels {
		return
	}
	m, _, err := Decode(serial, data, DecodeOptions{Layer: layer})
	if err != nil {
		return
	}
	if m.Size != probed.Size || m.Channels != probed.Channels {
		t.Fatalf("described as %+v, and decoded as %+v", probed, m.Format)
	}
	for c := range m.Channels {
		if slices.ContainsFunc(m.Plane(c), nonFinite) {
			t.Fatalf("channel %d is not finite", c)
		}
	}
}

// resealPNG mends the checksums, so that damage reaches the code behind them.
func resealPNG(data []byte) []byte {
	if !startsWith(data, "\x89PNG") {
		return data
	}
	data = bytes.Clone(data)
	for at := 8; at+12 <= len(data); {
		end := at + 8 + int(binary.BigEndian.Uint32(data[at:]))
		if end+4 > len(data) {
			break
		}
		binary.BigEndian.PutUint32(data[end:], crc32.ChecksumIEEE(data[at+4:end]))
		at = end + 4
	}
	return data
}

func FuzzDecode(f *testing.F) {
	for _, data := range seedFiles(f) {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) { checkDecode(t, resealPNG(data)) })
}

func FuzzProfile(f *testing.F) {
	file := mustEncode(f, picture(raster.Size{W: 3, H: 2}, 3, raster.Color, smooth), EncodeOptions{Format: PNG})
	f.Add(adobeRGB)
	f.Fuzz(func(t *testing.T, profile []byte) { checkDecode(t, withProfile(file, profile)) })
}

func TestSeededDamage(t *testing.T) {
	const rounds = 200
	for name, whole := range seedFiles(t) {
		t.Run(filepath.Base(name), func(t *testing.T) {
			for round := range rounds {
				data, seed := bytes.Clone(whole), hash.Seed(len(whole)).At(round)
				for hit := range 1 + round%3 {
					// Headers lie at the start, or in a TIFF at the end.
					at := seed.At(hit).Below(min(len(data), 60<<(round%8)))
					if round%5 == 0 {
						at = len(data) - 1 - at
					}
					data[at] = []byte{0, 0xff, data[at] + 1, data[at] - 1, byte(seed.At(hit))}[seed.At(-hit-1).Below(5)]
				}
				checkDecode(t, resealPNG(data))
			}
		})
	}
}

func TestATruncatedFileIsRefusedOrWhole(t *testing.T) {
	for name, whole := range seedFiles(t) {
		want, _ := mustDecode(t, whole, raster.Data)
		for length := 0; length < len(whole); length += 1 + min(length, len(whole)-length)/64 {
			// What is cut may be a footer or mipmaps, but no pixel may differ.
			if got, _, err := Decode(serial, whole[:length:length], DecodeOptions{Kind: raster.Data}); err == nil {
				if largest, _ := difference(t, got, want); largest > 0 {
					t.Fatalf("%s cut to %d of %d bytes gave other pixels", name, length, len(whole))
				}
			}
		}
	}
}

// claiming returns small files whose headers claim a square picture.
func claiming(t *testing.T, side int) map[string][]byte {
	files, le, be := smallFiles(t), binary.LittleEndian, binary.BigEndian
	patch := func(name string, field []byte, offsets ...int) []byte {
		data := bytes.Clone(files[name])
		for _, offset := range offsets {
			copy(data[offset:], field)
		}
		return data
	}
	after := func(name, text string) int { return bytes.Index(files[name], []byte(text)) + len(text) }
	data, display := after("16.exr", "dataWindow\x00box2i\x00")+12, after("16.exr", "displayWindow\x00box2i\x00")+12
	return map[string][]byte{
		"PNG":  resealPNG(patch("8.png", be.AppendUint32(nil, uint32(side)), 16, 20)),
		"JPEG": patch("8.jpg", be.AppendUint16(nil, uint16(side)), after("8.jpg", "\xff\xc0")+3, after("8.jpg", "\xff\xc0")+5),
		"TIFF": patch("8.tif", le.AppendUint32(nil, uint32(side)), 18, 30, 102),
		"EXR":  patch("16.exr", le.AppendUint32(nil, uint32(side-1)), data, data+4, display, display+4),
		"TGA":  patch("8.tga", le.AppendUint16(nil, uint16(side)), 12, 14),
		"DDS":  patch("8.dds", le.AppendUint32(nil, uint32(side)), 12, 16),
		"BC7":  blockFile(98, raster.Size{W: side, H: side}, make([]byte, 64)),
		"GIF":  patch("8.gif", le.AppendUint16(nil, uint16(side)), 6, 8),
		"BMP":  patch("bmp", le.AppendUint32(nil, uint32(side)), 18, 22),
		"HDR":  bytes.Replace(files["hdr"], []byte("2 +X 8"), fmt.Appendf(nil, "%d +X %d", side, side), 1),
		"PSD":  photoshopFile{size: raster.Size{W: side, H: side}, mode: rgbMode, channels: 3, bits: 8}.header(),
		"WebP": append([]byte("RIFF\x16\x00\x00\x00WEBPVP8X\x0a\x00\x00\x00\x00\x00\x00\x00"), bytes.Repeat([]byte{byte(side - 1), byte((side - 1) >> 8), 0}, 2)...),
	}
}

func TestAHeaderAloneAllocatesLittle(t *testing.T) {
	for side, want := range map[int]string{16385: "limit of 16384", 16383: "cut short"} {
		for name, data := range claiming(t, side) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, _, err := Decode(serial, data, DecodeOptions{})
			runtime.ReadMemStats(&after)
			if used := after.TotalAlloc - before.TotalAlloc; used > 1<<20 || err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s of side %d: got %v after allocating %d bytes, want %q", name, side, err, used, want)
			}
		}
	}
}
