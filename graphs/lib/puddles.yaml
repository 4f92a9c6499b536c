tilewright: 2
title: Puddles
description: Level water in the low ground, with a dark, wet rim.
size: 1024
params:
  amount: {default: 0.5, min: 0, max: 1, doc: How high the water stands}
  unevenness:
    default: 0.5
    min: 0
    max: 1
    doc: "How much the ground dips, to gather the water in pools. At 0 it fills every joint alike"
  scale: {default: 1, min: 0.25, max: 3, doc: Size of the pools}
  damp: {default: 0.5, min: 0, max: 1, doc: How far the wet reaches beyond the water, group: Look}
  murk: {default: 0.2, min: 0, max: 1, doc: From clear to muddy, group: Look}
  color: {default: "#383226", doc: Colour of the silt in the water, group: Look}
nodes:
  sample_height: {type: bricks}
  sample: {type: surface, in: {height: sample_height}, color: "#8c8478", depth: 0.01}
  source: {type: input, in: sample, doc: The ground to flood}
  everywhere: {type: constant, color: 1}
  mask: {type: input, in: everywhere, doc: White where water may stand}

  # The relief's mean, and how far it strays from that, scale all that follows.
  mean: {type: contrast, in: source.elevation, amount: 0}
  strays:
    type: expression
    in: {ground: source.elevation, mean: mean}
    formula: abs(ground - mean)
  spread: {type: contrast, in: strays, amount: 0}
  # Level water on level ground would cover all or nothing, so the ground gets gentle dips.
  swells: {type: perlin, frequency: =4 / $scale, octaves: 5, gain: 0.45, seed: 31}
  dips: {type: levels, in: swells, auto: true, clip: 0.16, clamp: false, out_black: -1}
  sunken:
    type: expression
    in: {ground: source.elevation, spread: spread, dips: dips}
    formula: ground + smoothstep(0, 0.1, $amount) * $unevenness * (2.4 * spread + 0.0004) * (dips - 2)
  sunken_mean: {type: contrast, in: sunken, amount: 0}
  sunken_strays:
    type: expression
    in: {ground: sunken, mean: sunken_mean}
    formula: abs(ground - mean)
  sunken_spread: {type: contrast, in: sunken_strays, amount: 0}
  # The level that floods the share that amount asks for: the logarithm undoes the bell curve.
  level:
    type: expression
    in: {mean: sunken_mean, spread: sunken_spread}
    formula: >-
      let share = max(0.95 * $amount^1.35, 0.001);
      mean + 0.75 * spread * log(share / (1 - share))
  # The dips end in banks inside the mask, which hold the water.
  inside: {type: blur, in: mask, sigma: 0.02}
  bed:
    type: expression
    in: {ground: source.elevation, sunken: sunken, inside: inside, allowed: mask}
    formula: mix(ground, sunken, saturate(allowed) * smoothstep(0.4, 1, inside))
  depth:
    type: expression
    in: {bed: bed, level: level, spread: sunken_spread}
    formula: (level - bed) / (spread + 1e-6)
  cover:
    type: expression
    in: {depth: depth, allowed: mask}
    formula: smoothstep(0, 0.04, depth) * smoothstep(0, 0.04, $amount) * smoothstep(0, 0.3, allowed)

  # Water wicks up and out, and dries unevenly.
  seep: {type: blur, in: cover, sigma: =0.004 + 0.03 * $damp}
  pores: {type: perlin, frequency: 22, octaves: 6, gain: 0.75, seed: 32}
  wet:
    type: expression
    in: {cover: cover, seep: seep, depth: depth, pores: pores, allowed: mask}
    formula: >-
      let low = smoothstep(-0.2 - 2.4 * $damp, 0, depth) * smoothstep(0, 0.1, $amount);
      let near = sqrt(seep) + 0.7 * low;
      max(cover, allowed * smoothstep(0.3, 0.6, near * (3.2 * pores - 0.75)))
  # Wet pores trap light, which deepens a colour. Metal has none.
  darkened:
    type: expression
    in: {under: source.albedo, metal: source.metallic, wet: wet}
    formula: mix(under, min(under, 0.03 + under * (0.56 + 0.36 * under)), wet * (1 - 0.6 * metal))
  glossed:
    type: expression
    in: {under: source.roughness, wet: wet}
    formula: mix(under, min(under, 0.16 + 0.2 * under), wet^2)
  soaked:
    type: surface
    in: {base: source, albedo: darkened, roughness: glossed}
  # The deeper the water, the less of the bed shows through.
  silt: {type: expression, in: depth, formula: "1 - exp(-5 * $murk^2.2 * max(a + 0.2, 0))"}
  tint:
    type: expression
    in: {under: darkened, silt: silt, depth: depth}
    formula: >-
      let sunk = 0.5 + 0.24 * exp(-0.9 * max(depth, 0));
      mix(min(under, 0.04 + sunk * under), $color, silt)
  glimmer:
    type: expression
    in: {metal: source.metallic, silt: silt}
    formula: 0.3 * metal * (1 - silt)
  water: {type: surface, in: {albedo: tint, metallic: glimmer}, roughness: 0.04, depth: 0}
  flooded: {type: layer, in: {b: soaked, a: water, mask: cover}, by: mask}
  waterline: {type: merge, in: {b: bed, a: level, mask: cover}}
  levelled: {type: surface, in: {base: flooded, elevation: waterline}}
  out: {type: output, in: levelled, doc: The material with puddles}
  coverage: {type: output, in: cover, doc: White where water stands}
layout:
  sample_height: [-153, 0]
  sample: [-153, 98]
  source: [-153, 196]
  everywhere: [-156, 694]
  mask: [-156, 800]
  mean: [-153, 294]
  strays: [-153, 392]
  spread: [-153, 490]
  swells: [51, 392]
  dips: [51, 490]
  sunken: [48, 596]
  sunken_mean: [48, 694]
  sunken_strays: [124, 800]
  sunken_spread: [124, 898]
  level: [61, 1016]
  inside: [-156, 898]
  bed: [-156, 1016, hide_inputs]
  depth: [61, 1122]
  cover: [61, 1228]
  seep: [53, 1334]
  pores: [257, 1334]
  wet: [257, 1452, hide_inputs]
  darkened: [269, 1570, hide_inputs]
  glossed: [62, 1570, hide_inputs]
  soaked: [62, 1696]
  silt: [473, 1570]
  tint: [269, 1696, hide_inputs]
  glimmer: [473, 1696, hide_inputs]
  water: [414, 1794]
  flooded: [414, 1900]
  waterline: [-165, 1334]
  levelled: [414, 2026, hide_inputs]
  out: [414, 2116]
  coverage: [461, 1334]
