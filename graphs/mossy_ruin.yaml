tilewright: 2
title: Mossy ruin
description: A wall of split limestone blocks, whose mortar has washed out and given way to moss.
size: 1024
seed: 4
params:
  courses: {default: 9, min: 6, max: 12, doc: Courses of stone to the width of the frame}
  iron: {default: 0.55, min: 0.1, max: 1.4, doc: From grey limestone to red sandstone}
  moss: {default: 0.5, min: 0, max: 1, doc: How overgrown the wall is}
  lichen: {default: 0.12, min: 0, max: 0.4, doc: Share of the stone that lichen has crusted}
variants:
  dry: {moss: 0.1, iron: 1.1, lichen: 0.03}
  overgrown: {moss: 0.75, iron: 0.3, courses: 11}
nodes:
  bond:
    type: bricks
    bond: random
    rows: $courses
    columns: =$courses / 2
    uneven_rows: 0.5
    uneven_lengths: 0.6
    mortar: 0.001
    bevel: 0.016
    round: 0.014
    wobble: 0.007
    sink: 0.25
    tilt: 0.25
  lumps: {type: perlin, frequency: 9, octaves: 6, gain: 0.5}
  settled: {type: warp, in: {source: bond, by: lumps}, mode: direction, angle: 75, amount: 0.02}
  chipped: {type: slope_blur, in: {source: settled, slope: lumps}, mode: min, length: 0.006}
  # Warped by the id, each block shows its own piece of the cliff, in every map.
  cliff: {type: subgraph, file: "example:cliff", iron: $iron, shale: 0.2, beds: 6}
  quarried: {type: warp, in: {source: cliff, by: bond.id}, mode: turn, amount: 0.4}
  relief: {type: merge, in: {b: quarried.height, a: chipped}, mix: 0.55}
  # Clumps of pale or dark blocks would give the repeat away.
  mixed: {type: highpass, in: bond.id, sigma: 0.09}
  tones:
    type: gradient_map
    in: mixed
    gradient: [[0, "#c0cbcb"], [0.5, "#dde3d6"], [1, "#fffce8"]]
  toned: {type: merge, in: {b: quarried.albedo, a: tones}, operation: multiply}
  blocks:
    type: surface
    in: {albedo: toned, height: relief, roughness: quarried.roughness}
    depth: 0.055
  colonies: {type: subgraph, file: "example:lib/grunge_mottle", coverage: $lichen, contrast: 0.5}
  # The same blocks in another colour, so that the lichen keeps their relief.
  lichen: {type: surface, in: blocks, color: "#b4b8a2", roughness: 0.95}
  crusted: {type: layer, in: {b: blocks, a: lichen, mask: colonies}, by: mask}
  earth: {type: subgraph, file: "example:lib/soil", color: "#4d463a"}
  wall: {type: layer, in: {b: crusted, a: earth}, offset: 0.1}
  streaked: {type: subgraph, file: "example:lib/leaks", in: wall, amount: 0.15}
  mossy:
    type: subgraph
    file: "example:lib/moss"
    in: streaked
    amount: $moss
    color: "#4c5a26"
    dryness: 0.3
    patchiness: 0.25
  material: {type: material, in: mossy, file: "{graph}_{variant}.png", shape: plane}
notes:
  shapes:
    text: Blocks with broken edges
    backdrop: true
    at: [190, -84]
    size: [516, 340]
    color: "#4a5a6e"
  stone:
    text: Stone cut from the cliff
    backdrop: true
    at: [-199, 290]
    size: [470, 446]
    color: "#6e5a44"
  growth:
    text: "Earth, lichen and moss"
    backdrop: true
    at: [-96, 770]
    size: [422, 642]
    color: "#4f6a4c"
layout:
  bond: [346, 0]
  lumps: [604, 0]
  settled: [346, 106]
  chipped: [346, 204]
  cliff: [138, 366]
  quarried: [138, 464]
  relief: [138, 586]
  mixed: [-97, 366]
  tones: [-97, 464]
  toned: [-70, 586]
  blocks: [6, 684]
  colonies: [210, 846]
  lichen: [6, 846]
  crusted: [6, 944]
  earth: [224, 944]
  wall: [6, 1058]
  streaked: [6, 1164]
  mossy: [6, 1262]
  material: [6, 1360]
