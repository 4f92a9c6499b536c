package photograph

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/files/mapname"
)

// explainMaterial words what was found, and then what will be done.
func (p *Plan) explainMaterial() {
	m := p.material
	seen, steps := []string{cmp.Or(p.seen, "already tiles")}, p.preparing()
	if m.Shadow != "" {
		steps = slices.Insert(steps, 0, "lift the shadow that "+m.Shadow+" marks")
	}
	if !p.AlreadyTiles {
		steps = append(steps, "make a tile")
	}
	if m.series != nil {
		seen, steps = append(seen, m.series.inWords()), slices.Insert(steps, 0, "measure the normals and the albedo")
	} else if given := p.givenInWords(); given != "" {
		seen = append(seen, given)
	}
	if m.delights || m.findsRelief() {
		seen = append(seen, m.lightInWords())
	}
	if m.findsRelief() && m.found.LightJoints && !m.found.Flat {
		seen = append(seen, "light joints")
	}
	var making []string
	for _, step := range []struct {
		taken bool
		words string
	}{
		{m.findsRelief(), "find the relief"},
		{!m.findsRelief() && !m.has(mapname.Height), "work out the height from the normals"},
		{m.delights, "remove the shading"},
		{m.gain > 1, "raise the exposure"},
		{m.gain > 0 && m.gain < 1, "lower the exposure"},
		{m.guessesRoughness(), "guess the roughness"},
	} {
		if step.taken {
			making = append(making, step.words)
		}
	}
	last := fmt.Sprintf("write a set of %v with a depth of %g", p.options.Size, m.depth)
	if making != nil {
		last = strings.Join(making, ", ") + " and " + last
	}
	if p.Reason = strings.Join(seen, "; ") + ". "; len(steps) > 0 {
		p.Reason += sentence(inOrder(steps)) + " "
	}
	p.Reason += strings.TrimSuffix(sentence(last), ".")
}

func (p *Plan) givenInWords() string {
	var names []string
	for _, role := range materialRoles {
		if given, found := p.material.given[role]; found && p.layers[given.layer].Role != mapname.None {
			names = append(names, string(role))
		}
	}
	if names == nil {
		return ""
	}
	return "comes with its " + strings.Join(names, ", ")
}

func (m *materialPlan) lightInWords() string {
	angle, known := m.lightAngle()
	switch {
	case m.found.Flat:
		return "too even to show any relief, so the material is flat"
	case m.LightAngle != nil:
		return fmt.Sprintf("light from %g degrees (%s), as given", angle, sideOf(angle))
	case known:
		return fmt.Sprintf("sun from %g degrees (%s)", angle, sideOf(angle))
	}
	return fmt.Sprintf("no clear sun (if there was one, try a light angle of %g)", angle)
}

func sideOf(degrees float64) string {
	sides := [...]string{"right", "upper right", "top", "upper left", "left", "lower left", "bottom", "lower right"}
	return "the " + sides[int(math.Round(degrees/45))%len(sides)]
}
