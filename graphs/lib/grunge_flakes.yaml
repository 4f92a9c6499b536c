tilewright: 2
title: Flakes
description: A grunge map, or mask, of a brittle coat that comes away in sharp-edged plates, with chips around them.
size: 1024
params:
  coverage: {default: 0.35, min: 0, max: 1, doc: The share that is white}
  contrast: {default: 0.95, min: 0, max: 1, doc: From soft greys to a hard edge}
nodes:
  # A plate goes as a whole, so cells of three sizes each add one level.
  plates: {type: worley, frequency: 11, feature: id}
  flakes: {type: worley, frequency: 29, feature: id, seed: 1}
  chips: {type: worley, frequency: 83, feature: id, seed: 2}
  damp: {type: perlin, frequency: 6, octaves: 2, seed: 3}
  loose:
    type: expression
    in: {plates: plates, flakes: flakes, chips: chips, damp: damp}
    formula: 0.5 * plates + 0.4 * flakes + 0.25 * chips^4 + 1.2 * damp
  jags: {type: perlin, frequency: 30, octaves: 4, gain: 0.6, seed: 4}
  torn: {type: warp, in: {source: loose, by: jags}, mode: direction, angle: 35, amount: 0.016}
  field: {type: highpass, in: torn, sigma: 0.1}
  cut:
    type: subgraph
    file: "example:lib/coverage"
    in: field
    coverage: $coverage
    contrast: $contrast
  out: {type: output, in: cut, doc: The mask}
layout:
  plates: [0, 0]
  flakes: [280, 0]
  chips: [560, 0]
  damp: [840, 0]
  loose: [0, 120]
  jags: [280, 120]
  torn: [0, 240]
  field: [0, 360]
  cut: [0, 480]
  out: [0, 600]
