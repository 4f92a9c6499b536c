package imageio_test

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/imageio"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

// Go's own PNG codec is the judge, of this package and of raster.FromStandard.
func TestFilesAgreeWithGosImages(t *testing.T) {
	faint := image.NewNRGBA(image.Rect(0, 0, 9, 7))
	for i := range faint.Pix {
		faint.Pix[i] = uint8(i * 37)
	}
	deep := nodetest.Random(nodetest.Picture(5, 4, 3, 0), 1).Standard()
	grey := nodetest.Random(nodetest.Picture(5, 4, 1, 0), 2).Standard()
	indexed := image.NewPaletted(image.Rect(0, 0, 2, 1), color.Palette{color.White, color.NRGBA{R: 200, A: 3}})
	indexed.Pix[1] = 1
	for i, picture := range []image.Image{faint.SubImage(image.Rect(2, 1, 8, 6)), deep, grey, indexed} {
		var file bytes.Buffer
		if err := png.Encode(&file, picture); err != nil {
			t.Fatal(err)
		}
		read, err := imageio.Decode(raster.Serial{}, file.Bytes(), imageio.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		copied := raster.FromStandard(picture)
		if nodetest.Near(t, copied, read, 1e-6); copied.Format != read.Format {
			t.Errorf("picture %d is copied as %+v, and read as %+v", i, copied.Format, read.Format)
		}
		file.Reset()
		if err := imageio.Encode(raster.Serial{}, &file, "x.png", read, imageio.WriteOptions{Bits: 16}); err != nil {
			t.Fatal(err)
		}
		back, err := png.Decode(&file)
		if err != nil {
			t.Fatal(err)
		}
		nodetest.Near(t, raster.FromStandard(back), read, 1e-6)
	}
}

func TestDataSurvivesAFloatFile(t *testing.T) {
	path, m := filepath.Join(t.TempDir(), "height.exr"), nodetest.Random(nodetest.Picture(6, 5, 3, 0), 3)
	m.Kind = raster.Data
	if err := imageio.WriteFile(path, m, imageio.WriteOptions{Bits: 32}); err != nil {
		t.Fatal(err)
	}
	read, err := imageio.ReadFile(path, imageio.ReadOptions{Kind: raster.Data})
	if err != nil {
		t.Fatal(err)
	}
	nodetest.Near(t, read, m, 0)
	if err := imageio.WriteFile(path+".doc", m, imageio.WriteOptions{}); err == nil || !strings.Contains(err.Error(), ".doc") {
		t.Errorf("an unknown extension gave %v", err)
	}
}

func TestADDSCanBeCompressedWithMipmaps(t *testing.T) {
	var file bytes.Buffer
	err := imageio.Encode(raster.Serial{}, &file, "x.dds", nodetest.Random(nodetest.Picture(8, 8, 3, 0), 1), imageio.WriteOptions{Compression: imageio.BC1, Mipmaps: true})
	if want := 128 + 8*(4+1+1+1); err != nil || file.Len() != want {
		t.Errorf("got %d bytes and %v, want %d", file.Len(), err, want)
	}
}

func TestSlipsAreRefusedInWords(t *testing.T) {
	path, m := filepath.Join(t.TempDir(), "x.jpg"), nodetest.Random(nodetest.Picture(4, 4, 3, 0), 1)
	if err := imageio.WriteFile(path, m, imageio.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	_, unknownKind := imageio.ReadFile(path, imageio.ReadOptions{Kind: "colour"})
	for want, err := range map[string]error{
		`no kind of image "colour"`: unknownKind,
		"quality 101 is out":        imageio.WriteFile(path, m, imageio.WriteOptions{Quality: 101}),
		"quality -1 is out":         imageio.WriteFile(path, m, imageio.WriteOptions{Quality: -1}),
		"BC1 is for DDS files":      imageio.WriteFile(path, m, imageio.WriteOptions{Compression: imageio.BC1}),
		`no compression "dxt1"`:     imageio.WriteFile(path, m, imageio.WriteOptions{Compression: "dxt1"}),
		"is empty":                  imageio.WriteFile(path, raster.FromStandard(image.NewRGBA(image.Rectangle{})), imageio.WriteOptions{}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
