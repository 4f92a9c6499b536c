tilewright: 2
title: Manhole
description: A cast iron cover with lettering round its rim, polished by feet, in a pavement of granite setts.
size: 1024
seed: 1
params:
  cover:
    default: 1
    min: 0
    max: 1
    doc: "At 0 there is only pavement, which joins a tile that has the cover"
  owner: {default: CITY WATER WORKS, doc: The lettering over the top}
  service: {default: STORM DRAIN, doc: The lettering along the bottom}
  number: {default: "47", doc: What the boss in the middle says}
  turn: {default: 12, min: -180, max: 180, doc: How the cover was put back}
  rust: {default: 0.6, min: 0, max: 1, doc: How much of the iron has rusted}
  dirt: {default: 0.3, min: 0, max: 1, doc: How much grime lies in the hollows}
variants:
  new: {rust: 0.05, dirt: 0.1, turn: 0}
  pavement: {cover: 0}
nodes:
  # Pavement: rows of setts, and a collar of them whose stones are the dashes of a circle.
  rows:
    type: bricks
    bond: random
    rows: 12
    columns: 8
    uneven_lengths: 0.45
    mortar: 0.005
    bevel: 0.009
    round: 0.008
    wobble: 0.003
    sink: 0.18
    tilt: 0.18
  collar:
    type: path
    d: M0.5 0.15 a0.35 0.35 0 0 1 0 0.7 a0.35 0.35 0 0 1 0 -0.7 z
    width: 0.078
    dash: 0.07
    gap: 0.008
    bevel: 0.25
    oblong: middle
  clearing: {type: shape, size: 0.795}
  outside: {type: invert, in: clearing}
  cut_back: {type: combine_shapes, in: outside, bevel: 0.008}
  cut_rows: {type: merge, in: {b: rows, a: cut_back}, operation: multiply, mix: $cover}
  laid: {type: merge, in: {b: cut_rows, a: collar}, operation: max, mix: =0.88 * $cover}
  collar_parts: {type: shuffle, in: collar.uv}
  ids: {type: merge, in: {b: rows.id, a: collar_parts.blue, mask: clearing}, mix: $cover}

  # Granite. Each stone takes its own piece of the cleft face, and its own colour.
  chips: {type: perlin, frequency: 30, octaves: 4, gain: 0.55}
  chipped: {type: warp, in: {source: laid, by: chips}, amount: 0.0013}
  cleft: {type: worley, frequency: 26, octaves: 4, gain: 0.55}
  own_cleft: {type: warp, in: {source: cleft, by: ids}, mode: turn, amount: 0.37}
  sett_height: {type: merge, in: {b: chipped, a: own_cleft}, operation: multiply, mix: 0.3}
  kinds:
    type: gradient_map
    in: ids
    gradient:
      - [0, "#727273"]
      - [0.4, "#868481"]
      - [0.75, "#928d86"]
      - [0.9, "#8c8279"]
      - [1, "#9e9990"]
  crystals: {type: perlin, frequency: 170, octaves: 3, gain: 0.9, seed: 1}
  speckled: {type: merge, in: {b: kinds, a: crystals}, operation: overlay, mix: 0.7}
  granite_color: {type: merge, in: {b: speckled, a: own_cleft}, operation: overlay, mix: 0.3}
  granite:
    type: surface
    in: {albedo: granite_color, height: sett_height}
    depth: 0.012
    roughness: 0.68
  soil: {type: subgraph, file: "example:lib/soil", color: "#595044", clods: 0.1, stones: 0}
  grit: {type: surface, in: soil, depth: 0.003}
  pavement: {type: layer, in: {b: granite, a: grit}, offset: 0.2}

  # The cover. All that is raised is drawn in white.
  top:
    type: text
    text: $owner
    font: black
    size: 0.046
    radius: 0.222
    width: 0.6
    letter_spacing: 0.2
    bevel: 0.4
  bottom:
    type: text
    text: $service
    font: black
    size: 0.046
    radius: -0.222
    width: 0.44
    letter_spacing: 0.2
    bevel: 0.4
  stamp: {type: text, text: $number, font: black, size: 0.052, width: 0.095, bevel: 0.4}
  rings:
    type: path
    d: >-
      M0.5 0.231 a0.269 0.269 0 0 1 0 0.538 a0.269 0.269 0 0 1 0 -0.538 z
      M0.5 0.322 a0.178 0.178 0 0 1 0 0.356 a0.178 0.178 0 0 1 0 -0.356 z
      M0.5 0.432 a0.068 0.068 0 0 1 0 0.136 a0.068 0.068 0 0 1 0 -0.136 z
    width: 0.014
    bevel: 0.5
    oblong: middle
  # The lugs of the tread are dashes too, so each ring has as many as fit.
  tread:
    type: path
    d: >-
      M0.5 0.348 a0.152 0.152 0 0 1 0 0.304 a0.152 0.152 0 0 1 0 -0.304 z
      M0.5 0.623 a0.123 0.123 0 0 1 0 -0.246 a0.123 0.123 0 0 1 0 0.246 z
      M0.5 0.406 a0.094 0.094 0 0 1 0 0.188 a0.094 0.094 0 0 1 0 -0.188 z
    width: 0.019
    dash: 0.027
    gap: 0.01
    bevel: 0.35
    oblong: middle
  raised: {type: merge, in: {b: rings, a: top, a2: bottom, a3: stamp, a4: tread}, operation: max}
  lid: {type: shape, size: 0.556, bevel: 0.012}
  keyholes:
    type: path
    d: M0.278 0.53 l0.004 0.018 M0.722 0.53 l-0.004 0.018
    width: 0.018
    cap: round
    bevel: 0.4
    oblong: middle
  plate: {type: merge, in: {b: lid, a: keyholes}, operation: from}
  cast: {type: levels, in: raised, out_black: 0.62}
  lid_height: {type: merge, in: {b: plate, a: cast}, operation: multiply}
  turned: {type: transform, in: lid_height, rotate: $turn, outside: black}
  frame: {type: shape, size: 0.616, hole: 0.915, bevel: 0.3}
  casting: {type: merge, in: {b: turned, a: frame}, operation: max}
  sand_marks: {type: merge, in: {b: casting, a: crystals}, operation: multiply, mix: 0.035}

  # The iron rusts, and feet polish whatever stands proud.
  iron: {type: surface, in: {height: sand_marks}, depth: 0.0105, color: "#3d3936", roughness: 0.7}
  rusty:
    type: subgraph
    file: "example:lib/rust"
    in: iron
    amount: $rust
    streaks: 0
    age: 1
    scale: 0.5
    pitting: 0.25
  scuffs: {type: perlin, frequency: 9, octaves: 7, gain: 0.75, seed: 2}
  proud: {type: merge, in: {b: casting, a: scuffs}, operation: multiply, mix: 0.5}
  trodden: {type: levels, in: proud, black: 0.68, white: 0.72}
  steel: {type: surface, in: iron, color: "#9a938b", metallic: 1, roughness: 0.52}
  polished: {type: layer, in: {b: rusty, a: steel, mask: trodden}, by: mask}

  # The cover takes the place of the stones.
  hole: {type: shape, size: 0.616}
  opening: {type: levels, in: hole, out_white: $cover}
  street: {type: layer, in: {b: pavement, a: polished, mask: opening}, by: mask}
  grimy:
    type: subgraph
    file: "example:lib/dirt"
    in: street
    amount: $dirt
    caking: 0.2
    spread: 0.02
  material: {type: material, in: grimy, file: "{graph}_{variant}.png", shape: plane}
notes:
  setts: {text: Setts, backdrop: true, at: [-367, 14], size: [759, 620], color: "#4a5a6e"}
  granite: {text: Granite, backdrop: true, at: [-239, 668], size: [1024, 632], color: "#4f6a4c"}
  casting: {text: Casting, backdrop: true, at: [928, 148], size: [1528, 852], color: "#4a5a6e"}
  iron: {text: Iron, backdrop: true, at: [813, 1050], size: [612, 542], color: "#6e5a44"}
  street: {text: Street, backdrop: true, at: [1453, 1342], size: [204, 588], color: "#5e4a6e"}
layout:
  rows: [-211, 354]
  collar: [271, 354]
  clearing: [47, 90]
  outside: [47, 232]
  cut_back: [47, 354]
  cut_rows: [47, 468]
  laid: [47, 582]
  collar_parts: [271, 468]
  ids: [271, 582]
  chips: [67, 744]
  chipped: [67, 842]
  cleft: [475, 744]
  own_cleft: [475, 842]
  sett_height: [67, 948]
  kinds: [271, 744]
  crystals: [683, 744]
  speckled: [271, 842]
  granite_color: [271, 948]
  granite: [98, 1126]
  soil: [-137, 948]
  grit: [-137, 1126]
  pavement: [98, 1240]
  top: [1702, 232]
  bottom: [1906, 232]
  stamp: [2110, 232]
  rings: [1478, 232]
  tread: [2334, 232]
  raised: [1478, 354]
  lid: [1030, 354]
  keyholes: [1254, 354]
  plate: [1030, 468]
  cast: [1478, 468]
  lid_height: [1030, 582]
  turned: [1030, 744]
  frame: [1234, 744]
  casting: [1030, 842]
  sand_marks: [1030, 948]
  iron: [946, 1240]
  rusty: [915, 1418]
  scuffs: [1323, 1126]
  proud: [1323, 1240]
  trodden: [1323, 1418]
  steel: [1119, 1418]
  polished: [915, 1532]
  hole: [1555, 1418]
  opening: [1555, 1532]
  street: [1555, 1674]
  grimy: [1555, 1780]
  material: [1555, 1878]
