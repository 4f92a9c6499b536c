package document

import "testing"

func TestMaterialsGoIntoAnAtlasAndOntoABase(t *testing.T) {
	d := open(t, `tilewright: 2
size: 32
nodes:
  steel: {type: surface, metallic: 1}
  paint: {type: surface}
  disc: {type: shape}
  sheet: {type: atlas, in: {steel: steel}}
  spotted: {type: scatter, in: {source: disc, base: steel}}
  off: {type: scatter, in: {source: disc, base: steel}, disabled: true}
`)
	must(t, d.Connect(d.Board.Card("paint").Out[0], d.Board.Card("sheet").More, nil))
	if d.Board.Card("sheet").Inlet("paint") == nil {
		t.Errorf("the atlas has no input for the paint:\n%s", d.Graph.Text())
	}
	keyOf(t, d.Graph, "sheet")
	expectTypesOfPlan(t, d)
}
