package document

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/graph"
)

// DefaultVariant is what the parameters' own values are called beside the variants.
const DefaultVariant = "default"

// VariantNames starts with "", for the defaults.
func (d *Document) VariantNames() []string {
	names := []string{""}
	for _, v := range d.Graph.Main().Variants {
		names = append(names, v.Name)
	}
	return names
}

// PickVariant makes a variant the active one, as a step that can be undone.
func (d *Document) PickVariant(name string) {
	if name != d.Variant {
		d.undo, d.redo = append(d.undo, d.version("Pick variant "+cmp.Or(name, DefaultVariant))), nil
		d.Variant, d.merging = name, false
	}
}

// ParamValue is a parameter's value in the active variant, or as the node that was entered gives it.
func (d *Document) ParamValue(p graph.Param) graph.Value {
	if value, set := d.called().given.Value(p.Name); set {
		return value
	}
	if value, set := d.VariantValue(p.Name); set {
		return value
	}
	return p.Default
}

// VariantValue is what the active variant sets a parameter to, if it does.
func (d *Document) VariantValue(param string) (graph.Value, bool) {
	variant, _ := d.Graph.Variant(d.Variant)
	return variant.Value(param)
}

func (d *Document) checkVariantName(name, old string) error {
	switch other, taken := d.Graph.Variant(name); {
	case taken && other.Name != old:
		return fmt.Errorf("there is already a variant named %q", other.Name)
	case strings.EqualFold(name, DefaultVariant):
		return errors.New(`"default" stands for the parameters' own values: choose another name`)
	}
	return nil
}

// present holds every parameter, so that a saved look outlasts a change of the defaults.
func (d *Document) present(name string) graph.Variant {
	v := graph.Variant{Name: name}
	for _, p := range d.Graph.Params {
		v = v.With(p.Name, d.ParamValue(p))
	}
	return v
}

// AddVariant saves the present values under a new name, and makes that active.
func (d *Document) AddVariant(name string) error {
	return d.edit("Add variant "+name, func(e *transaction) {
		e.fail(d.checkVariantName(name, ""))
		e.do(e.SetVariant(d.present(name)))
		e.variant = name
	})
}

// UpdateVariant gives a variant the present values, or with no name the defaults.
func (d *Document) UpdateVariant(name string) error {
	if name != "" {
		return d.edit("Update variant "+name, func(e *transaction) { e.do(e.SetVariant(d.present(name))) })
	}
	return d.edit("Update the defaults", func(e *transaction) {
		for _, p := range d.Graph.Params {
			if value, set := d.VariantValue(p.Name); set {
				p.Default = value
				e.do(e.SetParam(p))
			}
		}
	})
}

// RenameVariant renames the active variant.
func (d *Document) RenameVariant(to string) error {
	return d.edit("Rename variant "+d.Variant, func(e *transaction) {
		e.fail(d.checkVariantName(to, d.Variant))
		e.do(e.RenameVariant(d.Variant, to))
		e.variant = to
	})
}

// RemoveVariant removes the active variant.
func (d *Document) RemoveVariant() error {
	return d.edit("Remove variant "+d.Variant, func(e *transaction) { e.do(e.RemoveVariant(d.Variant)) })
}

// FollowDefault takes a parameter out of the active variant.
func (d *Document) FollowDefault(param string) error {
	v, _ := d.Graph.Variant(d.Variant)
	v.Values = slices.DeleteFunc(slices.Clone(v.Values), func(k graph.Knob) bool { return k.Name == param })
	return d.edit("Reset "+param, func(e *transaction) { e.do(e.SetVariant(v)) })
}
