tilewright: 2
title: Falling plaster
description: Ochre limewash on cracked plaster, which has come away from an old brick wall.
size: 1024
seed: 2
params:
  fallen: {default: 0.27, min: 0, max: 0.65, doc: Share of the wall that has lost its plaster}
  wash: {default: "#b89e76", doc: Colour of the limewash}
  damp: {default: 0.45, min: 0, max: 1, doc: How much the rain has stained it}
variants:
  kept: {fallen: 0.08, wash: "#c9c5ba", damp: 0.25}
  derelict: {fallen: 0.5, wash: "#8fa5a3", damp: 0.75}
nodes:
  # One field, cut at two coverages, makes the finish break further back than the render under it.
  clouds: {type: perlin, frequency: 5, octaves: 6, gain: 0.44}
  flakes: {type: subgraph, file: "example:lib/grunge_flakes", coverage: 0.5, contrast: 0}
  loose: {type: merge, in: {b: clouds, a: flakes}, operation: plus, mix: 0.03}
  crumbs: {type: perlin, frequency: 14, octaves: 6, gain: 0.72, seed: 1}
  crumbly: {type: merge, in: {b: loose, a: crumbs}, operation: plus, mix: 0.3}
  holes:
    type: subgraph
    file: "example:lib/coverage"
    in: crumbly
    coverage: $fallen
    contrast: 0.65
  spalls:
    type: subgraph
    file: "example:lib/coverage"
    in: loose
    coverage: =1.5 * $fallen
    contrast: 1
  # Two plasters of one seed share their relief, so only the colour changes between them.
  skim: {type: subgraph, file: "example:lib/plaster", color: "#c2baa6", trowel: 0.7}
  washed: {type: subgraph, file: "example:lib/plaster", color: $wash, trowel: 0.7}
  faded: {type: subgraph, file: "example:lib/grunge_stains", coverage: 0.3, contrast: 0}
  finish: {type: layer, in: {b: washed, a: skim, mask: faded}, by: mask}
  cracked: {type: subgraph, file: "example:lib/cracks", in: finish, amount: 0.35, width: 0.002}
  bricks: {type: subgraph, file: "example:bricks", damage: 0.65, salt: 0.5, grime: 0.3}
  render:
    type: subgraph
    file: "example:lib/plaster"
    color: "#a09684"
    sand: 1
    trowel: 0.3
    seed: 1
  # By height, a grey mask sinks the render, so its edge crumbles along the joints.
  rendered: {type: layer, in: {b: bricks, a: render, mask: holes}, invert_mask: true, offset: 0.68}
  plastered:
    type: layer
    in: {b: rendered, a: cracked, mask: spalls}
    invert_mask: true
    offset: 0.75
  streaked:
    type: subgraph
    file: "example:lib/leaks"
    in: plastered
    amount: $damp
    color: "#4a4234"
  grimy: {type: subgraph, file: "example:lib/dirt", in: streaked, amount: 0.15, caking: 0}
  material: {type: material, in: grimy, file: "{graph}_{variant}.png", shape: plane}
notes:
  losses:
    text: Where the plaster has fallen
    backdrop: true
    at: [-346, -76]
    size: [612, 490]
    color: "#4a5a6e"
  finish:
    text: "The finish, worn through its wash"
    backdrop: true
    at: [294, 74]
    size: [612, 348]
    color: "#6e5a44"
  wall:
    text: Bricks under two coats
    backdrop: true
    at: [-270, 456]
    size: [408, 364]
    color: "#4f6a4c"
  weather: {text: Weather, backdrop: true, at: [-270, 854], size: [204, 332], color: "#66506a"}
layout:
  clouds: [-40, 0]
  flakes: [164, 0]
  loose: [-40, 150]
  crumbs: [-244, 150]
  crumbly: [-40, 264]
  holes: [-40, 370]
  spalls: [164, 370]
  skim: [600, 150]
  washed: [396, 150]
  faded: [804, 150]
  finish: [396, 264]
  cracked: [396, 370]
  bricks: [-168, 532]
  render: [36, 532]
  rendered: [-168, 638]
  plastered: [-168, 760]
  streaked: [-168, 938]
  grimy: [-168, 1036]
  material: [-168, 1134]
