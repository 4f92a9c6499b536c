package board

import (
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// Kind is what the editor calls the node: its type, or "group" for a subgraph that lies in the file.
func (c *Card) Kind() string {
	if file, _ := c.Setting("file"); c.Is("subgraph") && literal.GroupIn(file.Value.Text) != "" {
		return "group"
	}
	return c.Type
}

// Caption is what a card says of its settings: the knob that its declaration names, or else its first file.
// A caption that is alone, such as a file or a formula, says enough without the node's type.
func (c *Card) Caption() (text string, alone bool) {
	isFile := func(k runtime.Knob) bool {
		return k.Kind() == runtime.InputFileKnob || k.Kind() == runtime.OutputFileKnob
	}
	i := slices.IndexFunc(c.Decl.Knobs, func(k runtime.Knob) bool { return k.Name == c.Decl.Caption || c.Decl.Caption == "" && isFile(k) })
	if i < 0 {
		return "", false
	}
	k := c.Decl.Knobs[i]
	text = k.Default
	if set, ok := c.Setting(k.Name); ok {
		if text = set.Value.Text; set.Value.Items != nil {
			text = set.Value.String()
		}
	}
	if c.Kind() != c.Type && literal.GroupIn(text) == c.Name {
		return "", false
	}
	if isFile(k) {
		text = strings.TrimSuffix(text[strings.LastIndexAny(text, `/\:`)+1:], ".yaml")
	}
	if c.Is("subgraph") && text == c.Name {
		return "", false
	}
	// No card has room for more, and a formula can be pages long.
	const longest = 80
	text = strings.Join(strings.Fields(strings.ToValidUTF8(text[:min(len(text), longest)], "")), " ")
	return text, text != "" && (isFile(k) || k.Kind() == runtime.TextKnob)
}
