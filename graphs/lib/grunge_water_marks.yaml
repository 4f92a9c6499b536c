tilewright: 2
title: Water marks
description: A grunge map, or mask, of the rings and tide lines that hard water leaves as it dries.
size: 1024
params:
  coverage: {default: 0.25, min: 0, max: 1, doc: The share that is white}
  contrast: {default: 0.1, min: 0, max: 1, doc: From soft greys to a hard edge}
nodes:
  # A drop leaves a sharp ring, with a film inside.
  cone: {type: shape, size: [0.95, 0.85], bevel: 1, profile: straight}
  ring: {type: curves, in: cone, curve: [[0, 0], [0.06, 1], [0.22, 0.4], [1, 0.15]]}
  drops:
    type: scatter
    in: ring
    grid: 13
    jitter: 1
    amount: 0.5
    size: 0.075
    vary_size: 0.7
    vary_value: 0.5
  droplets:
    type: scatter
    in: ring
    grid: 42
    jitter: 1
    amount: 0.4
    size: 0.02
    vary_size: 0.7
    vary_value: 0.6
    seed: 1
  rings: {type: merge, in: {b: drops, a: droplets}, operation: max}
  wobble: {type: perlin, frequency: 26, octaves: 3, gain: 0.4, seed: 2}
  uneven: {type: warp, in: {source: rings, by: wobble}, amount: 0.0025}
  # A pool leaves a line wherever its edge rested.
  pools: {type: perlin, frequency: 6, octaves: 6, gain: 0.45, seed: 3}
  tides:
    type: curves
    in: pools
    interpolation: linear
    curve:
      - [0.53, 0]
      - [0.535, 0.9]
      - [0.55, 0.3]
      - [0.58, 0.12]
      - [0.584, 0.7]
      - [0.6, 0.2]
      - [0.65, 0.1]
      - [0.654, 0.6]
      - [0.68, 0.15]
  lime: {type: perlin, frequency: 14, octaves: 7, gain: 0.8, seed: 4}
  field:
    type: expression
    in: {rings: uneven, tides: tides, lime: lime}
    formula: max(rings, tides) * smoothstep(0.25, 0.7, lime) + 0.3 * lime
  cut:
    type: subgraph
    file: "example:lib/coverage"
    in: field
    coverage: $coverage
    contrast: $contrast
  out: {type: output, in: cut, doc: The mask}
layout:
  cone: [195, 0]
  ring: [195, 82]
  drops: [-26, 180]
  droplets: [195, 180]
  rings: [-26, 286]
  wobble: [178, 286]
  uneven: [-26, 384]
  pools: [382, 286]
  tides: [382, 384]
  lime: [586, 384]
  field: [-26, 490]
  cut: [-26, 580]
  out: [-26, 662]
