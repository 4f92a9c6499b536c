package reference_test

import (
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/workflow/reference"
	"github.com/tilewright/tilewright/nodes"
)

func TestAWordOfAnotherToolListsItsNodes(t *testing.T) {
	types := nodes.Catalog().Types()
	for word, want := range map[string]string{
		"Subtract": `merge, with operation: from (for "subtract")`, "tile_sampler": `scatter (for "tile sampler")`,
		"blend": `merge (for "blend")`, "sampler": `scatter (for "tile sampler")`, "zzz": "",
	} {
		if got, _, _ := strings.Cut(reference.Called(types, word), "\n"); got != want {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
}

func TestCreditsEndADescription(t *testing.T) {
	for _, n := range reference.Describe(nodes.Catalog().Types()) {
		var text strings.Builder
		if err := reference.WriteNode(&text, n); err != nil {
			t.Fatal(err)
		}
		if !strings.HasSuffix(strings.Join(strings.Fields(text.String()), " "), n.Credits) {
			t.Errorf("%s does not end with its credits:\n%s", n.Type, &text)
		}
	}
}
