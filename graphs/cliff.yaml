tilewright: 1
title: Layered cliff
description: Beds of sandstone, jointed into blocks, between bands of crumbling shale.
size: 1024
seed: 6
params:
  beds: {default: 9, min: 5, max: 14, doc: Beds of rock in a square tile}
  folding: {default: 0.12, min: 0, max: 0.25, doc: How far the beds are bent}
  shale: {default: 0.5, min: 0, max: 1, doc: How much of the rock is soft and has weathered back}
  iron: {default: 1, min: 0.1, max: 1.4, doc: From grey limestone to red sandstone}
nodes:
  # Very uneven bricks are beds and their joints. Thin ones are the leaves within a bed.
  blocks:
    type: bricks
    bond: random
    rows: $beds
    columns: 4
    uneven_rows: 0.75
    uneven_lengths: 0.8
    mortar: 0
    bevel: 0.03
    profile: straight
    round: 0.004
  leaves:
    type: bricks
    bond: random
    rows: 80
    columns: 14
    uneven_rows: 0.85
    uneven_lengths: 0.8
    mortar: 0
    bevel: 0.004
    profile: straight
    seed: 1
  # Hard rock is light here and soft rock dark.
  bands: {type: perlin, frequency: [1, 9], octaves: 2, gain: 0.5}
  bands_full: {type: levels, in: bands, auto: true}
  # Three maps ride in one image: distance from the joint, id, and tilt or hardness.
  block_layout:
    type: expression
    in: {inset: blocks, id: blocks.id, uv: blocks.uv}
    formula: "[inset, id, (uv.r - 0.5) * (uv.b - 0.5) + (uv.g - 0.5) * (random(id) - 0.5) * 0.6]"
  leaf_layout:
    type: expression
    in: {inset: leaves, id: leaves.id, hardness: bands_full}
    formula: "[inset, id, hardness]"

  # Rock breaks along planes. Tilted plates, the highest winning, give facets and sharp steps.
  outline:
    type: shape
    shape: polygon
    sides: 5
    size: [0.98, 0.7]
    bevel: 0.12
    profile: straight
  plate:
    type: expression
    in: {outline: outline}
    formula: "min(outline, 0.6 + 0.45 * (x - 0.5) + 0.5 * (y - 0.5))"
  flipped: {type: transform, in: plate, scale: [-1, 1]}
  shards:
    type: scatter
    in: {source: plate, source2: flipped}
    grid: [11, 18]
    jitter: 1
    size: 0.3
    vary_size: 0.6
    vary_angle: 22
    vary_value: 0.4
  splinters:
    type: scatter
    in: {source: plate, source2: flipped}
    grid: [30, 56]
    jitter: 1
    size: 0.09
    vary_size: 0.7
    vary_angle: 18
    vary_value: 0.5
    seed: 1

  # Blocks and leaves are folded alike, and jog at every step.
  folds: {type: perlin, frequency: 2, octaves: 6, gain: 0.42, seed: 1}
  rubble: {type: perlin, frequency: [12, 20], octaves: 7, gain: 0.7, seed: 2}
  flow:
    type: expression
    in: {folds: folds, shards: shards, rubble: rubble}
    formula: |
      [0.02 * shards + 0.025 * rubble, $folding * folds + 0.014 * shards + 0.018 * rubble, 0]
  block:
    type: warp
    in: {source: block_layout, by: flow}
    mode: vector
    amount: 1
    middle: 0
    filter: nearest
  leaf: {type: warp, in: {source: leaf_layout, by: flow}, mode: vector, amount: 1, middle: 0}
  id: {type: expression, in: {block: block}, formula: block.g}

  # Each block takes its own piece of the fracture, so none runs across a joint.
  fracture: {type: merge, in: {b: shards, a: splinters}, mix: 0.22}
  ragged: {type: warp, in: {source: fracture, by: rubble}, mode: direction, amount: 0.03, angle: 60}
  facets: {type: warp, in: {source: ragged, by: id}, mode: turn, amount: 0.3}
  mottle: {type: warp, in: {source: rubble, by: id}, mode: turn, amount: 0.2}
  softness:
    type: expression
    in: {leaf: leaf}
    formula: "smoothstep(0.15, -0.1, leaf.b + 0.2 * (leaf.g - 0.5) - 0.1 - 0.55 * $shale)"

  # Height: blocks stand out and lean, while shale weathers back and parts into leaves.
  mass:
    type: expression
    in: {block: block, facets: facets, soft: softness, leaf: leaf}
    formula: |
      let edge = saturate(block.r * 1.3 + 3 * (facets - 0.5));
      0.04 + 0.1 * leaf.b + 0.04 * (1 - soft)
        + (1 - 0.45 * soft) * (0.24 * block.g + 0.36 * block.b + 0.13 * edge) + 0.4 * facets
  sand: {type: white, frequency: 512, octaves: 2, gain: 1}
  leaved:
    type: expression
    in: {mass: mass, leaf: leaf, soft: softness, mottle: mottle}
    formula: |
      let leaves = (soft + 0.3 * smoothstep(0.52, 0.6, mottle))
        * (0.06 * leaf.g + 0.015 * leaf.r - 0.04);
      mass + leaves + 0.1 * mottle + 0.007 * smoothstep(0.43, 0.45, mottle)
  eased: {type: blur, in: leaved, sigma: 0.5px}
  height: {type: merge, in: {b: eased, a: sand}, mix: 0.005}

  # Colour follows the beds, is stained in patches, and is pale on worn edges.
  mineral:
    type: expression
    in: {leaf: leaf, facets: facets, mottle: mottle, soft: softness}
    formula: |
      let stain = 0.9 * (mottle - 0.5) + 0.07 * smoothstep(0.44, 0.46, mottle);
      0.28 + 0.25 * leaf.b + 0.5 * (facets - 0.5)
        + (0.08 + 0.2 * soft) * (leaf.g - 0.5) + stain - 0.08 * soft
  rock:
    type: gradient_map
    in: mineral
    gradient:
      - [0, "#594c41"]
      - [0.25, "#80654f"]
      - [0.45, "#9a7d60"]
      - [0.62, "#a99376"]
      - [0.9, "#bab09c"]
  tinted: {type: hsv, in: rock, saturation: $iron}
  ridges: {type: curvature, in: height, sigma: 1.5px, depth: 0.07}
  worn: {type: merge, in: {b: tinted, a: ridges}, operation: overlay, mix: 0.25}
  gritty: {type: merge, in: {b: worn, a: sand}, operation: overlay, mix: 0.1}
  # Water runs down from under the ledges and leaves a dark, glossy varnish.
  hollows: {type: occlusion, in: height, depth: 0.07, radius: 0.04}
  drips: {type: directional_blur, in: hollows, length: 0.12, angle: -90, falloff: trail}
  streaks: {type: perlin, frequency: [10, 3], octaves: 7, gain: 0.72, seed: 3}
  varnish:
    type: expression
    in: {open: drips, streaks: streaks}
    formula: "saturate((1.25 - open) * smoothstep(0.45, 0.75, streaks))"
  manganese: {type: constant, color: "#4a413b"}
  albedo: {type: merge, in: {b: gritty, a: manganese, mask: varnish}}
  roughness:
    type: expression
    in: {varnish: varnish, soft: softness, mottle: mottle}
    formula: 0.72 + 0.2 * mottle + 0.12 * soft - 0.3 * varnish
  material:
    type: material
    in: {albedo: albedo, height: height, roughness: roughness}
    depth: 0.07
    shape: plane
    light_angle: 120
    light_elevation: 42
notes:
  beds: {text: Beds, backdrop: true, at: [525, 238], size: [828, 348], color: "#4f86c6"}
  fracture: {text: Fracture, backdrop: true, at: [55, 6], size: [442, 580], color: "#4f86c6"}
  folding: {text: Folding, backdrop: true, at: [371, 620], size: [412, 430], color: "#4f86c6"}
  relief: {text: Relief, backdrop: true, at: [371, 1092], size: [408, 666], color: "#3fa7a0"}
  colour: {text: Colour, backdrop: true, at: [63, 1792], size: [408, 544], color: "#d1a03f"}
  varnish: {text: Varnish, backdrop: true, at: [-141, 2378], size: [612, 406], color: "#c8694a"}
  finish: {text: Finish, backdrop: true, at: [264, 2818], size: [209, 270], color: "#9a72c9"}
layout:
  blocks: [681, 420]
  leaves: [993, 420]
  bands: [1251, 314]
  bands_full: [1251, 420]
  block_layout: [681, 534]
  leaf_layout: [993, 534]
  outline: [386, 82]
  plate: [386, 172]
  flipped: [386, 314]
  shards: [386, 420]
  splinters: [165, 420]
  folds: [473, 696]
  rubble: [681, 696]
  flow: [473, 794]
  block: [473, 900]
  leaf: [681, 900]
  id: [473, 998]
  fracture: [357, 534]
  ragged: [473, 1176]
  facets: [473, 1274]
  mottle: [677, 1400, hide_inputs]
  softness: [677, 1274]
  mass: [473, 1400]
  sand: [677, 1608]
  leaved: [473, 1518, hide_inputs]
  eased: [473, 1608]
  height: [473, 1706]
  mineral: [165, 1896, hide_inputs]
  rock: [165, 1986]
  tinted: [165, 2068]
  ridges: [369, 2068]
  worn: [165, 2166]
  gritty: [165, 2284, hide_inputs]
  hollows: [165, 2454]
  drips: [165, 2536]
  streaks: [369, 2536]
  varnish: [165, 2626]
  manganese: [-39, 2626]
  albedo: [165, 2732]
  roughness: [369, 2922, hide_inputs]
  material: [369, 3028]
