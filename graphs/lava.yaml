tilewright: 1
title: Lava
description: Rafts of ropy black crust, drifting apart on molten rock.
size: 1024
seed: 4
params:
  rafts: {default: 6, min: 4, max: 9, doc: Rafts of crust across the width}
  melt: {default: 0.4, min: 0, max: 1, doc: How far the rafts have drifted apart}
  glow: {default: 1, min: 0, max: 1.3, doc: "Heat of the melt. At 0 it has set"}
nodes:
  # Big cells are rafts, and small ones the shards that break off them. Packed, they are torn alike.
  walls: {type: worley, frequency: $rafts, feature: f2-f1}
  shards: {type: worley, frequency: 16, feature: f2-f1, seed: 1}
  owner: {type: worley, frequency: $rafts, feature: id}
  pack: {type: shuffle, in: {a: walls, b: shards, c: owner}}
  push_x: {type: perlin, frequency: 5, octaves: 7, gain: 0.52, seed: 2}
  push_y: {type: perlin, frequency: 5, octaves: 7, gain: 0.52, seed: 3}
  push: {type: shuffle, in: {a: push_x, b: push_y}, channels: rg}
  torn: {type: warp, in: {source: pack, by: push}, mode: vector, amount: 0.13}
  heat: {type: perlin, frequency: 8, octaves: 2, seed: 4}
  # The hotter it is, the wider the cracks open.
  gap:
    type: expression
    in: {cells: torn, heat: heat}
    formula: |
      let open = $melt * smoothstep(0.25, 0.7, heat) ^ 1.2;
      min(cells.r - 0.19 * open - 0.014, 0.5 * cells.g + 0.17 * cells.r - 0.19 * open)
  crust: {type: threshold, in: gap, level: 0, softness: 0.012}
  shore: {type: distance, in: crust, range: 0.03, mode: both}
  pieces: {type: flood_fill, in: crust, gaps: nearest}
  # Ropes: stripes, bent by the flow. Each raft takes one of two directions, as if it had turned.
  flow: {type: perlin, frequency: [6, 2], octaves: 5, gain: 0.33, seed: 5}
  folds: {type: perlin, frequency: [5, 34], octaves: 2, gain: 0.3, fractal: billow, seed: 8}
  ropes: {type: warp, in: {source: folds, by: flow}, mode: direction, angle: 90, amount: 0.3}
  cross_flow: {type: perlin, frequency: [2, 6], octaves: 5, gain: 0.33, seed: 11}
  cross_folds: {type: perlin, frequency: [42, 5], octaves: 2, gain: 0.3, fractal: billow, seed: 12}
  cross_ropes: {type: warp, in: {source: cross_folds, by: cross_flow}, mode: direction, amount: 0.3}
  clinker: {type: worley, frequency: 22, octaves: 5, gain: 0.56, lacunarity: 2.1, seed: 6}
  bubbles: {type: worley, frequency: 110, seed: 7}
  cinder: {type: perlin, frequency: 130, octaves: 3, gain: 0.75, seed: 10}
  sheet:
    type: expression
    in: {ropes: ropes, across: cross_ropes, cells: torn}
    formula: "cells.b < 0.55 ? ropes : across"
  # Elsewhere the crust is clinker. Gas bubbles pit its hollows.
  skin:
    type: expression
    in: {sheet: sheet, clinker: clinker, bubbles: bubbles, zone: push_x}
    formula: |
      let ropy = smoothstep(0.44, 0.5, zone);
      mix(1.25 - 1.9 * clinker, 1.3 * sqrt(sheet) + 0.02 - 0.45 * clinker, ropy)
        - 0.15 * smoothstep(0, -0.2, bubbles - 2.2 * clinker + 0.72 + 0.15 * ropy)
  gritty: {type: merge, in: {b: skin, a: cinder}, operation: overlay, mix: 0.3}
  # Every loose piece tilts its own way, and hairline cracks run on where the shards have held.
  height:
    type: expression
    in: {shore: shore, skin: gritty, tilt: pieces.gradient, cells: torn}
    formula: |
      0.08 + 0.1 * skin + smoothstep(0.48, 0.58, shore)
        * (0.3 * shore + 0.3 * skin + 0.25 * tilt + 0.15 * cells.r - 0.1 * exp(-18 * cells.g))
  # The melt is hottest far from the shore, and a skin is already forming on it.
  scum: {type: worley, frequency: 56, feature: f2-f1, octaves: 3, gain: 0.75, seed: 9}
  drawn: {type: warp, in: {source: scum, by: push}, mode: vector, amount: 0.07}
  temperature:
    type: expression
    in: {shore: shore, skin: gritty, heat: heat, scum: drawn}
    formula: |
      let deep = min(0.5 - shore, 0.17);
      let film = smoothstep(0.15, 0.42, scum - 0.3 * deep);
      let molten = smoothstep(0.53, 0.49, shore)
        * (0.5 + 0.25 * heat + 1.9 * deep - 0.4 * scum) * (1 - 0.5 * film);
      let embers = smoothstep(1.3, 0.45, shore) * (heat - 0.15) * (0.95 - 1.7 * skin);
      $glow * max(molten + 0.15 * embers, embers, 0)
  emission:
    type: gradient_map
    in: temperature
    gradient:
      - [0.08, "#000000"]
      - [0.25, "#3c0500"]
      - [0.45, "#961a00"]
      - [0.65, "#d44e00"]
      - [0.85, "#f89000"]
      - [1, "#ffc828"]
  rock:
    type: gradient_map
    in: gritty
    gradient: [[0, "#241612"], [0.25, "#282323"], [0.5, "#323032"], [0.8, "#524c4a"]]
  # What glows should reflect little, or daylight washes it out.
  albedo: {type: grade, in: {source: rock, mask: temperature}, multiply: [0.8, 0.3, 0.1]}
  # Ropes keep a glassy skin, and clinker is matt.
  roughness:
    type: expression
    in: {zone: push_x, shore: shore, skin: gritty, cinder: cinder}
    formula: |
      0.75 + 0.35 * cinder
        - smoothstep(0.42, 0.54, zone) * smoothstep(0.5, 0.7, shore) * (0.2 + 0.45 * skin)
  material:
    type: material
    in: {albedo: albedo, height: height, roughness: roughness, emission: emission}
    depth: 0.034
    exposure: -0.3
notes:
  rafts: {text: Rafts, backdrop: true, at: [-11, 14], size: [1023, 392], color: "#4f86c6"}
  cracks: {text: Cracks, backdrop: true, at: [1040, 278], size: [549, 590], color: "#4f86c6"}
  ropes: {text: Ropes, backdrop: true, at: [-258, 468], size: [816, 392], color: "#8a8fa3"}
  crust: {text: Crust, backdrop: true, at: [587, 732], size: [425, 610], color: "#3fa7a0"}
  glow: {text: Glow, backdrop: true, at: [1040, 918], size: [204, 606], color: "#c8694a"}
  colour: {text: Colour, backdrop: true, at: [340, 1214], size: [204, 310], color: "#d1a03f"}
  finish: {text: Finish, backdrop: true, at: [586, 1376], size: [266, 298], color: "#9a72c9"}
layout:
  walls: [94, 90]
  shards: [298, 90]
  owner: [502, 90]
  pack: [94, 196]
  push_x: [910, 90]
  push_y: [706, 90]
  push: [706, 196]
  torn: [94, 354]
  heat: [1142, 354]
  gap: [1142, 544, hide_inputs]
  crust: [1142, 642]
  shore: [1142, 808]
  pieces: [1417, 808]
  flow: [48, 544]
  folds: [-156, 544]
  ropes: [-156, 642]
  cross_flow: [456, 544]
  cross_folds: [252, 544]
  cross_ropes: [252, 642]
  clinker: [697, 808]
  bubbles: [901, 808]
  cinder: [910, 994]
  sheet: [-156, 808]
  skin: [697, 994]
  gritty: [697, 1120]
  height: [823, 1290, hide_inputs]
  scum: [1142, 994]
  drawn: [1142, 1120, hide_inputs]
  temperature: [1142, 1290, hide_inputs]
  emission: [1142, 1480]
  rock: [442, 1290]
  albedo: [442, 1480, hide_inputs]
  roughness: [719, 1480, hide_inputs]
  material: [719, 1614]
