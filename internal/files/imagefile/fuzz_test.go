package imagefile

import (
	"path/filepath"
	"testing"
)

// peerSeeds returns small files in the forms that only other programs write. They
// show a checked gradient, and are kept so that fuzzing needs only Go.
func peerSeeds(t testing.TB, pattern string) map[string][]byte {
	paths, _ := filepath.Glob(filepath.Join("testdata/seeds", pattern))
	if len(paths) == 0 {
		t.Fatalf("no seed matches %s", pattern)
	}
	files := map[string][]byte{}
	for _, path := range paths {
		files[path] = mustRead(t, path)
	}
	return files
}

func psdSeeds() map[string][]byte {
	packed, large := smallPSD(rgbMode, 4, 8).transparent(), smallPSD(inkMode, 5, 16)
	packed.packed, packed.resources = true, resource(1039, adobeRGB)
	large.large, large.packed = true, true
	return map[string][]byte{
		"packed.psd": packed.bytes(), "large.psb": large.transparent().bytes(),
		"float.psd": smallPSD(greyMode, 2, 32).transparent().bytes(), "indexed.psd": indexedPSD().bytes(),
	}
}

func fuzzFrom(f *testing.F, seeds map[string][]byte) {
	for _, data := range seeds {
		f.Add(data)
	}
	f.Fuzz(checkDecode)
}

func FuzzJPEG(f *testing.F)       { fuzzFrom(f, peerSeeds(f, "*.jpg")) }
func FuzzJPEGInTIFF(f *testing.F) { fuzzFrom(f, peerSeeds(f, "*.tif")) }
func FuzzBlocks(f *testing.F)     { fuzzFrom(f, blockSeeds()) }
func FuzzPSD(f *testing.F)        { fuzzFrom(f, psdSeeds()) }

func FuzzEXR(f *testing.F) {
	for _, data := range peerSeeds(f, "*.exr") {
		for _, layer := range []string{"", "N", "Z"} {
			f.Add(data, layer)
		}
	}
	f.Fuzz(checkLayer)
}
