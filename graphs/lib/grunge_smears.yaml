tilewright: 2
title: Smears
description: A grunge map, or mask, of the arcs that a dirty cloth or a trowel leaves.
size: 1024
params:
  coverage: {default: 0.4, min: 0, max: 1, doc: The share that is white}
  contrast: {default: 0.05, min: 0, max: 1, doc: From soft greys to a hard edge}
nodes:
  # One wipe is a bent band of bristle marks, which starts hard and runs dry.
  bristles: {type: perlin, frequency: [2, 34], octaves: 4, gain: 0.8}
  band:
    type: expression
    in: {bristles: bristles}
    formula: >-
      let along = smoothstep(0, 0.08, x - 0.4 * bristles + 0.14) * smoothstep(1, 0.2, x);
      along * smoothstep(0.15, 0.1, abs(y - 0.5)) * smoothstep(0.25, 0.75, bristles)
  swing: {type: expression, formula: 4 * (x - 0.5)^2}
  wipe: {type: warp, in: {source: band, by: swing}, mode: direction, angle: 90, amount: 0.2}
  sweeps:
    type: scatter
    in: wipe
    grid: 6
    jitter: 1
    size: 0.6
    vary_size: 0.5
    angle: 15
    vary_angle: 60
    vary_value: 0.5
  dabs:
    type: scatter
    in: wipe
    grid: 11
    jitter: 1
    size: 0.22
    vary_size: 0.6
    vary_value: 0.7
    seed: 1
  film: {type: perlin, frequency: 16, octaves: 7, gain: 0.8, seed: 2}
  wiped:
    type: expression
    in: {sweeps: sweeps, dabs: dabs, film: film}
    formula: (sweeps + 0.5 * dabs) * (0.2 + film) + 0.4 * film
  field: {type: highpass, in: wiped, sigma: 0.12}
  cut:
    type: subgraph
    file: "example:lib/coverage"
    in: field
    coverage: $coverage
    contrast: $contrast
  out: {type: output, in: cut, doc: The mask}
layout:
  bristles: [0, 0]
  band: [0, 120]
  swing: [280, 120]
  wipe: [0, 240]
  sweeps: [0, 360]
  dabs: [280, 360]
  film: [560, 360]
  wiped: [0, 480]
  field: [0, 600]
  cut: [0, 720]
  out: [0, 840]
