tilewright: 2
title: Speckle
description: A grunge map, or mask, of spatter, with a few fat drops among drifts of fine spray.
size: 1024
params:
  coverage: {default: 0.15, min: 0, max: 1, doc: The share that is white}
  contrast: {default: 0.6, min: 0, max: 1, doc: From soft greys to a hard edge}
nodes:
  drifts: {type: perlin, frequency: 7, octaves: 3, gain: 0.7}
  density: {type: levels, in: drifts, black: 0.36, white: 0.66, out_black: 0.05}
  # Cones, so that each drop swells as the coverage grows.
  drop: {type: shape, size: [0.95, 0.8], bevel: 1, profile: straight}
  drops:
    type: scatter
    in: {source: drop, density: density}
    grid: 16
    jitter: 1
    amount: 0.7
    size: 0.055
    vary_size: 0.7
  droplets:
    type: scatter
    in: {source: drop, density: density}
    grid: 50
    jitter: 1
    size: 0.02
    vary_size: 0.7
    vary_value: 0.5
    seed: 1
  spray:
    type: scatter
    in: {source: drop, density: density}
    grid: 150
    jitter: 1
    size: 0.0075
    vary_size: 0.6
    vary_value: 0.6
    seed: 2
  ragged: {type: perlin, frequency: 70, octaves: 4, gain: 0.7, seed: 3}
  field:
    type: expression
    in: {drops: drops, droplets: droplets, spray: spray, ragged: ragged, drifts: drifts}
    formula: max(drops, droplets, spray) * (2 * ragged - 0.2) + 0.3 * ragged + 0.12 * drifts
  cut:
    type: subgraph
    file: "example:lib/coverage"
    in: field
    coverage: $coverage
    contrast: $contrast
  out: {type: output, in: cut, doc: The mask}
layout:
  drifts: [535, 0]
  density: [535, 82]
  drop: [314, 82]
  drops: [93, 188]
  droplets: [314, 188]
  spray: [535, 188]
  ragged: [748, 188]
  field: [93, 318]
  cut: [93, 408]
  out: [93, 490]
