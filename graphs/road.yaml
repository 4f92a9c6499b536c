tilewright: 2
title: Road
description: One lane of old asphalt, with worn markings, polished wheel tracks and cracks sealed with tar.
size: 1024
seed: 1
params:
  word: {default: BUS, doc: What is written in the lane}
  signs: {default: 1, min: 0, max: 1, doc: At 0 the word and the arrow are left out}
  paint: {default: 0.78, min: 0, max: 1, doc: How much of the markings is left}
  cracks: {default: 0.3, min: 0, max: 1, doc: From sound to broken up}
  wet: {default: 0, min: 0, max: 1, doc: How high rain stands}
  color: {default: "#d8ad48", doc: Colour of the double line}
variants:
  plain: {signs: 0}
nodes:
  # Asphalt: chips of stone in bitumen. The distance from two lines gives the wheel tracks.
  chip: {type: shape, shape: polygon, sides: 5, size: [0.9, 0.65], round: 0.15, bevel: 0.6}
  chips:
    type: scatter
    in: chip
    grid: 250
    jitter: 1
    size: 0.0068
    vary_size: 0.7
    vary_value: 0.4
  stone:
    type: gradient_map
    in: chips.id
    gradient:
      - [0, "#414143"]
      - [0.1, "#4d4d4f"]
      - [0.6, "#626262"]
      - [0.92, "#706e6b"]
      - [1, "#8d8981"]
  patches: {type: perlin, frequency: [7, 4], octaves: 8, gain: 0.75}
  sand: {type: white, frequency: 512, octaves: 2, gain: 1}
  weathered: {type: merge, in: {b: stone, a: patches, a2: sand}, operation: overlay, mix: 0.45}
  texture: {type: merge, in: {b: chips, a: sand}, mix: 0.3}
  wheels: {type: path, d: M0.31 0 V1 M0.73 0 V1, range: 0.13, oblong: stretch}
  streaks: {type: perlin, frequency: [50, 2], octaves: 5, gain: 0.7, seed: 1}
  untrodden: {type: merge, in: {b: wheels.distance, a: streaks}, mix: 0.45}
  rubber: {type: gradient_map, in: untrodden, gradient: [[0.15, 0.76], [0.85, 1]]}
  tracked: {type: merge, in: {b: weathered, a: rubber}, operation: multiply}
  polish: {type: levels, in: untrodden, out_black: 0.66, out_white: 0.88}
  asphalt: {type: surface, in: {albedo: tracked, height: texture, roughness: polish}, depth: 0.0011}

  # Markings. The lines end where they start, one frame down, so they run on across the wrap.
  double: {type: path, d: M0.05 0 V1 M0.098 0 V1, width: 0.026, oblong: stretch}
  dashed: {type: path, d: M0.93 0.25 v1, width: 0.03, dash: 0.5, oblong: stretch}
  arrow:
    type: path
    mode: fill
    d: M0.52 0.06 l0.075 0.2 h-0.053 v0.22 h-0.044 v-0.22 h-0.053 z
    oblong: stretch
  letters:
    type: text
    text: $word
    font: condensed
    size: 0.16
    width: 0.56
    letter_spacing: 0.12
    stencil: 0.3
    center: [0.52, 0.5]
  tall: {type: transform, in: letters, scale: [1, 2], translate: [0, 0.24], outside: black}
  sign: {type: merge, in: {b: arrow, a: tall}, operation: max}
  white_marks: {type: merge, in: {b: dashed, a: sign}, operation: max, mix: $signs}
  markings: {type: merge, in: {b: white_marks, a: double}, operation: max}
  ragged: {type: warp, in: {source: markings, by: chips}, amount: 0.00012, smoothing: 1px}
  # Paint goes first in the tracks, and from the tops of the chips.
  flakes: {type: perlin, frequency: 9, octaves: 8, gain: 0.85, seed: 2}
  hold:
    type: expression
    in: {flakes: flakes, untrodden: untrodden, texture: texture}
    formula: flakes + 0.14 * untrodden - 0.15 * texture
  left: {type: subgraph, file: "example:lib/coverage", in: hold, coverage: $paint, contrast: 0.55}
  painted: {type: merge, in: {b: ragged, a: left}, operation: multiply}
  white_paint: {type: constant, color: "#dddbd3"}
  yellow_paint: {type: constant, color: $color}
  side: {type: shape, shape: box, size: [0.14, 2], center: [0.074, 0.5]}
  paints: {type: merge, in: {b: white_paint, a: yellow_paint, mask: side}}
  grime: {type: levels, in: hold, black: 0.4, white: 0.7, out_black: 0.8}
  soiled: {type: merge, in: {b: paints, a: rubber, a2: grime}, operation: multiply}
  coat: {type: surface, in: {albedo: soiled, height: painted}, depth: 0.0004, roughness: 0.65}
  marked: {type: layer, in: {b: asphalt, a: coat, mask: painted}, by: coat}

  # Old cracks have been sealed with tar, and new ones have opened since.
  seams:
    type: path
    d: M0.19 0 Q0.17 0.2 0.195 0.45 T0.19 1 M0.185 0.55 Q0.4 0.5 0.6 0.55 T0.86 0.5 M0.84 0.72 Q0.8 0.9 0.83 1.2
    width: 0.034
    cap: round
    bevel: 1
    profile: straight
    oblong: stretch
  wander: {type: perlin, frequency: 9, octaves: 4, gain: 0.45, seed: 3}
  snakes: {type: warp, in: {source: seams, by: wander}, mode: direction, amount: 0.06, angle: 40}
  poured: {type: merge, in: {b: snakes, a: flakes}, operation: multiply}
  spread: {type: levels, in: poured, black: 0.27, white: 0.32}
  dusty: {type: gradient_map, in: flakes, gradient: [[0.35, "#363638"], [0.7, "#232325"]]}
  level: {type: levels, in: texture, out_black: 0.5}
  tar: {type: surface, in: {albedo: dusty, height: level}, depth: 0.0011, roughness: 0.72}
  sealed: {type: layer, in: {b: marked, a: tar, mask: spread}, by: mask}
  cracked:
    type: subgraph
    file: "example:lib/cracks"
    in: sealed
    amount: $cracks
    width: 0.002
    pieces: 4
    grain: 0
  rained: {type: subgraph, file: "example:lib/puddles", in: cracked, amount: $wet}
  material: {type: material, in: rained, file: "{graph}_{variant}.png", shape: plane}
notes:
  asphalt: {text: Asphalt, backdrop: true, at: [-77, 14], size: [1057, 718], color: "#4a5a6e"}
  markings: {text: Markings, backdrop: true, at: [1008, 392], size: [676, 738], color: "#4f6a4c"}
  wear: {text: Wear, backdrop: true, at: [154, 782], size: [826, 686], color: "#6e5a44"}
  repairs: {text: Repairs, backdrop: true, at: [1092, 1502], size: [836, 846], color: "#5e4a6e"}
layout:
  chip: [665, 90]
  chips: [665, 188]
  stone: [25, 310]
  patches: [229, 310]
  sand: [878, 310]
  weathered: [25, 468]
  texture: [878, 468]
  wheels: [433, 188]
  streaks: [878, 188]
  untrodden: [433, 310]
  rubber: [433, 468]
  tracked: [25, 574]
  polish: [229, 574]
  asphalt: [229, 680]
  double: [1354, 858]
  dashed: [1130, 680]
  arrow: [1358, 574]
  letters: [1582, 468]
  tall: [1582, 574]
  sign: [1358, 680]
  white_marks: [1130, 858]
  markings: [1130, 972]
  ragged: [1130, 1078]
  flakes: [878, 858]
  hold: [875, 972]
  left: [878, 1078]
  painted: [878, 1204]
  white_paint: [256, 972]
  yellow_paint: [460, 972]
  side: [664, 972]
  paints: [256, 1078]
  grime: [674, 1078]
  soiled: [256, 1204]
  coat: [287, 1302]
  marked: [287, 1408]
  seams: [1602, 1586]
  wander: [1826, 1586]
  snakes: [1602, 1684]
  poured: [1602, 1790]
  spread: [1602, 1888]
  dusty: [1194, 1790]
  level: [1398, 1790]
  tar: [1367, 1888]
  sealed: [1367, 1994]
  cracked: [1367, 2100]
  rained: [1367, 2198]
  material: [1367, 2296]
