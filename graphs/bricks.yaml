tilewright: 1
title: Old brick wall
description: Hand-made red bricks in lime mortar, with chipped edges, kiln marks, soot and salt.
size: 1024
seed: 3
params:
  bond:
    default: running
    choices: [running, flemish, english, stack]
    doc: How the bricks are laid
  joint: {default: 0.008, min: 0.003, max: 0.012, doc: Width of the mortar joints}
  damage: {default: 0.5, min: 0, max: 1, doc: How chipped and pitted the bricks are}
  grime: {default: 0.5, min: 0, max: 1, doc: Soot in the hollows and down the wall}
  salt: {default: 0.4, min: 0, max: 1, doc: White bloom of lime and salt on the bricks}
nodes:
  # A wide, straight bevel is the distance from the joint: the ruler for all that follows.
  courses:
    type: bricks
    bond: $bond
    rows: 16
    columns: 5
    mortar: $joint
    bevel: 0.02
    profile: straight
    round: 0.003
    wobble: 0.002
    uneven_lengths: 0.06

  # Noise at three scales. A turn warp by the id gives each brick a piece of its own.
  clouds: {type: perlin, frequency: [7, 12], octaves: 7, gain: 0.68}
  clouds_full: {type: levels, in: clouds, auto: true, clip: 0.005}
  firing: {type: warp, in: {source: clouds_full, by: courses.id}, mode: turn, amount: 0.37}
  lumps: {type: perlin, frequency: [30, 48], octaves: 5, gain: 0.7, seed: 1}
  lumps_full: {type: levels, in: lumps, auto: true, clip: 0.002}
  clay: {type: warp, in: {source: lumps_full, by: courses.id}, mode: turn, amount: 0.23}
  sand: {type: white, frequency: 512, octaves: 2, gain: 1}

  # Chips are flat facets: pyramids, cut from the bricks where they come near an edge.
  shard: {type: shape, shape: polygon, sides: 5, bevel: 1, profile: straight}
  shards:
    type: scatter
    in: shard
    grid: 22
    jitter: 1
    size: 0.1
    vary_size: 0.6
    vary_value: 0.6
  rough_shards:
    type: warp
    in: {source: shards, by: lumps_full}
    mode: direction
    amount: 0.008
    angle: 60
  chips: {type: warp, in: {source: rough_shards, by: courses.id}, mode: turn, amount: 0.31}
  rim:
    type: expression
    in: {inset: courses, chips: chips, firing: firing, clay: clay}
    formula: |
      let bite = max(0, chips - 0.27 + 0.2 * (firing - 0.5)) * 4 * $damage;
      saturate(min(inset * 4 + 0.3 - clay * 0.65, inset * 12,
        max(0.8 + inset * 0.9 - bite, 0.1 + 0.35 * clay)))

  # Pores and the creases where the clay folded in the mould.
  bubbles: {type: worley, frequency: [80, 120], seed: 4}
  creases: {type: scratches, count: 700, length: 0.05, width: 0.0025, spread: 22, bend: 70}
  own_creases: {type: warp, in: {source: creases, by: courses.id}, mode: turn, amount: 0.2}
  torn_creases:
    type: warp
    in: {source: own_creases, by: lumps_full}
    mode: direction
    angle: 90
    amount: 0.006
  pits:
    type: expression
    in: {bubble: bubbles, clay: clay, firing: firing, creases: torn_creases}
    formula: |
      let pore = smoothstep(0, 0.3, (0.62 - clay - 0.25 * firing) * (0.7 + 1.2 * $damage) - bubble);
      let flake = smoothstep(0, 0.07, 0.1 + 0.3 * $damage - 0.85 * firing - 0.15 * clay);
      max(0.8 * pore, 0.9 * creases * (1.1 - firing), 0.4 * flake)

  # Each brick sits at its own depth and tilt.
  face:
    type: expression
    in: {uv: courses.uv, firing: firing, clay: clay, pits: pits}
    formula: |
      let tilt = (uv.r - 0.5) * (random(uv.b) - 0.5) * 0.25
        + (uv.g - 0.5) * (random(uv.b, 1) - 0.5) * 0.14;
      0.55 + 0.16 * uv.b + tilt + 0.13 * firing + 0.07 * clay - 0.14 * pits
  brick:
    type: expression
    in: {face: face, rim: rim, sand: sand}
    formula: face * (0.22 + 0.78 * rim * (1.5 - 0.5 * rim)) + 0.012 * sand
  # The mortar is a second surface. Whichever is higher shows.
  trowel: {type: perlin, frequency: 12, octaves: 6, gain: 0.62, seed: 5}
  mortar:
    type: expression
    in: {trowel: trowel, sand: sand, inset: courses, lumps: lumps_full}
    formula: |
      0.08 + 0.42 * trowel + 0.05 * sand + 0.11 * lumps
        + 0.4 * min(inset, 0.1) - 0.5 * max(0, inset - 0.2)
  wall: {type: height_blend, in: {b: brick, a: mortar}, softness: 0.05}

  # Colour. One number says how hot the kiln was: by brick, towards its ends, and in clouds.
  heat:
    type: expression
    in: {id: courses.id, firing: firing, clay: clay, uv: courses.uv}
    formula: |
      let batch = 0.36 * (id - 0.5) + 1.4 * (id - 0.5)^3;
      let ends = 0.3 * (uv.r - 0.5) * (uv.b - 0.5);
      0.5 + batch + ends + 0.42 * (firing - 0.5) + 0.27 * (clay - 0.5)
  # Clumps of dark or pale bricks would give the repeat away from afar.
  even_heat: {type: highpass, in: heat, sigma: 0.07}
  fired:
    type: gradient_map
    in: even_heat
    gradient:
      - [0, "#b48968"]
      - [0.25, "#a36b4d"]
      - [0.46, "#8d5442"]
      - [0.68, "#7a473b"]
      - [0.85, "#61433d"]
      - [1, "#4d3f3e"]
  # Chips bare the paler clay under the skin.
  fresh: {type: constant, color: "#b57450"}
  broken: {type: levels, in: rim, white: 0.95, black: 0.5, out_black: 0.5, out_white: 0}
  chipped: {type: merge, in: {b: fired, a: fresh, mask: broken}}
  # Salt creeps in from the joints: a haze, with a crust where it is thickest.
  bloom:
    type: expression
    in: {trowel: trowel, clay: clay, inset: courses, sand: sand}
    formula: |
      let crust = 1.2 * trowel + 0.3 * clay - 0.16 * inset + 0.1 * sand + 0.3 * $salt;
      sqrt($salt) * (0.4 * smoothstep(0.7, 1.15, crust) + 0.4 * smoothstep(0.97, 1.03, crust))
  lime:
    type: gradient_map
    in: trowel
    gradient: [[0.35, "#998e7c"], [0.5, "#b8ad98"], [0.65, "#c6bdab"]]
  salted: {type: merge, in: {b: chipped, a: lime, mask: bloom}}
  pointed: {type: merge, in: {b: salted, a: lime, mask: wall.coverage}}
  # Dark and pale grit, in clay and mortar alike.
  grog:
    type: scatter
    in: shard
    grid: 170
    jitter: 1
    amount: 0.22
    size: 0.0036
    vary_size: 0.8
    seed: 1
  specks:
    type: gradient_map
    in: grog.id
    gradient:
      - [0, "#2f262400"]
      - [0.02, "#2f262490"]
      - [0.65, "#4a332c40"]
      - [0.75, "#c9ab8830"]
      - [1, "#ddd0b890"]
  flecked: {type: merge, in: {b: pointed, a: specks}}
  gritty: {type: merge, in: {b: flecked, a: sand}, operation: overlay, mix: 0.2}

  # Soot gathers where the sky is hidden, and rain draws it down the wall.
  hollows: {type: occlusion, in: wall.height, depth: 0.012, radius: 0.012}
  runs: {type: perlin, frequency: [13, 4], octaves: 7, gain: 0.78, seed: 6}
  dirt:
    type: expression
    in: {open: hollows, runs: runs, lumps: lumps_full, pits: pits}
    formula: |
      saturate($grime * (1.5 * (1 - open)
        + 0.6 * smoothstep(0.48, 0.72, runs + 0.12 * lumps - 0.06)) + 0.08 * pits)
  soot: {type: constant, color: "#352d28"}
  albedo: {type: merge, in: {b: gritty, a: soot, mask: dirt}}
  # Overfired clay is glassy. Mortar, salt and dirt are matt.
  roughness:
    type: expression
    in: {heat: even_heat, mortar: wall.coverage, bloom: bloom, dirt: dirt}
    formula: "mix(0.92 - 0.4 * smoothstep(0.2, 1, heat), 0.96, max(mortar, bloom, dirt))"
  material:
    type: material
    in: {albedo: albedo, height: wall.height, roughness: roughness}
    depth: 0.012
    shape: plane
notes:
  bricks: {text: Bricks and clay, backdrop: true, at: [46, 14], size: [720, 324], color: "#4f86c6"}
  chips: {text: Chips, backdrop: true, at: [437, 372], size: [221, 640], color: "#c8694a"}
  pits: {text: Pits, backdrop: true, at: [870, 522], size: [416, 490], color: "#c8694a"}
  relief: {text: Relief, backdrop: true, at: [674, 1046], size: [612, 404], color: "#3fa7a0"}
  colour: {text: Fired colour, backdrop: true, at: [34, 1046], size: [612, 530], color: "#d1a03f"}
  salt: {text: Salt and grit, backdrop: true, at: [262, 1610], size: [439, 620], color: "#d1a03f"}
  soot: {text: Soot, backdrop: true, at: [366, 2264], size: [612, 352], color: "#c8694a"}
  finish: {text: Finish, backdrop: true, at: [771, 2650], size: [209, 270], color: "#9a72c9"}
layout:
  courses: [610, 180]
  clouds: [148, 90]
  clouds_full: [148, 180]
  firing: [148, 286]
  lumps: [352, 90]
  lumps_full: [352, 180]
  clay: [352, 286]
  sand: [556, 286]
  shard: [547, 448]
  shards: [547, 598]
  rough_shards: [547, 724, hide_inputs]
  chips: [547, 842]
  rim: [547, 960, hide_inputs]
  bubbles: [980, 842]
  creases: [1184, 598]
  own_creases: [1184, 724, hide_inputs]
  torn_creases: [1184, 842, hide_inputs]
  pits: [980, 960, hide_inputs]
  face: [980, 1150, hide_inputs]
  brick: [980, 1276, hide_inputs]
  trowel: [776, 1150]
  mortar: [1184, 1276, hide_inputs]
  wall: [980, 1390]
  heat: [136, 1150, hide_inputs]
  even_heat: [136, 1276]
  fired: [136, 1390]
  fresh: [340, 1390]
  broken: [544, 1390]
  chipped: [136, 1524]
  bloom: [568, 1714, hide_inputs]
  lime: [364, 1714]
  salted: [364, 1828]
  pointed: [364, 1954, hide_inputs]
  grog: [591, 1828]
  specks: [591, 1954]
  flecked: [364, 2060]
  gritty: [364, 2178, hide_inputs]
  hollows: [672, 2340]
  runs: [876, 2340]
  dirt: [672, 2458, hide_inputs]
  soot: [468, 2458]
  albedo: [672, 2564]
  roughness: [876, 2754, hide_inputs]
  material: [876, 2860]
