package document

import (
	"fmt"
	"strings"

	"github.com/tilewright/tilewright/graph"
)

// Copied is the last copy that was made. The clipboard holds only its text, which
// does not say what folder its paths start from. The zero value is none.
type Copied struct {
	text string
	from *Document
	// graph is the version that was copied from. The document may have moved since.
	graph *graph.Graph
}

// Remember notes the text of a copy.
func (c *Copied) Remember(from *Document, text string) {
	*c = Copied{text: text, from: from, graph: from.Graph}
}

// For fits the remembered copy to the document that it is pasted into, so that it reads the same
// files there. Other text stays as it is.
func (c *Copied) For(into *Document, text string) (string, error) {
	// Windows may hand the text back with other line ends.
	if c.from == nil || strings.ReplaceAll(text, "\r", "") != strings.ReplaceAll(c.text, "\r", "") {
		return text, nil
	}
	part, err := c.graph.WithContent([]byte(c.text))
	if err != nil {
		return "", err
	}
	if packed(into.Graph) && part.Location() != into.Graph.Location() {
		for _, file := range into.types.Files(part) {
			if part.Locate(file.Path) != into.Graph.Locate(file.Path) {
				return "", fmt.Errorf("%s is not inside the pack: save %s first, which unpacks it", file.Path, into.Name())
			}
		}
		return text, nil
	}
	if part, err = c.from.movedTo(part, into.Graph.Location()); err != nil {
		return "", err
	}
	return part.Text(), nil
}
