package nodetest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// trial is one node in a small graph, with something wired to its inputs.
type trial struct {
	node subject
	// format is that of the frame and of every image that is fed in.
	format raster.Format
	// knobs holds settings such as "amount: 2".
	knobs []string
	// everyInput wires the optional inputs too.
	everyInput bool
	// rich feeds materials to the Moved inputs, and points that carry angles and sizes.
	rich          bool
	seed, threads int
	options       runtime.Options
	// memory is the budget and sites the count of the points or cells fed in, if the usual ones will not do.
	memory int64
	sites  int
	// feed makes the image for an input, if Waves will not do.
	feed feeder
}

func (tr trial) with(knobs ...string) trial {
	tr.knobs = append(slices.Clone(tr.knobs), knobs...)
	return tr
}

func (tr trial) String() string {
	return fmt.Sprintf("%v x %d, seed %d, every input %v, knobs %v", tr.format.Size, tr.format.Channels, tr.seed, tr.everyInput, tr.knobs)
}

// feeder makes the image for an input port.
type feeder func(f raster.Format, port int) *raster.Image

// shared makes each of a feeder's images once, for all the trials that want it.
func shared(feed feeder) feeder {
	type id struct {
		raster.Format
		port int
	}
	var images sync.Map
	return func(f raster.Format, port int) *raster.Image {
		made, ok := images.Load(id{f, port})
		if !ok {
			made, _ = images.LoadOrStore(id{f, port}, feed(f, port))
		}
		return made.(*raster.Image)
	}
}

// waves is Waves with the port as its seed.
var waves = shared(Waves)

// corner is an image with all but its top left corner cleared.
func corner(m *raster.Image) *raster.Image {
	out := raster.New(m.Format)
	for i := range m.Channels * (m.H / 4) {
		c, y := i%m.Channels, i/m.Channels
		copy(out.Row(c, y), m.Row(c, y)[:m.W/4])
	}
	return out
}

// wires reports whether an input is fed. A first one for an image always is.
func (tr trial) wires(input string) bool {
	for i, in := range tr.node.Inputs {
		if in.Name == input {
			return !in.Optional || tr.everyInput || i == 0 && in.Into.Type() == runtime.ImageWire
		}
	}
	return false
}

func (tr trial) bench() (Bench, string) {
	b := Bench{Catalog: tr.node.catalog, Size: tr.format.Size, Seed: tr.seed, Threads: tr.threads, Options: tr.options, Feeds: Feeds{}}
	// A knob that asks for a vast image is refused, which keeps the tests quick.
	b.Memory = cmp.Or(tr.memory, 64<<20+64*tr.format.Bytes())
	var wires []string
	var materials string
	for i, in := range tr.node.Inputs {
		if !tr.wires(in.Name) {
			continue
		}
		from := string(in.Into.Type())
		if in.Into.Type() == runtime.ImageWire || in.Into.Type() == runtime.MaterialWire {
			from = fmt.Sprint("image", i)
			if tr.feed != nil {
				b.Feeds[from] = tr.feed(tr.format, i)
			} else {
				b.Feeds[from] = waves(tr.format, (tr.seed+i)%8)
			}
			if slices.Contains(tr.node.Sparse, in.Name) {
				b.Feeds[from] = corner(b.Feeds[from])
			}
		}
		if in.Into.Type() == runtime.MaterialWire || in.Moved && tr.rich {
			materials += fmt.Sprintf("material%d: {type: surface, in: {albedo: %s, height: %[2]s, roughness: %[2]s}}\n", i, from)
			from = fmt.Sprint("material", i)
		}
		wires = append(wires, in.Name+": "+from)
	}
	entries := append([]string{"type: " + tr.node.Type}, tr.knobs...)
	for _, setting := range tr.node.Settings {
		name, _, _ := strings.Cut(setting, ":")
		if !slices.ContainsFunc(tr.knobs, func(own string) bool { return strings.HasPrefix(own, name+":") }) {
			entries = append(entries, setting)
		}
	}
	if wires != nil {
		entries = append(entries, "in: {"+strings.Join(wires, ", ")+"}")
	}
	sources := "points: {type: speckle, seed: 5}\nmasks: {type: voronoi_masks, cells: 9, fade: 0.08}"
	if tr.sites > 0 {
		sources = fmt.Sprintf("points: {type: speckle, count: %d, relax: 0}\nmasks: {type: voronoi_masks, cells: %[1]d, relax: 0}", tr.sites)
	}
	if tr.rich {
		sources = strings.Replace(sources, "speckle, seed: 5", "points, layout: ring", 1)
	}
	return b, "field: {type: noise}\n" + materials + sources + "\nit: {" + strings.Join(entries, ", ") + "}"
}

// try returns the picture of every output.
func (tr trial) try(t testing.TB) ([]*raster.Image, error) {
	t.Helper()
	b, text := tr.bench()
	return b.Outputs(t, text, "it")
}

func (tr trial) run(t testing.TB) []*raster.Image {
	t.Helper()
	images, err := tr.try(t)
	if err != nil {
		t.Fatalf("%v: %v", tr, err)
	}
	return images
}

// exempt reports whether an output is free of a rule under the trial's settings.
func (tr trial) exempt(rule string, port int) bool {
	return slices.ContainsFunc(tr.node.Exempt, func(e Exemption) bool {
		return e.Rule == rule && (e.Setting == "" || slices.Contains(tr.knobs, e.Setting)) && (e.Output == "" || e.Output == tr.node.Outputs[port].Name)
	})
}

// compare runs two trials, and hands each output that a rule holds to judge. It
// passes over settings that the node refuses.
func compare(t testing.TB, rule string, first, second trial, judge func(output string, a, b *raster.Image)) {
	t.Helper()
	var ports []int
	for port := range first.node.Outputs {
		if !first.exempt(rule, port) {
			ports = append(ports, port)
		}
	}
	if ports == nil {
		return
	}
	if a, ok := first.attempt(t); ok {
		b := second.run(t)
		for _, port := range ports {
			judge(first.node.Outputs[port].Name, a[port], b[port])
		}
	}
}

// attempt is run for settings that may need other inputs than the trial's.
func (tr trial) attempt(t testing.TB) ([]*raster.Image, bool) {
	t.Helper()
	images, err := tr.try(t)
	if err != nil && (tr.knobs == nil || !refused(err)) {
		t.Fatalf("%v: %v", tr, err)
	}
	return images, err == nil
}

// refused reports an error in the node's own words, and not a crash.
func refused(err error) bool {
	return err != nil && !strings.Contains(err.Error(), "internal error") && !strings.Contains(err.Error(), "gave no")
}
