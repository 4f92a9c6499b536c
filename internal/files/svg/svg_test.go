package svg

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/tilewright/tilewright/internal/base/outline"
)

func page(body string) string { return `<svg viewBox="0 0 10 10">` + "\n" + body + "</svg>" }

const box = `<rect width="5" height="5" fill="red"/>`

func TestAFileReadsHoweverItWasSaved(t *testing.T) {
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	_, _ = w.Write([]byte(page(box)))
	_ = w.Close()
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(`<?xml version="1.0" encoding="UTF-16"?>` + page(box))
	for name, text := range map[string]string{
		"compressed": zipped.String(),
		"UTF-16":     wide,
		"marked":     "\ufeff" + page(box) + "\x00trailing",
		"XML 1.1":    `<?xml version="1.1"?>` + page(box),
		"Latin-1":    `<?xml version="1.0" encoding="iso-8859-1"?>` + page("<title>caf\xe9</title>"+box),
		"entities":   `<!DOCTYPE svg [<!ENTITY st0 "fill:red;"><!ENTITY unused SYSTEM "other.xml">]>` + page(`<rect width="5" height="5" style="&st0;"/>`),
		"capitals":   page(box + `<rect width="1" height="1" display="NONE"/><rect width="1" height="1" style="visibility:Hidden"/>`),
		"web icon":   `<svg viewBox="0 0 10 10" style="width:1em;overflow:hidden">` + box + "</svg>",
		"from HTML":  page("<title>a&nbsp;b</title>" + box),
		"prefixed":   `<s:svg xmlns:s="` + namespace + `" viewBox="0 0 10 10"><s:rect width="5" height="5" fill="#F00"/></s:svg>`,
		"wide gamut": page(`<rect width="5" height="5" style="fill:var(--a, red);fill:color(display-p3 1 0 0)"/>`),
		"a swatch":   page(`<linearGradient id="a"><stop stop-color="red"/></linearGradient><linearGradient id="b" href="#a"/><rect width="5" height="5" fill="url(#b)"/>`),
	} {
		d, err := Read([]byte(text))
		if err != nil || d.Warnings != nil || len(d.Layers) != 1 || d.Layers[0].Color != [3]float32{1, 0, 0} || d.Layers[0].Opacity != 1 {
			t.Errorf("%s: %+v, %v", name, d, err)
		}
	}
}

func TestThePagesSize(t *testing.T) {
	for attributes, want := range map[string]outline.Point{
		`width="1in" height="25.4mm"`:                  {X: 96, Y: 96},
		`width="100%" height="100%" viewBox="5 5 4 2"`: {X: 4, Y: 2},
		`height="6pt" viewBox="0,0,4,2"`:               {X: 16, Y: 8},
		``:                                             {X: 5, Y: 5},
	} {
		if d, err := Read([]byte("<svg " + attributes + ">" + box + "</svg>")); err != nil || d.Size.Minus(want).Length() > 1e-9 {
			t.Errorf("%s: got %v, %v", attributes, d.Size, err)
		}
	}
}

func TestWhatIsLeftOutIsNamed(t *testing.T) {
	for body, want := range map[string]string{
		`<text>a</text>`:                          "text",
		`<image href="other.png"/>`:               "images",
		`<use href="other.svg#a"/>`:               otherFiles,
		`<style>@import "a.css";</style>`:         otherFiles,
		`<style>a:hover{fill:red}</style>`:        "selectors",
		`<use href="#gone"/>`:                     `"#gone"`,
		`<g filter="url(#f)"/>`:                   "filters",
		`<circle style="r:5"/>`:                   "geometry in styles",
		`<g style="rotate:5deg"/>`:                "transforms in styles",
		`<g fill-rule="odd"/>`:                    `the fill-rule "odd"`,
		`<g fill="bluish"/>`:                      `the fill "bluish"`,
		`<path marker-end="url(#m)"/>`:            "markers",
		`<pattern id="p"/><rect fill="url(#p)"/>`: "patterns",
		`<radialGradient id="g"><stop/><stop stop-color="red"/></radialGradient><rect fill="url(#g)"/>`: "gradients",
	} {
		d, err := Read([]byte(page(body)))
		if err != nil || len(d.Warnings) != 1 || !strings.Contains(d.Warnings[0], "left out: "+want) || !strings.HasSuffix(d.Warnings[0], "(line 2)") {
			t.Errorf("%s: got %q, %v", body, d.Warnings, err)
		}
	}
}

func TestABadFileIsRefusedWithItsPlace(t *testing.T) {
	doubling := `<defs><g id="g0"/>`
	for i := range 40 {
		doubling += fmt.Sprintf(`<g id="g%d"><use href="#g%d"/><use href="#g%[2]d"/></g>`, i+1, i)
	}
	for _, c := range [][2]string{
		{"<html/>", "line 1, column 1: it is no SVG"},
		{page("<g>"), "line 2, column 10: it is not well-formed"},
		{page(` <path d="M0 0 L"/>`), "line 2, column 2: <path d>: at character 7"},
		{page(`<g transform="turn(1)"/>`), "line 2, column 1: <g transform>: at character 1"},
		{page(`<circle r="big"/>`), `<circle r>: "big" is no length`},
		{page(`<g id="a"><use href="#a"/></g>`), "line 2, column 11: <use>: it refers to itself"},
		{page(strings.Repeat("<g>", MostDepth)), "nested 128 deep"},
		{page(doubling + `</defs><use href="#g40"/>`), "may have 200000 elements"},
		{page(`<path d="M0 0H9" stroke="red" stroke-dasharray="1e-9"/>`), "too intricate"},
		{`<!DOCTYPE svg [<!ENTITY a SYSTEM "other.xml">]>` + page("&a;"), `the entity "a"`},
		{`<!DOCTYPE svg [<!ENTITY a "a"><!ENTITY b "&a;&a;">]>` + page("&b;"), `the entity "b"`},
		{`<!DOCTYPE svg [<!ENTITY a "` + strings.Repeat("a", 9000) + `">]>` + page(strings.Repeat("&a;", 9000)), "may take 32 MB"},
	} {
		if _, err := Read([]byte(c[0])); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.50q: got %v, want %q", c[0], err, c[1])
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(`<!DOCTYPE svg [<!ENTITY a "red">]>` + page(`<style>g>.a,#b{fill:&a;!important}</style><g opacity=".5"><circle id="b" class="a" r="30%"/></g>`)))
	f.Add([]byte(page(`<symbol id="s" viewBox="0 0 1 2"><path d="M0 0h1a1 1 0 011 1z" stroke="hsl(1,2%,3%)" stroke-dasharray="1 .2" pathLength="9"/></symbol><use href="#s" transform="rotate(9)"/>`)))
	f.Add([]byte(`<svg><mask id="m"><polygon points="0 0 1 1 2 0" fill="#fff8"/></mask><clipPath id="c">` + box + `</clipPath><rect mask="url(#m)" clip-path="url(#c)" rx="1" width="2em" height="3"/></svg>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		d, err := Read(data)
		if err != nil {
			return
		}
		bounds := d.polygons().Bounds()
		if slices.ContainsFunc([]float64{bounds.Min.Length(), bounds.Max.Length(), d.Size.X / d.Size.Y}, func(v float64) bool { return !(v < 1e100) }) {
			t.Errorf("it lies at %v on a page of %v", bounds, d.Size)
		}
	})
}
