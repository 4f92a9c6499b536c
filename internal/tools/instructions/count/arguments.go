package count

import (
	"fmt"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// given holds Go expressions for the driver, in which n is the length of a row.
type given map[string]string

// byType is what a parameter gets unless its kernel says otherwise. Random floats are from 0 to 1.
var byType = given{
	"[]float32": "some(floats, n)", "[]float64": "some(doubles, n)", "[]byte": "some(octets, n)", "[]int32": "rising(n, 8)",
	"[][]float32": "rowsOf(8)", "float32": "0.5", "float64": "0.5", "int": "0", "int32": "1",
}

// byKernel holds the arguments that must fit one another, or that choose a path. They are such as nodes give.
var byKernel = map[string]given{
	"vec.clamp":       {"lo": "0.1", "hi": "0.9"},
	"vec.fir":         {"src": "some(floats, n+8)", "taps": "some(floats, 9)"},
	"vec.weightedSum": {"weights": "some(floats, 8)"},
	"vec.addWeighted": {"weights": "some(floats, 8)"},
	"double.log":      {"least": "1e-30"},
	"tone.curve":      {"knee": "0.04045", "power": "2.4"},

	"scanline.subtract": {"predictor": "4", "step": "3", "from": "3", "to": "3 + 960"},
	"scanline.add":      {"predictor": "4", "step": "3", "from": "3", "to": "3 + 960"},
	"scanline.pack": {"dst": "some(octets, 3*n)", "rows": "rowsOf(3)", "size": "1", "to": "n",
		"order": "[]byte{0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 15: 0}"},
	"scanline.unpack": {"src": "some(octets, 3*n)", "stride": "3", "largest": "255",
		"order": "[]byte{0, 128, 128, 128, 3, 128, 128, 128, 15: 0}"},
	"scanline.sumBytes": {"data": "some(octets, 992)"},

	"remap.indices": {"period": "n", "last": "n - 1"},
	"remap.weighBlocks": {"dst": "some(floats, 256)", "rows": "rising(1024, 8)",
		"across": "some(floats, 1024)", "down": "some(floats, 1024)"},
	"stamp.locate": {"c": "&[18]float64{-9, 20, 20.5, 1, 1.6, 31.5, 63, 62, 1, 3, 5, 20.5, 1, 1.6, 31.5, 63, 62, 64}"},
	"pattern.drawStroke": {"steps": "ramp(24, 24, 0, 24)", "stride": "32", "rows": "24",
		"p": "&[10]float32{-3, -3, 18, 18, 1.0 / 648, -0.5, 1, 2, 0.5, 0}"},
	"relief.findHorizon": {"probes": "several(8, func() [3]float32 { return [3]float32(some(floats, 3)) })"},
	// A cell's mask, which fades over 8 pixels.
	"cells.envelope": {"dst": "some(floats, 200)", "steps": "ramp(200, 200, 0, 200)", "start": "-100", "ceiling": "1",
		"lines": "[]float32{12.5, 0.125, 12.5, -0.125, 7, 0.06, 7, -0.06, 9, 0.06, 9, -0.06}"},

	"noise.addNearest": {"band": "some(floats, 16*128)", "stride": "128", "first": "rising(128, 32)", "from": "ramp(128, 32, 1.5, 1)",
		"heights": "ramp(16, 16, 0, 0.5)", "plane": "32", "slots": "[]int32{0, 128, 256, 384}", "places": "[]float32{0, 0, 0, 0, -1, 0, 0.25, 1, 0, 1, -2, 0}",
		"points": "flatPoints(4, 32)", "p": "&[8]float32{4, 0.25, 0.25, 2, 0, 1}", "flags": "2"},
	"noise.probe": {"dst": "some(floats, 128)", "dimensions": "4", "squish": "0.309",
		"tables": "(*[515]uint8)(some(octets, 515))",
		"moves": "[][16]int32{{}, {1, -1}, {1, 0, -1}, {0, 1, -1}, {1, 0, 0, -1}, {0, 1, 0, -1}, {0, 0, 1, -1}, {1, 1, -1, -1}, " +
			"{1, 0, 0, 0, -1}, {0, 1, 0, 0, -1}, {0, 0, 1, 0, -1}, {1, 1, -1, 0, -1}, {0, 0, 0, 1, -1}, {1, 1, 0, -1, -1}, {1, 0, 1, -1, -1}, {0, 1, 1, -1, -1}}"},
	"noise.splat": {"dst": "some(floats, 48*48)", "stride": "48", "boxes": "[][4]int32{{3, 35, 0, 32}}",
		"shapes": "[][8]float32{[8]float32(some(floats, 8))}"},
}

// arguments returns the names of a kernel's parameters, and the statements that give them values.
func (k kernel) arguments() (names []string, statements string, err error) {
	own := maps.Clone(byKernel[k.title()])
	for _, field := range k.signature.Params.List {
		kind := types.ExprString(field.Type)
		for _, name := range field.Names {
			value, ok := own[name.Name]
			if !ok {
				value, ok = byType[kind]
			}
			if !ok && strings.HasPrefix(kind, "*[") && strings.HasSuffix(kind, "]float32") {
				value, ok = "("+kind+")(some(floats, n))", true
			}
			if !ok {
				return nil, "", fmt.Errorf("%s: arguments.go has no value for %s", k.title(), name)
			}
			delete(own, name.Name)
			names = append(names, "the_"+name.Name)
			statements += fmt.Sprintf("var the_%s %s = %s\n", name, kind, value)
		}
	}
	if len(own) > 0 {
		err = fmt.Errorf("%s has no %s, which arguments.go gives it", k.title(), strings.Join(slices.Sorted(maps.Keys(own)), " or "))
	}
	return names, statements, err
}
