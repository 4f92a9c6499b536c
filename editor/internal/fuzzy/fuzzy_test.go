package fuzzy

import "testing"

func TestTheLikeliestNameComesFirst(t *testing.T) {
	described := map[string]string{"slope_blur": "", "blur": "Soften.", "tile_circular": "", "tile_cut": "", "gradient_map": "Colour by lookup.", "gradient": "", "grade": ""}
	var names []string
	for name := range described {
		names = append(names, name)
	}
	for query, want := range map[string]string{
		"blur": "blur", "BLU": "blur", "sb": "slope_blur", "ticir": "tile_circular", "tile cut": "tile_cut",
		"gm": "gradient_map", "grad": "grade", "soften": "blur", "circ": "tile_circular", "tlcrc": "tile_circular", "zzz": "",
		"non uniform blur": "blur", "blurry thing": "",
	} {
		got := append(Filter(query, names, func(name string) (string, string) { return name, described[name] }), "")
		if got[0] != want {
			t.Errorf("%q finds %q first, not %q", query, got[0], want)
		}
	}
}
