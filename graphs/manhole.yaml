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
  setts: {text: Setts, backdrop: true, at: [0, 0], size: [780, 580], color: "#4a5a6e"}
  granite: {text: Granite, backdrop: true, at: [0, 620], size: [930, 580], color: "#4f6a4c"}
  casting: {text: Casting, backdrop: true, at: [970, 0], size: [1120, 780], color: "#4a5a6e"}
  iron: {text: Iron, backdrop: true, at: [970, 820], size: [630, 470], color: "#6e5a44"}
  street: {text: Street, backdrop: true, at: [740, 1340], size: [220, 540], color: "#5e4a6e"}
layout:
  rows: [170, 280]
  collar: [650, 280]
  clearing: [610, 90]
  outside: [610, 180]
  cut_back: [420, 280]
  cut_rows: [400, 400]
  laid: [460, 520]
  collar_parts: [660, 400]
  ids: [660, 520]
  chips: [720, 710]
  chipped: [720, 810]
  cleft: [520, 710]
  own_cleft: [520, 810]
  sett_height: [620, 920]
  kinds: [110, 710]
  crystals: [320, 710]
  speckled: [320, 810]
  granite_color: [410, 920]
  granite: [580, 1020]
  soil: [820, 920]
  grit: [820, 1020]
  pavement: [700, 1130]
  top: [1330, 100]
  bottom: [1530, 100]
  stamp: [1730, 100]
  rings: [1100, 100]
  tread: [1960, 100]
  raised: [1530, 230]
  lid: [1080, 230]
  keyholes: [1310, 230]
  plate: [1310, 340]
  cast: [1530, 340]
  lid_height: [1530, 440]
  turned: [1530, 530]
  frame: [1730, 530]
  casting: [1730, 620]
  sand_marks: [1730, 720]
  iron: [1190, 1010]
  rusty: [1080, 1110]
  scuffs: [1490, 920]
  proud: [1490, 1010]
  trodden: [1490, 1110]
  steel: [1290, 1110]
  polished: [1290, 1230]
  hole: [860, 1430]
  opening: [860, 1510]
  street: [860, 1610]
  grimy: [860, 1720]
  material: [860, 1820]
