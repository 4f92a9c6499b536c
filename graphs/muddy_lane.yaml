tilewright: 2
title: Muddy lane
description: Wheel ruts through mud and gravel, with tyre prints and standing rain.
size: 1024
seed: 1
params:
  rain: {default: 0.27, min: 0, max: 1, doc: How high the water stands}
  gravel: {default: 0.5, min: 0, max: 1, doc: How much stone shows through the mud}
  weeds: {default: 0.45, min: 0, max: 1, doc: How green it is between the ruts}
  mud: {default: "#645542", doc: Colour of the mud}
variants:
  dry: {rain: 0, mud: "#857560", gravel: 0.7}
  flooded: {rain: 0.6, gravel: 0.3}
nodes:
  tracks: {type: waves, frequency: 2}
  # Bars that a zigzag bends into chevrons.
  zigzag: {type: waves, shape: triangle, frequency: 12}
  bars: {type: waves, in: zigzag, frequency: 24, angle: 90, distortion: 0.8}
  tread: {type: levels, in: bars, black: 0.3, white: 0.7, out_black: 0.03, out_white: 0.2}
  # The lane in section: a flat rut, the lip that it squeezed up, and the crown.
  section:
    type: curves
    in: tracks
    curve: [[0, 0], [0.2, 0.05], [0.42, 0.72], [0.6, 0.66], [1, 0.6]]
  printed: {type: merge, in: {b: section, a: tread}, operation: max}
  wander: {type: perlin, frequency: [4, 3], octaves: 6, gain: 0.55}
  ruts: {type: warp, in: {source: printed, by: wander}, mode: direction, amount: 0.1}
  soil: {type: subgraph, file: "example:lib/soil", color: $mud, roughness: 0.7}
  relief: {type: merge, in: {b: soil.height, a: ruts}, mix: 0.36}
  mud: {type: surface, in: {base: soil, height: relief}, depth: 0.045}
  gravel: {type: subgraph, file: "example:gravel", wear: 0.03, dust: 0}
  stones: {type: transform, in: gravel, repeat: 2}
  # The mask sinks the stones in the ruts.
  stony: {type: layer, in: {b: mud, a: stones, mask: ruts}, offset: =0.6 + 0.3 * $gravel}
  crown: {type: levels, in: tracks, black: 0.45}
  weedy:
    type: subgraph
    file: "example:lib/moss"
    in: {source: stony, mask: crown}
    amount: $weeds
    ledges: 0
    color: "#434f2b"
    dryness: 0.1
    scale: 0.6
    thickness: 0.003
  wet:
    type: subgraph
    file: "example:lib/puddles"
    in: weedy
    amount: $rain
    murk: 0.5
    color: $mud
    damp: 0.8
    unevenness: 0.25
  material:
    type: material
    in: wet
    file: "{graph}_{variant}.png"
    shape: ground
    light_angle: 115
    light_elevation: 40
notes:
  ruts:
    text: "Ruts, with a tyre's print"
    backdrop: true
    at: [36, -76]
    size: [412, 488]
    color: "#4a5a6e"
  ground:
    text: Mud and gravel
    backdrop: true
    at: [24, 446]
    size: [408, 462]
    color: "#6e5a44"
  rain: {text: Weeds and rain, backdrop: true, at: [332, 942], size: [204, 422], color: "#4f6a4c"}
layout:
  tracks: [138, 82]
  zigzag: [346, 0]
  bars: [346, 82]
  tread: [346, 164]
  section: [138, 164]
  printed: [138, 262]
  wander: [342, 262]
  ruts: [138, 360]
  soil: [126, 530]
  relief: [126, 636]
  mud: [126, 734]
  gravel: [330, 636]
  stones: [330, 734]
  stony: [126, 848]
  crown: [434, 1018]
  weedy: [434, 1116]
  wet: [434, 1214]
  material: [434, 1312]
