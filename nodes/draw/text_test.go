package draw_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"

	"github.com/tilewright/tilewright/nodetest"
)

func TestTextStaysAsItWasTyped(t *testing.T) {
	// A joiner draws nothing, and leaves no doubt that a value is text.
	var bench nodetest.Bench
	for typed, meant := range map[string]string{"007": "007", "yes": "yes", "1.50": "1.50", "=": "=", "=1+2": "=1+2", "$$5": "$5"} {
		nodetest.Near(t, bench.Node(t, "{type: text, text: "+typed+"}"), bench.Node(t, `{type: text, text: "\u2060`+meant+`"}`), 0)
	}
}

func TestAFontFile(t *testing.T) {
	withFont := func(content []byte) string {
		path := filepath.Join(t.TempDir(), "my.ttf")
		if err := os.WriteFile(path, content, 0o600); err != nil {
			t.Fatal(err)
		}
		return fmt.Sprintf("file: %q", path)
	}
	var bench nodetest.Bench
	nodetest.Near(t, bench.Node(t, "{type: text, "+withFont(gomono.TTF)+"}"), bench.Node(t, "{type: text, font: mono, file: ''}"), 0)
	for knobs, want := range map[string]string{
		withFont(gomono.TTF[:9000]):            "my.ttf: the font is damaged: its table",
		withFont(gomono.TTF) + ", style: Thin": `knob "style"`,
		"text: " + strings.Repeat("a", 10_001): `knob "text": a text may have 10000 characters`,
	} {
		if _, err := bench.Try(t, "n: {type: text, "+knobs+"}", "n"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %.200v, want %q", err, want)
		}
	}
}
