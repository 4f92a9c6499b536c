package cli

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// knobFlag is a flag that takes what a knob takes: one of its choices, or else a number in its range.
type knobFlag struct {
	knob runtime.Knob
	// text is empty, and number nil, unless it was given.
	text   string
	number *float64
}

// knobOf gives the zero Knob, which refuses every value, if a caller's catalogue lacks it.
func knobOf(catalog *runtime.Catalog, nodeType, name string) runtime.Knob {
	node, _ := catalog.Lookup(nodeType)
	if i := slices.IndexFunc(node.Knobs, func(k runtime.Knob) bool { return k.Name == name }); i >= 0 {
		return node.Knobs[i]
	}
	return runtime.Knob{}
}

func (f *knobFlag) addTo(command *cobra.Command, name string, knob runtime.Knob, help string) {
	if f.knob = knob; knob.Choices() != nil {
		help += ": " + strings.Join(knob.Choices(), ", ")
	}
	command.Flags().Var(f, name, help)
	completeFrom(command, name, knob.Choices())
}

func (f *knobFlag) Set(text string) error {
	if err := f.knob.Check(graph.Value{Text: text}); err != nil {
		return err
	}
	f.text, f.number = strings.ToLower(strings.TrimSpace(text)), nil
	if f.knob.Choices() != nil || f.text == "auto" {
		return nil
	}
	number, err := literal.Number(text)
	f.number = &number
	return err
}

func (f *knobFlag) String() string { return f.text }
func (*knobFlag) Type() string     { return "value" }

func (f *knobFlag) or(usual float64) float64 { return *cmp.Or(f.number, &usual) }
