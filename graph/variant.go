package graph

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// Variant is a named set of parameter values.
type Variant struct {
	Name string
	// Values are named as their parameters are declared.
	Values []Knob
	Pos    Pos
}

// AllVariants asks for every variant, and so is the name of none.
const AllVariants = "all"

func variantName(v *Variant) string { return v.Name }

// Variant finds a variant by name: as spelled, else in any letter case.
func (g *Graph) Variant(name string) (Variant, bool) { return find(g.Variants, name, variantName) }

// Value returns what the variant sets a parameter to, if it does.
func (v Variant) Value(param string) (Value, bool) {
	set, ok := Node{Knobs: v.Values}.Knob(param)
	return set.Value, ok
}

// With returns the variant with a value for a parameter.
func (v Variant) With(param string, value Value) Variant {
	v.Values = slices.Clone(v.Values)
	if i := slices.IndexFunc(v.Values, func(k Knob) bool { return k.Name == param }); i >= 0 {
		v.Values[i].Value = value
	} else {
		v.Values = append(v.Values, Knob{Name: param, Value: value})
	}
	return v
}

func checkVariantName(name string) error {
	switch {
	case strings.EqualFold(name, AllVariants):
		return fmt.Errorf("a variant cannot be named %q, which asks for them all", name)
	case strings.ContainsAny(name, `,:*?"<>|`):
		return errors.New(`a variant's name goes into file names, so it cannot hold any of , : * ? " < > |`)
	}
	return checkName(name)
}

func (r *reader) readVariants() {
	section, before := r.root.Get("variants"), len(r.Problems)
	for _, e := range r.entries(section, "variant", false) {
		v := Variant{Name: e.Key.Text, Pos: r.pos(e.Key)}
		if err := checkVariantName(v.Name); err != nil {
			r.report(v.Pos, "", "%v", err)
		}
		for _, set := range r.entries(e.Value, "parameter", true) {
			name, declared := r.params.spelling(set.Key.Text)
			if !declared {
				hint := cmp.Or(r.suggest(set.Key.Text, r.params.names), `declare it under "params:"`)
				r.report(r.pos(set.Key), hint, "variant %q sets %q, which is no parameter", v.Name, set.Key.Text)
			} else if value, ok := r.value(set.Value, name); ok {
				v.Values = append(v.Values, Knob{Name: name, Value: value, Pos: r.pos(set.Key)})
			}
		}
		r.Variants = append(r.Variants, v)
	}
	// Any key may hold an anchor, and a stored file may have picked this one.
	if len(r.Problems) > before && section.Shared() {
		r.Problems, r.Variants = r.Problems[:before], nil
	}
}

// SetVariant adds a variant, or replaces the values of the one of that name.
func (g *Graph) SetVariant(v Variant) (*Graph, error) {
	if g.GroupName != "" {
		return nil, errors.New("a group has no variants")
	}
	if old, exists := g.Variant(v.Name); exists {
		v.Name = old.Name
	} else if err := checkVariantName(v.Name); err != nil {
		return nil, err
	}
	fields := make([]field, len(v.Values))
	for i, set := range v.Values {
		p, err := g.existingParam(set.Name)
		if err != nil {
			return nil, err
		}
		fields[i] = field{p.Name, set.Value.String()}
	}
	return g.edit().setOrUnset(flowMap(fields), "variants", v.Name).done()
}

func (g *Graph) existingVariant(name string) (Variant, error) {
	v, ok := g.Variant(name)
	if !ok {
		return v, fmt.Errorf("there is no variant named %q", name)
	}
	return v, nil
}

// RenameVariant renames a variant.
func (g *Graph) RenameVariant(name, to string) (*Graph, error) {
	v, err := g.existingVariant(name)
	if err == nil {
		err = cmp.Or(checkFree(indexOf(g.Variants, variantName), to, v.Name, "variant"), checkVariantName(to))
	}
	if err != nil {
		return nil, err
	}
	texts := map[*yamltext.Item]string{}
	renameKeys(g.root.Get("variants"), map[string]string{v.Name: to}, texts)
	return g.edit().replace(texts).done()
}

// RemoveVariant removes a variant.
func (g *Graph) RemoveVariant(name string) (*Graph, error) {
	v, err := g.existingVariant(name)
	if err != nil {
		return nil, err
	}
	return g.edit().remove([]string{"variants", v.Name}).prune("variants").done()
}

// variantKeys gives each key under which a variant sets a parameter, and its path.
func (g *Graph) variantKeys(param string) (keys []*yamltext.Item, paths [][]string) {
	params := indexOf(g.Params, paramName)
	for _, v := range g.Variants {
		for _, e := range g.root.Get("variants", v.Name).Entries() {
			if name, _ := params.spelling(e.Key.Text); name == param {
				keys, paths = append(keys, e.Key), append(paths, []string{"variants", v.Name, e.Key.Text})
			}
		}
	}
	return keys, paths
}
