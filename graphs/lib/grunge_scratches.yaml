tilewright: 2
title: Scratches
description: A grunge map, or mask, of long gouges, short nicks and patches of fine scuffing.
size: 1024
params:
  coverage: {default: 0.06, min: 0, max: 1, doc: The share that is white}
  contrast: {default: 0, min: 0, max: 1, doc: From soft greys to a hard edge}
nodes:
  gouges: {type: scratches, count: 80, length: 0.45, width: 0.0036, bend: 22, variety: 0.7}
  nicks: {type: scratches, count: 600, length: 0.06, width: 0.003, bend: 50, seed: 1}
  # Scuffs run side by side, one way in some patches and another way in the rest.
  rising:
    type: scratches
    count: 3000
    length: 0.16
    width: 0.0014
    angle: 28
    spread: 9
    bend: 12
    seed: 2
  falling:
    type: scratches
    count: 3000
    length: 0.12
    width: 0.0014
    angle: -55
    spread: 16
    bend: 20
    seed: 3
  patches: {type: perlin, frequency: 7, octaves: 2, seed: 4}
  # The point skips as it is dragged.
  chatter: {type: perlin, frequency: 50, octaves: 5, gain: 0.85, seed: 5}
  field:
    type: expression
    in:
      gouges: gouges
      nicks: nicks
      rising: rising
      falling: falling
      patches: patches
      chatter: chatter
    formula: >-
      let scuffs = max(rising * smoothstep(0.4, 0.7, patches), falling * smoothstep(0.6, 0.3, patches));
      max(gouges, 0.8 * nicks, 0.55 * scuffs) * smoothstep(0.25, 0.65, chatter) + 0.06 * (rising + falling + 2 * chatter)
  cut:
    type: subgraph
    file: "example:lib/coverage"
    in: field
    coverage: $coverage
    contrast: $contrast
  out: {type: output, in: cut, doc: The mask}
layout:
  gouges: [0, 0]
  nicks: [280, 0]
  rising: [560, 0]
  falling: [840, 0]
  patches: [1120, 0]
  chatter: [1400, 0]
  field: [0, 120]
  cut: [0, 240]
  out: [0, 360]
