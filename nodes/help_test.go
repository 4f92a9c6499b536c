package nodes_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/nodes"
)

func TestHelpSaysWhatANodeIsForAndLeavesCreditsToTheEnd(t *testing.T) {
	types := nodes.Catalog().Types()
	// An author is a word with a capital inside a sentence of any node's credits.
	capitalised := regexp.MustCompile(`[a-z,;] \(?(\p{Lu}\p{Ll}{2,})`)
	notAuthors := []string{"Mark", "Nuke", "Fourier", "Voronoi"}
	var authors []string
	for _, n := range types {
		for _, found := range capitalised.FindAllStringSubmatch(n.Credits, -1) {
			if !slices.Contains(notAuthors, found[1]) {
				authors = append(authors, found[1])
			}
		}
	}
	if !slices.Contains(authors, "Wyllie") {
		t.Fatalf("the authors found are %v", authors)
	}
	credit := regexp.MustCompile(`\(\d{4}\)|\b[Aa]fter \p{Lu}|\b(` + strings.Join(authors, "|") + `)\b`)
	for _, n := range types {
		// A Truchet tile is a thing, whoever it is named after.
		if found := credit.FindString(strings.ReplaceAll(n.Summary+" "+n.Help, "Truchet tile", "")); found != "" {
			t.Errorf("%s: %q belongs in Credits", n.Type, found)
		}
		if n.Family != "structure" && n.Help == "" {
			t.Errorf("%s has no help", n.Type)
		}
	}
}

func TestAnUnknownTypeSuggestsWhatOtherToolsCallSo(t *testing.T) {
	for typed, want := range map[string]string{
		"blend": `"merge"?`, "Subtract": `"merge", with operation: from?`, "tile_sampler": `"scatter"?`, "HistogramScan": `"threshold"?`,
		"colorise": `"gradient_map"?`, "bevell": `"distance"?`, "blurr": `"blur"?`,
	} {
		if _, err := nodes.Catalog().Lookup(typed); err == nil || !strings.Contains(err.Error(), "did you mean "+want) {
			t.Errorf("%s: got %v, want %s", typed, err, want)
		}
	}
}

func TestNoAliasIsATypeOrMeansTwoThings(t *testing.T) {
	taken := map[string]string{}
	for _, n := range nodes.Catalog().Types() {
		names := []string{n.Type}
		for _, a := range n.Aliases {
			names = append(names, a.Name)
		}
		for _, name := range names {
			name = strings.NewReplacer(" ", "", "_", "").Replace(name)
			if other := taken[name]; other != "" {
				t.Errorf("%q finds both %s and %s", name, other, n.Type)
			}
			taken[name] = n.Type
		}
	}
}
