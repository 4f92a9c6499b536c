package document

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// renameFiles numbers the file of each new node that would write that of another node of its type.
func (e *transaction) renameFiles(b *board.Board, added []string) {
	type claim struct{ nodeType, file string }
	taken := map[claim]bool{}
	claimOf := func(c *board.Card, file string) claim { return claim{c.Decl.Type, strings.ToLower(file)} }
	var writers []*board.Card
	for _, c := range b.Cards {
		if _, file := e.outputFile(c); file != "" && slices.Contains(added, c.Name) {
			writers = append(writers, c)
		} else if file != "" {
			taken[claimOf(c, file)] = true
		}
	}
	for _, c := range writers {
		knob, file := e.outputFile(c)
		free, extension := file, path.Ext(file)
		for i := 2; taken[claimOf(c, free)]; i++ {
			free = fmt.Sprintf("%s_%d%s", strings.TrimSuffix(file, extension), i, extension)
		}
		if taken[claimOf(c, free)] = true; free != file && e.err == nil {
			e.do(e.SetKnob(c.Name, spelled(c, knob), graph.Value{Text: free}))
		}
	}
}

// outputFile is the name that a node writes, unless that is its own already, or a parameter's.
func (e *transaction) outputFile(c *board.Card) (knob, file string) {
	i := slices.IndexFunc(c.Decl.Knobs, func(k runtime.Knob) bool { return k.Kind() == runtime.OutputFileKnob })
	if i < 0 {
		return "", ""
	}
	k := c.Decl.Knobs[i]
	file = k.DefaultIn(e.Version)
	if set, ok := c.Setting(k.Name); ok {
		file = set.Value.Text
	}
	if strings.Contains(file, "{node}") || strings.HasPrefix(file, "$") {
		return "", ""
	}
	return k.Name, file
}
