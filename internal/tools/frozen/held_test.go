package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAShaderIsHeldByItsCodeAlone(t *testing.T) {
	for _, name := range []string{"m.glsl", "m.gdshader", "m.hlsl"} {
		label := func(text string) string {
			file := filepath.Join(t.TempDir(), name)
			if err := os.WriteFile(file, []byte(text), 0o666); err != nil {
				t.Fatal(err)
			}
			prints, err := renderer{}.fingerprintFile(t.Context(), name, file)
			if err != nil {
				t.Fatal(err)
			}
			return prints[0].label
		}
		first := label("// A half.\nfloat half = 1.0 / 2.0; // of one\nfloat two = 2.0;\n")
		if label("/* Other\nwords */\n\tfloat half=1.0/2.0;\n\nfloat two = 2.0;") != first {
			t.Errorf("%s is held by its comments or its spacing", name)
		}
		if label("// A half.\nfloat half = 1.0 / 2.0; // of one\nfloat two = 3.0;\n") == first {
			t.Errorf("%s is not held by its code", name)
		}
	}
}
