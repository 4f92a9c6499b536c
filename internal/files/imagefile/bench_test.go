package imagefile

import (
	"bytes"
	"image"
	"image/draw"
	"image/jpeg"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tilewright/tilewright/internal/generate/noise"
	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/raster"
)

// allCores is a Worker with as many threads as -cpu gives.
type allCores struct{ raster.Serial }

func (allCores) Parallel(n int, fn func(lo, hi int)) {
	var group sync.WaitGroup
	var next atomic.Int64
	width := n/64 + 1
	for range min(n, runtime.GOMAXPROCS(0)) {
		group.Go(func() {
			for hi := int(next.Add(1)) * width; hi-width < n; hi = int(next.Add(1)) * width {
				fn(hi-width, min(hi, n))
			}
		})
	}
	group.Wait()
}

// photograph fills a frame with a photo at its own scale. Each copy is shifted
// down, so that no row repeats itself.
func photograph(b *testing.B, name string, size raster.Size) *raster.Image {
	m, _ := mustDecode(b, mustRead(b, testenv.Shared(b, "data/photos/"+name)), "")
	return picture(size, 3, raster.Color, func(c, x, y int) float64 {
		return float64(m.Row(c, (y+x/m.W*101)%m.H)[x%m.W])
	})
}

func tintedNoise(size raster.Size) *raster.Image {
	grey := raster.New(raster.Grey(size, raster.XY))
	noise.NewSimplex(8, noise.Fractal{Octaves: 6, Lacunarity: 2, Gain: 0.5, Mode: noise.FBM, Seed: 1}).FillTorus(serial, grey, raster.XY)
	return picture(size, 3, raster.Color, func(c, x, y int) float64 {
		return 0.05*float64(c) + float64(grey.Row(0, y)[x])*(1-0.2*float64(c))
	})
}

func eightBit(m *raster.Image) image.Image {
	narrow := image.NewRGBA(image.Rect(0, 0, m.W, m.H))
	draw.Draw(narrow, narrow.Rect, m.Standard(), image.Point{}, draw.Src)
	return narrow
}

// race runs both in each round, and reports how many times as fast ours is.
func race(b *testing.B, ours, theirs func() error) {
	var spent [2]time.Duration
	for b.Loop() {
		for i, job := range []func() error{ours, theirs} {
			runtime.GC()
			start := time.Now()
			if err := job(); err != nil {
				b.Fatal(err)
			}
			spent[i] += time.Since(start)
		}
	}
	b.ReportMetric(float64(spent[0])/float64(b.N), "ns/op")
	b.ReportMetric(float64(spent[1])/float64(spent[0]), "x-speed")
}

// raceDecoders has us make float planes, while Go's decoder stops at bytes.
func raceDecoders(b *testing.B, file []byte, theirs func(io.Reader) (image.Image, error)) {
	race(b, func() error {
		_, _, err := Decode(allCores{}, file, DecodeOptions{})
		return err
	}, func() error {
		_, err := theirs(bytes.NewReader(file))
		return err
	})
}

// BenchmarkPNG compares with image/png on 2048 x 2048 colour pictures.
func BenchmarkPNG(b *testing.B) {
	size := raster.Size{W: 2048, H: 2048, D: 1}
	for _, name := range []string{"noise", "pebbles.png", "rock_cliff.png", "paper.png"} {
		b.Run(name, func(b *testing.B) {
			m := tintedNoise(size)
			if name != "noise" {
				m = photograph(b, name, size)
			}
			standard := eightBit(m)
			var ours, theirs bytes.Buffer
			b.Run("write", func(b *testing.B) {
				race(b, func() error {
					ours.Reset()
					return Encode(allCores{}, &ours, m, EncodeOptions{Format: PNG})
				}, func() error {
					theirs.Reset()
					return png.Encode(&theirs, standard)
				})
				b.ReportMetric(float64(ours.Len())/float64(theirs.Len()), "x-bytes")
			})
			b.Run("read", func(b *testing.B) {
				var file bytes.Buffer
				if err := png.Encode(&file, standard); err != nil {
					b.Fatal(err)
				}
				raceDecoders(b, file.Bytes(), png.Decode)
			})
		})
	}
}

// BenchmarkJPEG compares with image/jpeg on a photograph of 24 megapixels.
func BenchmarkJPEG(b *testing.B) {
	var file bytes.Buffer
	if err := jpeg.Encode(&file, eightBit(photograph(b, "rock_cliff.png", raster.Size{W: 6000, H: 4000})), &jpeg.Options{Quality: 90}); err != nil {
		b.Fatal(err)
	}
	raceDecoders(b, file.Bytes(), jpeg.Decode)
}

func BenchmarkFormats(b *testing.B) {
	m := tintedNoise(raster.Size{W: 2048, H: 2048, D: 1})
	for _, format := range []Format{JPEG, TIFF, EXR, TGA, DDS, GIF} {
		options := EncodeOptions{Format: format, Mipmaps: true}
		b.Run(string(format)+"/write", func(b *testing.B) {
			for b.Loop() {
				if err := Encode(allCores{}, io.Discard, m, options); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(string(format)+"/read", func(b *testing.B) {
			for file := mustEncode(b, m, options); b.Loop(); {
				if _, _, err := Decode(allCores{}, file, DecodeOptions{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkDWA compares a 2048 x 2048 photo in DWAA with the same halves in ZIP.
func BenchmarkDWA(b *testing.B) {
	zip := mustEncode(b, photograph(b, "rock_cliff.png", raster.Size{W: 2048, H: 2048, D: 1}), EncodeOptions{Format: EXR, Bits: 16})
	path := filepath.Join(b.TempDir(), "photo.exr")
	if err := os.WriteFile(path, zip, 0o644); err != nil {
		b.Fatal(err)
	}
	run(b, "oiiotool", path, "--compression", "dwaa", "-o", path)
	decode := func(file []byte) func() error {
		return func() error {
			_, _, err := Decode(allCores{}, file, DecodeOptions{Kind: raster.Data})
			return err
		}
	}
	race(b, decode(mustRead(b, path)), decode(zip))
}

// BenchmarkBlocks compresses a photo with its mipmaps, and reads it back.
func BenchmarkBlocks(b *testing.B) {
	m := photograph(b, "pebbles.png", raster.Size{W: 2048, H: 2048, D: 1}).Tiling(raster.XY)
	for _, compression := range blockCompressions {
		var file bytes.Buffer
		write := func() error {
			file.Reset()
			return Encode(allCores{}, &file, m, EncodeOptions{Format: DDS, Compression: compression, Mipmaps: true})
		}
		b.Run(string(compression), func(b *testing.B) {
			for b.Loop() {
				if err := write(); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(string(compression)+" read", func(b *testing.B) {
			err := write()
			for err == nil && b.Loop() {
				_, _, err = Decode(allCores{}, file.Bytes(), DecodeOptions{})
			}
			if err != nil {
				b.Fatal(err)
			}
		})
	}
}
