tilewright: 2
title: Mottle
description: A grunge map, or mask, of mould or tarnish, whose round colonies run together into freckled patches.
size: 1024
params:
  coverage: {default: 0.4, min: 0, max: 1, doc: The share that is white}
  contrast: {default: 0.2, min: 0, max: 1, doc: From soft greys to a hard edge}
nodes:
  # Colonies are made of spots, and the spots of spores.
  colonies: {type: worley, frequency: 11, octaves: 2, lacunarity: 2.4, gain: 0.7}
  spots: {type: worley, frequency: 64, octaves: 2, lacunarity: 2.6, gain: 0.8, seed: 3}
  fuzz: {type: perlin, frequency: 60, octaves: 4, gain: 0.8, seed: 1}
  damp: {type: perlin, frequency: 6, octaves: 3, seed: 2}
  grown:
    type: expression
    in: {colonies: colonies, spots: spots, damp: damp, fuzz: fuzz}
    formula: >-
      let spread = 0.8 * damp + 0.3 * fuzz - colonies;
      spread + 0.16 * smoothstep(0.1, 0.12, spread - 0.3 * (spots - 0.45)) - 0.9 * spots
  field: {type: highpass, in: grown, sigma: 0.1}
  cut:
    type: subgraph
    file: "example:lib/coverage"
    in: field
    coverage: $coverage
    contrast: $contrast
  out: {type: output, in: cut, doc: The mask}
layout:
  colonies: [0, 0]
  spots: [280, 0]
  fuzz: [840, 0]
  damp: [560, 0]
  grown: [0, 120]
  field: [0, 240]
  cut: [0, 360]
  out: [0, 480]
