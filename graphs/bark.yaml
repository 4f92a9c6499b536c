tilewright: 1
title: Pine bark
description: Flaking plates between deep furrows, weathered grey on top and rust red beneath, with lichen.
size: 1024
seed: 3
params:
  ridges: {default: 9, min: 7, max: 14, doc: Ridges across the width}
  furrow: {default: 0.3, min: 0.15, max: 0.6, doc: Width of the furrows}
  weathering: {default: 0.55, min: 0, max: 1, doc: How much of the bark has turned grey}
  lichen: {default: 0.35, min: 0, max: 1, doc: How much lichen grows on the ridges}
  depth: {default: 0.035, min: 0.022, max: 0.05, doc: Depth of the furrows}
nodes:
  # Big forms: tall cells. Their walls are measured anew, since stretching would widen the level ones.
  plates: {type: worley, frequency: [$ridges, 2.6], feature: id}
  walls: {type: edge, in: plates, gain: 150, sigma: 0.7px}
  valleys: {type: distance, in: walls, mode: outside, range: 0.06}
  pack_plates: {type: shuffle, in: {a: valleys, b: plates}, channels: rg}
  sway: {type: perlin, frequency: [8, 6], octaves: 5, gain: 0.55}
  swayed:
    type: warp
    in: {source: pack_plates, by: sway}
    mode: direction
    amount: 0.08
    angle: 25
  # Medium forms: scales that lie on top of each other, with ragged outlines.
  flake: {type: shape, shape: polygon, sides: 5, size: [0.95, 0.45], round: 0.3, bevel: 0.1}
  flakes:
    type: scatter
    in: flake
    grid: [40, 20]
    jitter: 1
    size: 0.12
    vary_size: 0.7
    angle: 90
    vary_angle: 12
    vary_value: 0
    lift: 0.85
  pack_flakes: {type: shuffle, in: {a: flakes, b: flakes.id}, channels: rg}
  rough: {type: perlin, frequency: [36, 24], octaves: 5, gain: 0.62, seed: 1}
  scales:
    type: warp
    in: {source: pack_flakes, by: rough}
    mode: direction
    amount: 0.025
    angle: 35
  # Each scale shoves the furrows and the cross cracks its own way, which breaks their lines.
  offsets: {type: expression, in: {scales: scales, rough: rough}, formula: 0.7 * scales.g + rough}
  shove: {type: blur, in: offsets, sigma: 0.8px}
  furrows: {type: warp, in: {source: swayed, by: shove}, mode: direction, amount: 0.016, angle: -40}
  breaks: {type: worley, frequency: [3, 10], feature: f2-f1, seed: 2}
  # The plate's id moves the cracks far, so that none runs on across a furrow.
  jog: {type: expression, in: {shove: shove, plates: furrows}, formula: shove + 9 * plates.g}
  cracks: {type: warp, in: {source: breaks, by: jog}, mode: direction, amount: 0.02, angle: 90}
  ridge:
    type: expression
    in: {plates: furrows, gap: cracks, sway: sway}
    formula: |
      let wall = saturate((1 - plates.r) / ($furrow * max(4 * sway - 0.9, 0.3)));
      let crack = smoothstep(0.4, 0.6, sway) * smoothstep(0.08, 0, gap);
      wall ^ 0.8 * (0.74 + 0.15 * plates.g + 0.13 * (1 - plates.r)) * (1 - 0.45 * crack)
  # Bark grows a layer a year, and the layers show as terraces.
  layers: {type: posterize, in: ridge, steps: 8, softness: 0.35, mix: 0.6}
  peel: {type: perlin, frequency: [24, 12], octaves: 4, gain: 0.5, seed: 6}
  peel_apart: {type: warp, in: {source: peel, by: shove}, mode: direction, amount: 0.04, angle: 70}
  sheets: {type: posterize, in: peel_apart, steps: 12, softness: 0.25}
  # Fine forms: fibres along the trunk, and grit.
  fibre: {type: perlin, frequency: [60, 14], octaves: 5, gain: 0.8, seed: 3}
  grit: {type: perlin, frequency: 70, octaves: 4, gain: 0.9, seed: 4}
  detail:
    type: expression
    in: {sheets: sheets, fibre: fibre, grit: grit}
    formula: 0.68 * sheets + 0.2 * fibre + 0.12 * grit
  height:
    type: expression
    in: {layers: layers, scales: scales, detail: detail}
    formula: layers * (0.55 + 0.22 * scales.r) + 0.06 * scales.r + 0.45 * detail - 0.17
  # Colour follows age: dark in the furrows, red where a scale has just fallen, grey on top.
  age:
    type: expression
    in: {height: height, scales: scales, rough: rough, sheets: sheets}
    formula: |
      height * (0.55 + 0.6 * $weathering + 0.3 * (scales.g - 0.5))
        + 0.35 * (rough - 0.5) + 0.14 * (random(round(sheets * 11)) - 0.5)
  wood:
    type: gradient_map
    in: age
    gradient:
      - [0.03, "#231a15"]
      - [0.2, "#473225"]
      - [0.38, "#78533b"]
      - [0.5, "#6c5646"]
      - [0.64, "#73665a"]
      - [0.95, "#8f877d"]
  edges: {type: curvature, in: height, sigma: 1.2px, depth: $depth}
  bark:
    type: expression
    in: {wood: wood, edges: edges, grit: grit, fibre: fibre}
    formula: wood * (0.25 + 0.5 * edges + 0.6 * grit + 0.4 * fibre)
  # Rain leaves dark, greenish streaks.
  rain: {type: perlin, frequency: [12, 4], octaves: 6, gain: 0.7, seed: 7}
  wetted: {type: levels, in: rain, black: 0.47, white: 0.66}
  stained: {type: grade, in: {source: bark, mask: wetted}, multiply: [0.68, 0.74, 0.66]}
  # Lichen settles on the ridges, in small colonies.
  colonies: {type: perlin, frequency: 11, octaves: 5, gain: 0.7, seed: 5}
  growth:
    type: expression
    in: {colony: colonies, height: height, grit: grit}
    formula: |
      min(6 * $lichen, 0.8) * smoothstep(0.7, 0.73,
        colony + 0.45 * (grit - 0.5) + 0.16 * $lichen + 0.2 * (height - 0.6))
  crust: {type: gradient_map, in: grit, gradient: [[0.35, "#626b50"], [0.65, "#a3a995"]]}
  albedo: {type: merge, in: {b: stained, a: crust, mask: growth}}
  # Old scales are smoother than the crumbling walls, and lichen is matt.
  roughness:
    type: expression
    in: {age: age, scales: scales, grit: grit, lichen: growth}
    formula: mix(0.85 - age * (0.15 + 0.25 * scales.g) + 0.2 * grit, 0.95, lichen)
  material:
    type: material
    in: {albedo: albedo, height: height, roughness: roughness}
    depth: $depth
    light_elevation: 42
    exposure: 0.3
notes:
  furrows: {text: Furrows, backdrop: true, at: [260, 164], size: [414, 576], color: "#4f86c6"}
  scales: {text: Scales, backdrop: true, at: [703, 14], size: [419, 718], color: "#4f86c6"}
  ridges: {text: Ridges, backdrop: true, at: [59, 774], size: [408, 608], color: "#3fa7a0"}
  detail: {text: Fine detail, backdrop: true, at: [495, 940], size: [612, 450], color: "#8a8fa3"}
  height: {text: Height, backdrop: true, at: [291, 1424], size: [408, 274], color: "#3fa7a0"}
  colour: {text: Colour, backdrop: true, at: [495, 1732], size: [408, 320], color: "#d1a03f"}
  lichen: {text: Lichen, backdrop: true, at: [703, 2086], size: [408, 344], color: "#6fa64f"}
  finish: {text: Finish, backdrop: true, at: [904, 2464], size: [209, 270], color: "#9a72c9"}
layout:
  plates: [365, 240]
  walls: [365, 354]
  valleys: [365, 468]
  pack_plates: [365, 582]
  sway: [572, 582]
  swayed: [365, 688]
  flake: [813, 90]
  flakes: [813, 240]
  pack_flakes: [813, 354]
  rough: [1020, 354]
  scales: [813, 468]
  offsets: [813, 582]
  shove: [813, 688]
  furrows: [365, 858]
  breaks: [161, 1016]
  jog: [365, 1016]
  cracks: [161, 1114]
  ridge: [161, 1232, hide_inputs]
  layers: [161, 1338]
  peel: [597, 1016]
  peel_apart: [597, 1114]
  sheets: [597, 1232]
  fibre: [801, 1232]
  grit: [1005, 1232]
  detail: [597, 1338]
  height: [597, 1528, hide_inputs]
  age: [597, 1646, hide_inputs]
  wood: [597, 1808]
  edges: [393, 1646]
  bark: [597, 1918, hide_inputs]
  rain: [801, 1808]
  wetted: [801, 1918]
  stained: [597, 2008]
  colonies: [1009, 2162]
  growth: [1009, 2272, hide_inputs]
  crust: [805, 2272]
  albedo: [905, 2378]
  roughness: [1009, 2568, hide_inputs]
  material: [1009, 2674]
