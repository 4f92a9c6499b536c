tilewright: 1
title: Cast concrete
description: A wall cast in panels, with tie holes, air voids, rain stains and broken edges.
size: 1024
seed: 1
params:
  tint: {default: "#a6a5a1", doc: Colour of the cement}
  panels: {default: 2, min: 1, max: 3, doc: Form panels across the tile}
  voids: {default: 0.5, min: 0, max: 1, doc: Air bubbles that were trapped against the form}
  damage: {default: 0.4, min: 0, max: 1, doc: How much of the smooth skin has broken away}
  stains: {default: 0.5, min: 0, max: 1, doc: Dirt that rain has drawn down the wall}
nodes:
  # The form panels. Their own coordinates give the distance to a tie hole, in hole radii.
  forms:
    type: bricks
    bond: stack
    rows: $panels
    columns: $panels
    mortar: 0
    bevel: 0.03
    profile: straight
    round: 0
  ties:
    type: expression
    in: {uv: forms.uv}
    formula: |
      let rows = max(1, round($panels / aspect));
      hypot((abs(uv.r - 0.5) - 0.27) / $panels, (abs(uv.g - 0.5) - 0.27) / rows / aspect) / 0.011

  # Each panel takes its own piece of the clouds that the pour left.
  clouds: {type: perlin, frequency: [5, 7], octaves: 8, gain: 0.72}
  clouds_full: {type: levels, in: clouds, auto: true, clip: 0.002}
  pour: {type: warp, in: {source: clouds_full, by: forms.id}, mode: turn, amount: 0.37}
  lumps: {type: perlin, frequency: 36, octaves: 5, gain: 0.8, seed: 1}
  sand: {type: white, frequency: 512, octaves: 2, gain: 1}

  # Air voids in two sizes, crowded where the pour is dark.
  bubble: {type: shape, size: [0.9, 0.7], bevel: 0.8}
  crowding: {type: levels, in: pour, black: 0.55, white: 0.1, out_black: 0.08}
  large:
    type: scatter
    in: {source: bubble, density: crowding}
    grid: 28
    jitter: 1
    amount: $voids
    size: 0.009
    vary_size: 0.8
  small:
    type: scatter
    in: {source: bubble, density: crowding}
    grid: 130
    jitter: 1
    amount: $voids
    size: 0.004
    vary_size: 0.7
    seed: 1
  bubbles: {type: merge, in: {b: large, a: small}, operation: max}
  pores: {type: warp, in: {source: bubbles, by: lumps}, amount: 0.001, smoothing: 1px}

  # The skin breaks first at joints and around ties.
  weak: {type: perlin, frequency: 9, octaves: 7, gain: 0.62, seed: 2}
  spalls:
    type: expression
    in: {weak: weak, inset: forms, to_tie: ties}
    formula: |
      smoothstep(0, 0.025,
        weak + 0.17 * (1 - inset)^2 + 0.16 * smoothstep(2.4, 0.8, to_tie) - 0.8 + 0.22 * $damage)
  pebble: {type: shape, shape: polygon, sides: 5, size: [0.9, 0.7], round: 0.5, bevel: 0.7}
  gravel: {type: scatter, in: pebble, grid: 110, jitter: 1, size: 0.012, vary_size: 0.7}
  # Shrinkage cracks are cell walls, of which only stretches show.
  crazing: {type: worley, frequency: 3, feature: f2-f1, seed: 4}
  cracks: {type: warp, in: {source: crazing, by: weak}, amount: 0.0035, smoothing: 2px}

  # Height: panels a little out of line, less joints, cracks, spalls, voids and ties.
  skin:
    type: expression
    in: {inset: forms, uv: forms.uv, lumps: lumps, pour: pour}
    formula: |
      0.7 + 0.12 * uv.b + 0.07 * pour + 0.06 * lumps
        - 0.25 * smoothstep(0.3 * lumps - 0.04, 0, inset)
  split:
    type: expression
    in: {skin: skin, to_crack: cracks, pour: pour}
    formula: "skin - 0.4 * $damage * smoothstep(0.009, 0, to_crack) * smoothstep(0.35, 0.8, pour)"
  broken:
    type: expression
    in: {split: split, spalls: spalls, gravel: gravel, lumps: lumps}
    formula: split + spalls * (0.1 * gravel + 0.25 * lumps - 0.26)
  height:
    type: expression
    in: {broken: broken, pores: pores, to_tie: ties, sand: sand}
    formula: |
      let hole = 0.5 * smoothstep(1.1, 0.85, to_tie) + 0.5 * smoothstep(0.5, 0.35, to_tie);
      (broken - 0.2 * pores + 0.015 * sand) * (1 - hole)

  # Colour: each panel cured to its own tone, and spalls show the gravel.
  cement: {type: constant, color: $tint}
  cured:
    type: expression
    in: {cement: cement, pour: pour, lumps: lumps, id: forms.id}
    formula: |
      let bloom = smoothstep(0.62, 0.67, pour + 0.5 * (lumps - 0.5));
      cement * mix([0.88, 0.885, 0.89], [1.07, 1.07, 1.06], pour)
        * (0.78 + 0.3 * lumps + 0.14 * id + 0.035 * bloom)
  aggregate:
    type: gradient_map
    in: gravel.id
    gradient: [[0, "#9c988f"], [0.05, "#66645f"], [0.5, "#979082"], [1, "#bdb7ab"]]
  bared: {type: merge, in: {b: cured, a: aggregate, mask: spalls}, mix: 0.8}
  gritty: {type: merge, in: {b: bared, a: sand}, operation: overlay, mix: 0.14}

  # Water collects in every hollow and runs down from it.
  hollows: {type: occlusion, in: height, depth: 0.008, radius: 0.015}
  drips: {type: directional_blur, in: hollows, length: 0.22, angle: -90, falloff: trail}
  runs: {type: warp, in: {source: drips, by: weak}, mode: direction, amount: 0.014}
  streaks: {type: perlin, frequency: [22, 3], octaves: 7, gain: 0.75, seed: 3}
  dirt:
    type: expression
    in: {open: hollows, runs: runs, streaks: streaks, weak: weak}
    formula: |
      let run = smoothstep(0.008, 0.1, 1 - runs) * smoothstep(0.15, 0.85, streaks);
      saturate(0.9 * (1 - open)^1.5
        + $stains * (0.7 * run + 0.45 * smoothstep(0.95, 1.3, streaks + weak)))
  soot: {type: constant, color: "#4a463e"}
  albedo: {type: merge, in: {b: gritty, a: soot, mask: dirt}}
  # The form left a sheen on the skin. All that is broken or dirty is matt.
  roughness:
    type: expression
    in: {pour: pour, spalls: spalls, dirt: dirt, pores: pores}
    formula: "mix(0.55 + 0.25 * pour, 0.95, max(spalls, dirt, pores))"
  material:
    type: material
    in: {albedo: albedo, height: height, roughness: roughness}
    depth: 0.008
    shape: plane
notes:
  panels: {text: Panels, backdrop: true, at: [826, 6], size: [666, 324], color: "#4f86c6"}
  voids: {text: Air voids, backdrop: true, at: [1076, 364], size: [442, 622], color: "#c8694a"}
  spalls: {text: Broken skin, backdrop: true, at: [-18, 364], size: [629, 306], color: "#c8694a"}
  relief: {text: Relief, backdrop: true, at: [639, 506], size: [408, 634], color: "#3fa7a0"}
  colour: {text: Colour, backdrop: true, at: [203, 740], size: [408, 578], color: "#d1a03f"}
  stains: {text: Rain stains, backdrop: true, at: [825, 1190], size: [426, 644], color: "#c8694a"}
  finish: {text: Finish, backdrop: true, at: [1279, 1678], size: [209, 290], color: "#9a72c9"}
layout:
  forms: [982, 172]
  ties: [982, 278]
  clouds: [1390, 82]
  clouds_full: [1390, 172]
  pour: [1390, 278]
  lumps: [1186, 278]
  sand: [741, 934]
  bubble: [1186, 440]
  crowding: [1390, 440]
  large: [1186, 610]
  small: [1407, 610]
  bubbles: [1186, 816]
  pores: [1186, 934, hide_inputs]
  weak: [509, 440]
  spalls: [509, 610]
  pebble: [92, 440]
  gravel: [92, 610]
  crazing: [305, 440]
  cracks: [305, 610]
  skin: [945, 610, hide_inputs]
  split: [945, 816, hide_inputs]
  broken: [945, 934, hide_inputs]
  height: [945, 1088, hide_inputs]
  cement: [305, 816]
  cured: [305, 934, hide_inputs]
  aggregate: [509, 934]
  bared: [305, 1088, hide_inputs]
  gritty: [305, 1266]
  hollows: [945, 1266]
  drips: [945, 1376]
  runs: [945, 1486, hide_inputs]
  streaks: [1149, 1486]
  dirt: [1140, 1604, hide_inputs]
  soot: [927, 1604]
  albedo: [1135, 1782]
  roughness: [1384, 1782, hide_inputs]
  material: [1384, 1908]
