tilewright: 2
title: Ornamental tile
description: Tin-glazed wall tiles. One eighth of the ornament is drawn, and a kaleidoscope makes the rest.
size: 1024
seed: 1
params:
  count: {default: 3, min: 1, max: 8, doc: Tiles across the width}
  ink: {default: "#1f3f86", doc: Colour of the lines and leaves}
  wash: {default: "#86a9cf", doc: Colour of the ground behind the flower}
  accent: {default: "#dca22e", doc: Colour of the buds}
  age: {default: 0.4, min: 0, max: 1, doc: "Crazing, and dirt in the joints"}
variants:
  tuscan: {ink: "#2f5a3c", wash: "#e0bd6a", accent: "#b04a26"}
  delft: {accent: "#5f82bd", wash: "#c3d2e2", age: 0.7}
nodes:
  # Only the wedge from twelve o'clock to the top right corner counts.
  leaves:
    type: path
    mode: fill
    units: 100
    d: >-
      M50 43 C56 39 57.5 30 50 22 Z M50 28 C53 32 53 36 50 39.5 Z
      M55.5 44.5 C55.5 39 59 35.5 65.5 34.5 Z
      M57 29 C56.5 25 58 22.5 61.5 22.5 C62 26 60 28 57 29 Z
      M75 25 C74 20 77 16.5 84.5 15.5 Z
      M73.5 22 C70 19 71 14 75.5 12.5 C74.5 15 76.5 17.5 73.5 22 Z
      M96 3 C93 5.5 89.5 4 87.5 0 H96 Z
      M97 3 C96.5 6 94.5 8.5 91 9 C91.5 5.5 94 3.5 97 3 Z
      M56 0 C56 2.5 53.5 4 50 4 V0 Z
  lines:
    type: path
    units: 100
    width: 0.016
    cap: round
    d: >-
      M50 8 C53 16 63 12.5 68 19 C70.5 22.5 71 26 70.5 29.5
      M83.5 0 A16.5 16.5 0 0 0 100 16.5
  tendrils:
    type: path
    units: 100
    width: 0.009
    cap: round
    d: >-
      M71.5 20 C68 14 72 11 72 7 C72 2 63.5 1.5 62.5 6.5 C62 10.5 67.5 11 68 7.5 C68 6 66 5.5 65.5 7
      M62.5 6.5 C61 9 57 9.5 55 7
      M50 13.5 C54 18.5 61.5 16 65.5 21 C67.5 24 68 28 67 33
      M55 50 A5 5 0 0 0 50 45
  beads: {type: path, units: 100, d: M80 0 A20 20 0 0 0 100 20, width: 0.02, cap: round, gap: 0.04}
  drawing: {type: merge, in: {b: leaves, a: lines, a2: tendrils, a3: beads}, operation: max}
  ground:
    type: path
    mode: fill
    units: 100
    d: M50 13.5 C54 18.5 61.5 16 65.5 21 C67.5 24 68 28 67 33 L50 50 Z
  buds:
    type: path
    mode: fill
    units: 100
    d: >-
      M55 50 A5 5 0 0 0 50 45 V50 Z
      M83.5 0 A16.5 16.5 0 0 0 100 16.5 V0 Z
      M50 8 C53 16 63 12.5 68 19 C70.5 22.5 71 26 70.5 29.5 L67 33 C68 28 67.5 24 65.5 21 C61.5 16 54 18.5 50 13.5 Z
      M50 40 C54 36 54 32 50 27 Z
  inks: {type: shuffle, in: {a: drawing, b: ground, c: buds}, channels: rgb}
  ornament: {type: polar, in: inks, mode: kaleidoscope, folds: 4}

  wall:
    type: bricks
    bond: stack
    rows: $count
    columns: $count
    mortar: =0.008 / $count
    bevel: =0.025 / $count
    round: =0.02 / $count
    wobble: =0.006 / $count
    sink: 0.1
    tilt: 0.5
  laid: {type: lookup, in: {source: ornament, uv: wall.uv}, vary_angle: 0.6, vary_size: 0.015}
  # No two are painted alike: the hand shakes, and the brush runs dry.
  shake: {type: perlin, frequency: =9 * $count, octaves: 3}
  painted: {type: warp, in: {source: laid, by: shake}, amount: =0.0025 / $count}
  bled: {type: blur, in: painted, sigma: =0.001 / $count}
  strokes: {type: perlin, frequency: [=2 * $count, =9 * $count], octaves: 5, gain: 0.7, seed: 1}
  cells: {type: worley, frequency: =13 * $count, feature: f2-f1, seed: 2}
  swell: {type: perlin, frequency: =3 * $count, octaves: 3, gain: 0.35, seed: 3}
  kiln: {type: shuffle, in: {a: strokes, b: cells, c: swell}, channels: rgb}
  fired:
    type: lookup
    in: {source: kiln, uv: wall.uv}
    fit: frame
    vary_offset: 1
    vary_angle: 180
  parts: {type: shuffle, in: fired}
  load: {type: gradient_map, in: parts.red, gradient: [[0.3, 0.62], [0.62, 1]]}
  brushed: {type: merge, in: {b: bled, a: load}, operation: multiply}
  pigments: {type: shuffle, in: brushed}

  tin: {type: gradient_map, in: wall.id, gradient: [[0, "#dfd8c4"], [1, "#e6e5dc"]]}
  wash: {type: constant, color: $wash}
  accent: {type: constant, color: $accent}
  ink: {type: constant, color: $ink}
  washed: {type: merge, in: {b: tin, a: wash, mask: pigments.green}}
  budded: {type: merge, in: {b: washed, a: accent, mask: pigments.blue}}
  inked: {type: merge, in: {b: budded, a: ink, mask: pigments.red}}
  cracks: {type: gradient_map, in: parts.green, gradient: [[0, "#8a7c62"], [0.05, "#ffffff"]]}
  crazed: {type: merge, in: {b: inked, a: cracks}, operation: multiply, mix: $age}
  uneven: {type: merge, in: {b: wall, a: parts.blue}, operation: multiply, mix: 0.4}
  raised: {type: merge, in: {b: uneven, a: pigments.red}, operation: plus, mix: 0.025}
  glaze:
    type: surface
    in: {albedo: crazed, height: raised}
    depth: =0.02 / $count
    roughness: 0.16

  sand: {type: perlin, frequency: =40 * $count, octaves: 3, gain: 0.9, seed: 4}
  cement: {type: gradient_map, in: sand, gradient: [[0.2, "#968c7a"], [0.8, "#bdb5a3"]]}
  joints:
    type: surface
    in: {albedo: cement, height: sand}
    depth: =0.004 / $count
    roughness: 0.9
  grouted: {type: layer, in: {b: glaze, a: joints}, offset: 0.1}
  used:
    type: subgraph
    file: "example:lib/dirt"
    in: {source: grouted, mask: grouted.coverage}
    amount: =0.8 * $age
    caking: 0
  material:
    type: material
    in: used
    file: "{graph}_{variant}.png"
    shape: plane
    light_elevation: 47
notes:
  ornament: {text: One eighth, backdrop: true, at: [292, -84], size: [975, 454], color: "#4f86c6"}
  tiles: {text: On each tile, backdrop: true, at: [363, 404], size: [1030, 788], color: "#8a8fa3"}
  glaze: {text: Glaze, backdrop: true, at: [148, 1242], size: [626, 658], color: "#d1a03f"}
  grout: {text: Grout, backdrop: true, at: [643, 1934], size: [266, 610], color: "#9a72c9"}
layout:
  leaves: [414, 0]
  lines: [658, 0]
  tendrils: [902, 0]
  beads: [1146, 0]
  drawing: [414, 114]
  ground: [638, 114]
  buds: [882, 114]
  inks: [414, 228]
  ornament: [414, 326]
  wall: [622, 586]
  strokes: [883, 480]
  cells: [1087, 480]
  swell: [1291, 480]
  shake: [672, 708]
  laid: [468, 708]
  kiln: [883, 586]
  painted: [468, 814]
  fired: [883, 708]
  bled: [468, 928]
  parts: [883, 814]
  load: [672, 928]
  brushed: [468, 1026]
  pigments: [468, 1132]
  wash: [454, 1318]
  tin: [250, 1318]
  uneven: [672, 1644]
  accent: [468, 1416]
  washed: [250, 1416]
  raised: [672, 1750]
  ink: [468, 1522]
  budded: [250, 1522]
  inked: [250, 1644]
  cracks: [468, 1644]
  crazed: [250, 1750]
  glaze: [641, 1848]
  sand: [776, 2010]
  cement: [776, 2092]
  joints: [776, 2182]
  grouted: [776, 2288]
  used: [776, 2394]
  material: [776, 2492]
