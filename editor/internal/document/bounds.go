package document

import (
	"strconv"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
)

// withBoundsFor returns a parameter whose bounds admit a new value. Bounds are in the
// unit of the default, so they are converted when that changes.
func (e *transaction) withBoundsFor(p graph.Param, v graph.Value) graph.Param {
	_, wasPixels, _ := literal.Length(p.Default.Text)
	_, pixels, _ := literal.Length(v.Text)
	admitted := []graph.Value{v}
	if _, varied := e.Variant(e.variant); varied {
		pixels = wasPixels
	} else if pixels != wasPixels {
		factor := float64(e.Size[0])
		if wasPixels {
			factor = 1 / factor
		}
		p.Min, p.Max = scaledBound(p.Min, factor), scaledBound(p.Max, factor)
		// Until now the bounds said nothing of variants in the new unit.
		for _, variant := range e.Variants {
			if value, set := variant.Value(p.Name); set {
				admitted = append(admitted, value)
			}
		}
	}
	for _, value := range admitted {
		if amount, inPixels, err := literal.Length(value.Text); err == nil && inPixels == pixels {
			if p.Min != nil && amount < *p.Min {
				p.Min = &amount
			}
			if p.Max != nil && amount > *p.Max {
				p.Max = &amount
			}
		}
	}
	return p
}

func scaledBound(bound *float64, factor float64) *float64 {
	if bound == nil {
		return nil
	}
	scaled, _ := strconv.ParseFloat(strconv.FormatFloat(*bound*factor, 'g', 6, 64), 64) // It reads what it wrote.
	return &scaled
}
