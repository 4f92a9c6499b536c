tilewright: 2
title: Stains
description: A grunge map, or mask, of spills that have soaked in, one over another, each strongest at its rim.
size: 1024
params:
  coverage: {default: 0.35, min: 0, max: 1, doc: The share that is white}
  contrast: {default: 0.1, min: 0, max: 1, doc: From soft greys to a hard edge}
nodes:
  # Liquid carries dirt outwards as it dries.
  dome: {type: shape, bevel: 1, profile: straight}
  blot: {type: curves, in: dome, curve: [[0, 0], [0.04, 1], [0.16, 0.68], [1, 0.5]]}
  spills:
    type: scatter
    in: blot
    grid: 6
    jitter: 1
    amount: 0.85
    size: 0.3
    vary_size: 0.7
    vary_value: 0.6
    merge: sum
  splashes:
    type: scatter
    in: blot
    grid: 17
    jitter: 1
    amount: 0.4
    size: 0.07
    vary_size: 0.9
    vary_value: 0.6
    merge: sum
    seed: 1
  both: {type: merge, in: {b: spills, a: splashes}, operation: plus}
  # It creeps unevenly through the pores.
  across: {type: perlin, frequency: 9, octaves: 7, gain: 0.56, seed: 2}
  down: {type: perlin, frequency: 9, octaves: 7, gain: 0.56, seed: 3}
  creep: {type: expression, in: {across: across, down: down}, formula: "[across, down, 0]"}
  soaked: {type: warp, in: {source: both, by: creep}, mode: vector, amount: 0.17}
  pores: {type: perlin, frequency: 24, octaves: 6, gain: 0.8, seed: 4}
  grainy:
    type: expression
    in: {soaked: soaked, pores: pores}
    formula: soaked * (0.3 + pores) + 1.1 * pores
  field: {type: highpass, in: grainy, sigma: 0.12}
  cut:
    type: subgraph
    file: "example:lib/coverage"
    in: field
    coverage: $coverage
    contrast: $contrast
  out: {type: output, in: cut, doc: The mask}
layout:
  dome: [0, 0]
  blot: [0, 120]
  spills: [0, 240]
  splashes: [280, 240]
  both: [0, 360]
  across: [560, 240]
  down: [840, 240]
  creep: [280, 360]
  soaked: [0, 480]
  pores: [280, 480]
  grainy: [0, 600]
  field: [0, 720]
  cut: [0, 840]
  out: [0, 960]
