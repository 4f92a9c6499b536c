//go:build peers

package imagefile

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/raster"
)

// pillow returns what PIL decodes of a file.
func pillow(t *testing.T, file []byte) *raster.Image {
	t.Helper()
	const python = "/usr/bin/python3"
	if exec.Command(python, "-c", "import PIL").Run() != nil {
		testenv.Missing(t, "python3 with PIL")
	}
	path := exampleFile(t, "in.dds", file)
	run(t, python, "-c", "import sys; from PIL import Image; Image.open(sys.argv[1]).save(sys.argv[1] + '.png', compress_level=0)", path)
	m, _ := mustDecode(t, mustRead(t, path+".png"), raster.Data)
	return m
}

func agreeWithPillow(t *testing.T, file []byte) {
	t.Helper()
	ours, _ := mustDecode(t, file, raster.Data)
	near(t, pillow(t, file), ours, 0)
}

// compressedBy has a peer write out.dds from in.png.
func compressedBy(t *testing.T, m *raster.Image, command func(in, out string) []string) []byte {
	t.Helper()
	in := exampleFile(t, "in.png", mustEncode(t, m, EncodeOptions{Format: PNG, Bits: 8}))
	out := filepath.Join(filepath.Dir(in), "out.dds")
	words := command(in, out)
	run(t, words[0], words[1:]...)
	return mustRead(t, out)
}

func nvcompress(format string) func(in, out string) []string {
	return func(in, out string) []string {
		return []string{"nvcompress", "-nocuda", "-nomips", "-" + format, in, out}
	}
}

// testCard has smooth parts and noisy ones, and alpha that is soft, opaque and clear.
func testCard(size raster.Size) *raster.Image {
	return picture(size, 4, raster.Color, func(c, x, y int) float64 {
		v := smooth(c, x, y) + float64(y/8%3)*0.2*(levels(255)(c, x, y)-0.5)
		if c == 3 {
			return min(max(4*v-1, 0), 1)
		}
		return v
	})
}

func TestPeerPillowReadsOurFiles(t *testing.T) {
	for _, compression := range blockCompressions {
		for _, size := range []raster.Size{{W: 96, H: 64}, {W: 21, H: 10}} {
			t.Run(fmt.Sprint(compression, size), func(t *testing.T) {
				agreeWithPillow(t, mustEncode(t, testCard(size), EncodeOptions{Format: DDS, Compression: compression, Mipmaps: true}))
			})
		}
	}
}

// There are enough blocks to meet every partition of every mode of BC7.
func TestPeerPillowAgreesOnRandomBlocks(t *testing.T) {
	size := raster.Size{W: 510, H: 511}
	blocks := randomBlocks(size)
	t.Run("BC7", func(t *testing.T) { agreeWithPillow(t, blockFile(98, size, blocks)) })
	for _, code := range []string{"DXT1", "DXT3", "DXT5", "ATI1", "ATI2"} {
		t.Run(code, func(t *testing.T) { agreeWithPillow(t, blockFile(code, size, blocks)) })
	}
}

func TestPeerNvcompressFilesAreReadAsByPillow(t *testing.T) {
	for _, format := range []string{"bc1", "bc1a", "bc2", "bc3", "bc5"} {
		t.Run(format, func(t *testing.T) {
			agreeWithPillow(t, compressedBy(t, testCard(raster.Size{W: 45, H: 30}), nvcompress(format)))
		})
	}
}

func TestPeerQualityOnBark(t *testing.T) {
	read := func(name string, kind raster.Kind) *raster.Image {
		m, _ := mustDecode(t, mustRead(t, testenv.Shared(t, "data/pbr/bark014/"+name)), kind)
		m, _ = mustDecode(t, mustEncode(t, m, EncodeOptions{Format: PNG, Bits: 8}), kind)
		return m
	}
	albedo, normal := read("albedo.jpg", raster.Color), read("normal.jpg", raster.Normal)
	psnr := func(name string, file []byte, m *raster.Image, channels int) float64 {
		back, sum := pillow(t, file), 0.0
		for c := range channels {
			for i, v := range m.Plane(c) {
				sum += math.Pow(float64(back.Plane(c)[i]-v), 2)
			}
		}
		decibels := -10 * math.Log10(sum/float64(channels*m.Pixels()))
		t.Logf("%s: %.2f dB", name, decibels)
		return decibels
	}
	ours := func(c Compression, m *raster.Image, channels int) float64 {
		return psnr(c.Title(), mustEncode(t, m, EncodeOptions{Format: DDS, Compression: c}), m, channels)
	}
	clusterFit := func(in, out string) []string {
		return []string{"convert", in, "-define", "dds:compression=dxt1", "-define", "dds:cluster-fit=true", "-define", "dds:mipmaps=0", out}
	}
	// nvcompress 2.0 leaves dark specks in BC1, so ImageMagick is the harder judge. It is slow, and gets a strip.
	bc1, strip := ours(BC1, albedo, 3), albedo.Strip(0, 32)
	for name, lead := range map[string]float64{
		"BC1 against nvcompress":                bc1 - psnr("nvcompress's BC1", compressedBy(t, albedo, nvcompress("bc1")), albedo, 3) + 0.3,
		"BC1 against ImageMagick's cluster fit": ours(BC1, strip, 3) - psnr("ImageMagick's BC1", compressedBy(t, strip, clusterFit), strip, 3) + 0.3,
		"BC5 against nvcompress":                ours(BC5, normal, 2) - psnr("nvcompress's BC5", compressedBy(t, normal, nvcompress("bc5")), normal, 2) + 0.3,
		"BC7 against BC1":                       ours(BC7, albedo, 3) - bc1 - 5,
	} {
		if lead < 0 {
			t.Errorf("%s falls %.2f dB short", name, -lead)
		}
	}
}
