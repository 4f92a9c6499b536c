package nodetest

import (
	"context"
	"runtime/pprof"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// Subject is a node type to test, with what its declaration cannot say.
type Subject struct {
	// Name is the type's name in graph files.
	Name string
	// Settings holds knobs that the node cannot run without, such as "file: a.png".
	Settings []string
	// Contexts holds lists of settings under which some knob shows, where one
	// other setting alone would not reveal it.
	Contexts [][]string
	// FileKnobs names the knobs that act on the files of a write node, and so
	// change none of its outputs.
	FileKnobs []string
	// NeverTiles is for a result that is no texture, or does not tile by its nature.
	NeverTiles bool
	// Unscalable is for a result that is about the pixels themselves, such as white noise.
	Unscalable bool
	// OnlyMoves holds the settings under which a node with a Moved input does least
	// besides moving it, such as narrow blends and no darkening.
	OnlyMoves []string
	// Sparse names the inputs that the node refuses unless they are mostly black,
	// such as a mask of what to leave out. Only a corner of them is fed.
	Sparse []string
	// Exempt lists where the node's purpose is at odds with a rule.
	Exempt []Exemption
}

// Exemption frees a node from a part of one of the rules that compare pictures:
// hidden_colour, soft_edges, moved_normals and scale.
type Exemption struct {
	Rule string
	// Setting, such as "mode: raw", and Output narrow it. Empty means all.
	Setting, Output string
	// Why is required.
	Why string
}

// subject is a Subject with its declaration.
type subject struct {
	Subject
	runtime.Node
	catalog *runtime.Catalog
}

type rule struct {
	name string
	hold func(testing.TB, subject)
}

// The rules that take an Exemption.
const (
	scaleRule        = "scale"
	hiddenColourRule = "hidden_colour"
	softEdgesRule    = "soft_edges"
	movedNormalsRule = "moved_normals"
)

var rules = []rule{
	{"tiling", keepsTiling},
	{"tiling_mark", marksTilingTruly},
	{"threads", ignoresThreads},
	{"per_pixel", readsOnePixel},
	{"odd_images", takesOddImages},
	{"knob_ends", takesKnobsAtTheirEnds},
	{"volumes", takesOrRefusesVolumes},
	{"knobs", usesEveryKnob},
	{"idle_knobs", ignoresIdleKnobs},
	{scaleRule, looksAlikeAtAnySize},
	{hiddenColourRule, ignoresHiddenColour},
	{softEdgesRule, keepsEdgesClean},
	{movedNormalsRule, movesNormalsAsHeights},
}

// Invariants holds node types to the rules that every built-in one keeps, in
// parallel subtests named TYPE/RULE. A node must be declared rightly and with
// help, keep a tile seamless, give no NaN for odd images or at the ends of its
// knobs, leave its inputs alone, and give the same picture on any number of
// threads and at any size. Each of its knobs must do something, and
// nothing while its Condition fails. Colour under zero alpha
// must not show or steer it, it must not spread or darken the soft
// edge of a cut-out, and on a Moved input a normal map must follow its height.
//
// A CPU profile labels its samples by type and rule.
//
// A later release may add rules. A type with no output, or with a file to read
// and no Settings, has only its declaration checked.
func Invariants(t *testing.T, catalog *runtime.Catalog, subjects ...Subject) {
	t.Helper()
	if err := catalog.Check(); err != nil {
		t.Fatal(err)
	}
	if len(subjects) == 0 {
		t.Fatal("no node type was named")
	}
	for _, s := range subjects {
		declared, err := catalog.Lookup(s.Name)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(s.Name, func(t *testing.T) {
			t.Parallel()
			n := subject{s, declared, catalog}
			hasHelp(t, n)
			for _, e := range s.Exempt {
				if e.Why == "" || !slices.Contains([]string{scaleRule, hiddenColourRule, softEdgesRule, movedNormalsRule}, e.Rule) {
					t.Errorf("the exemption from %q needs a Why, and a rule that takes one", e.Rule)
				}
			}
			if !runsAlone(declared) && (len(declared.Outputs) == 0 || s.Settings == nil) {
				return
			}
			for _, r := range rules {
				t.Run(r.name, func(t *testing.T) {
					t.Parallel()
					pprof.Do(t.Context(), pprof.Labels("type", s.Name, "rule", r.name), func(context.Context) { r.hold(t, n.inNewest()) })
				})
			}
		})
	}
}

// runsAlone reports whether a type makes something from its inputs alone.
func runsAlone(n runtime.Node) bool {
	return len(n.Outputs) > 0 && !slices.ContainsFunc(n.Knobs, func(k runtime.Knob) bool {
		accepted, _ := k.FileType()
		return k.Kind() == runtime.InputFileKnob && !accepted.Optional
	})
}

// inNewest gives the subject the defaults that its trials have. Those of older
// versions are then tried as other values.
func (n subject) inNewest() subject {
	n.Node = n.InVersion(graph.NewestVersion)
	n.Outputs = withMaps(n.Outputs)
	return n
}

func hasHelp(t testing.TB, n subject) {
	want := func(what, name, help string) {
		if strings.TrimSpace(help) == "" {
			t.Errorf("%s %q needs help", what, name)
		}
	}
	want("type", n.Type, n.Summary)
	for _, in := range n.Inputs {
		want("input", in.Name, in.Help)
	}
	for _, out := range n.Outputs {
		want("output", out.Name, out.Help)
	}
	for _, k := range n.Knobs {
		want("knob", k.Name, k.Help)
	}
}
