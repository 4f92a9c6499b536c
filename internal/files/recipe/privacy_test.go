package recipe

import (
	"testing"

	"github.com/tilewright/tilewright/graph"
)

func TestATextKeepsItsSlashesHoweverItIsSpelled(t *testing.T) {
	for spelled, text := range map[string]string{
		`C:\a\b`:         `C:\a\b`,
		`"C:\\a\\b"`:     `C:\a\b`,
		`"/caf\u00e9/b"`: "/café/b",
		`"$$ /a\tb/c"`:   "$ /a\tb/c",
	} {
		nodes := "nodes:\n  label: {type: text, text: " + spelled + "}\n"
		g, err := graph.Parse("g.yaml", []byte("# /home/me/notes.txt\n"+nodes))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := WithoutFolders(g, []string{text}); got != "# notes.txt\n"+nodes || err != nil {
			t.Errorf("%s: got %q, %v", spelled, got, err)
		}
	}
}
