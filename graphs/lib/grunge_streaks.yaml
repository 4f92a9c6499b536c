tilewright: 2
title: Streaks
description: A grunge map, or mask, of the runs that rain draws down a wall, in broad curtains and thin threads.
size: 1024
params:
  coverage: {default: 0.35, min: 0, max: 1, doc: The share that is white}
  contrast: {default: 0.1, min: 0, max: 1, doc: From soft greys to a hard edge}
nodes:
  # Each run starts at a spot, and fades on its way down.
  spot: {type: shape, size: [0.95, 0.4], bevel: 1}
  sills:
    type: scatter
    in: spot
    grid: [11, 5]
    jitter: 1
    amount: 0.8
    size: 0.15
    vary_size: 0.8
    vary_angle: 10
    vary_value: 0.5
  curtains: {type: directional_blur, in: sills, length: 0.45, angle: -90, falloff: trail}
  spots:
    type: scatter
    in: spot
    grid: [50, 7]
    jitter: 1
    size: 0.013
    vary_size: 0.75
    angle: 90
    vary_angle: 0
    vary_value: 0.6
    seed: 1
  threads: {type: directional_blur, in: spots, length: 0.25, angle: -90, falloff: trail}
  channels: {type: perlin, frequency: [45, 3], octaves: 4, gain: 0.8, seed: 2}
  runs:
    type: expression
    in: {curtains: curtains, threads: threads, channels: channels}
    formula: 4 * curtains * smoothstep(0.25, 0.75, channels) + 6 * threads + 0.6 * channels
  # The wall's grain turns the water aside, and holds some of the dirt.
  grain: {type: perlin, frequency: 22, octaves: 6, gain: 0.78, seed: 3}
  wandering: {type: warp, in: {source: runs, by: grain}, mode: direction, amount: 0.008}
  grainy: {type: merge, in: {b: wandering, a: grain}, operation: plus, mix: 0.6}
  field: {type: highpass, in: grainy, sigma: 0.12}
  cut:
    type: subgraph
    file: "example:lib/coverage"
    in: field
    coverage: $coverage
    contrast: $contrast
  out: {type: output, in: cut, doc: The mask}
layout:
  spot: [0, 0]
  sills: [0, 120]
  curtains: [0, 240]
  spots: [280, 120]
  threads: [280, 240]
  channels: [560, 240]
  runs: [0, 360]
  grain: [280, 360]
  wandering: [0, 480]
  grainy: [0, 600]
  field: [0, 720]
  cut: [0, 840]
  out: [0, 960]
