tilewright: 2
title: Glazed hexagons
description: Handmade tiles whose crazed glaze pools on each in its own way, and runs thin over the edges.
size: 1024
seed: 2
params:
  count:
    default: 7
    min: 3
    max: 20
    doc: "Tiles across the width. 7, 12, 14 and 19 are the most regular"
  glaze: {default: "#22706f", doc: Colour of the glaze}
  grout: {default: "#bdb6a6", doc: Colour of the grout}
  handmade: {default: 0.6, min: 0, max: 1, doc: From pressed by a machine to cut and laid by hand}
  crazing: {default: 0.5, min: 0, max: 1, doc: How clearly the cracks in the glaze show}
  dirt: {default: 0.15, min: 0, max: 1, doc: From new to neglected}
variants:
  honey: {glaze: "#b9782a", grout: "#5a5148", count: 12}
  mosaic: {glaze: "#dcdcd4", grout: "#4c4c4e", count: 19, handmade: 0.15, crazing: 0}
nodes:
  # Every length is a share of one tile, so the count changes nothing else.
  floor:
    type: tiles
    count: $count
    mortar: =0.02 / $count
    bevel: =0.06 / $count
    round: =0.05 / $count
    wobble: =0.02 * $handmade / $count
    sink: =0.15 * $handmade
    tilt: =0.6 * $handmade
  faces:
    type: tiles
    count: $count
    mortar: =0.03 / $count
    bevel: =0.13 / $count
    round: =0.09 / $count
  swell: {type: perlin, frequency: =1.6 * $count, octaves: 3, gain: 0.35}
  clouds: {type: perlin, frequency: =1.3 * $count, octaves: 6, gain: 0.62, seed: 1}
  cells: {type: worley, frequency: =7 * $count, feature: f2-f1, seed: 2}
  # Each tile gets its own piece of all three.
  kiln: {type: shuffle, in: {a: swell, b: clouds, c: cells}, channels: rgb}
  fired:
    type: lookup
    in: {source: kiln, uv: floor.uv}
    fit: frame
    vary_offset: 1
    vary_angle: 180
  parts: {type: shuffle, in: fired}

  thickness:
    type: expression
    in: {id: floor.id, clouds: parts.green, swell: parts.red, face: faces}
    formula: (0.62 + $handmade * (0.6 * id - 0.3 + 0.9 * clouds - 0.5 * swell - 0.2)) * (0.25 + 0.75 * face^2)
  thin: {type: gradient_map, in: thickness, gradient: [[0, "#d9d2bd"], [0.6, $glaze]]}
  pooled: {type: gradient_map, in: thickness, gradient: [[0.55, "#ffffff"], [1, "#70808c"]]}
  coloured: {type: merge, in: {b: thin, a: pooled}, operation: multiply}
  cracks: {type: gradient_map, in: parts.blue, gradient: [[0, "#77705f"], [0.07, "#ffffff"]]}
  crazed: {type: merge, in: {b: coloured, a: cracks}, operation: multiply, mix: $crazing}
  uneven: {type: merge, in: {b: floor, a: parts.red}, operation: multiply, mix: =0.9 * $handmade}
  gloss: {type: gradient_map, in: thickness, gradient: [[0.1, 0.4], [0.4, 0.16], [1, 0.1]]}
  ceramic:
    type: surface
    in: {albedo: crazed, height: uneven, roughness: gloss}
    depth: =0.065 / $count

  sand: {type: perlin, frequency: =14 * $count, octaves: 3, gain: 0.9, seed: 3}
  cement: {type: grade, in: sand, lift: 0.75, gain: 1.1, tint: $grout}
  joints:
    type: surface
    in: {albedo: cement, height: sand}
    depth: =0.005 / $count
    roughness: 0.9
  grouted: {type: layer, in: {b: ceramic, a: joints, mask: faces}, invert_mask: true, offset: 0.17}
  used:
    type: subgraph
    file: "example:lib/dirt"
    in: {source: grouted, mask: grouted.coverage}
    amount: $dirt
    caking: 0
  material:
    type: material
    in: used
    file: "{graph}_{variant}.png"
    shape: ground
    light_angle: 103
    light_elevation: 33
notes:
  tiles: {text: Tiles, backdrop: true, at: [128, -76], size: [757, 136], color: "#4f86c6"}
  kiln: {text: A piece for each, backdrop: true, at: [67, 102], size: [615, 454], color: "#8a8fa3"}
  glaze: {text: Glaze, backdrop: true, at: [-22, 614], size: [716, 536], color: "#d1a03f"}
  grout: {text: Grout, backdrop: true, at: [428, 1184], size: [266, 610], color: "#9a72c9"}
layout:
  faces: [696, 8]
  floor: [317, 8]
  swell: [172, 178]
  clouds: [376, 178]
  cells: [580, 178]
  kiln: [172, 284]
  fired: [172, 390]
  parts: [172, 496]
  thickness: [284, 698]
  gloss: [488, 992]
  thin: [284, 788]
  pooled: [488, 788]
  cracks: [592, 886]
  uneven: [80, 992]
  coloured: [284, 886]
  crazed: [284, 992]
  ceramic: [284, 1098]
  sand: [561, 1260]
  cement: [561, 1342]
  joints: [561, 1432]
  grouted: [561, 1538]
  used: [561, 1644]
  material: [561, 1742]
