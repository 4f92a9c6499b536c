tilewright: 2
title: Paint
description: Weathering by a coat of old paint that follows the relief, chipped and peeling at edges and high points.
size: 1024
params:
  amount: {default: 0.5, min: 0, max: 1, doc: How much paint is left. At 1 the coat is whole}
  patchiness:
    default: 0.5
    min: 0
    max: 1
    doc: From chipped at every edge to peeled in broad patches
  scale: {default: 1, min: 0.25, max: 4, doc: Size of the flakes}
  thickness:
    default: 0.0007
    min: 0
    max: 0.003
    doc: "Thickness of the coat, as a share of the width"
  peel: {default: 0.5, min: 0, max: 1, doc: How much it cracks and curls where it ends}
  color: {default: "#4f8088", doc: Colour of the paint, group: Look}
  primer: {default: "#bdb6a6", doc: Colour of the undercoat that shows around chips, group: Look}
  gloss: {default: 0.5, min: 0, max: 1, doc: From chalky to enamel, group: Look}
nodes:
  sample_height: {type: bricks}
  sample: {type: surface, in: {height: sample_height}, color: "#8a5a44", depth: 0.01}
  source: {type: input, in: sample, doc: The material to paint}
  everywhere: {type: constant, color: 1}
  mask: {type: input, in: everywhere, doc: White where it was painted}

  patches: {type: perlin, frequency: 6, octaves: 5, gain: 0.62, seed: 51}
  # Stretched, so that a shallow relief steers as well as a deep one.
  # The noise keeps the grain of a nearly flat surface from being stretched into ravines.
  uneven:
    type: expression
    in: {ground: source.elevation, patches: patches}
    formula: ground - 0.002 * patches
  relief: {type: levels, in: uneven, auto: true, clip: 0.02}
  high_points: {type: highpass, in: faces, sigma: 0.02, base: zero}
  faces: {type: blur, in: relief, sigma: 0.001}
  edges: {type: highpass, in: faces, sigma: 0.004, base: zero}
  # Paint lets go flake by flake, so each cell has a grip of its own.
  crinkle: {type: perlin, frequency: =30 / $scale, octaves: 4, gain: 0.65, seed: 52}
  cells:
    type: worley
    frequency: =34 / $scale
    feature: id
    octaves: 2
    lacunarity: 2.7
    gain: 0.6
    seed: 53
  flakes: {type: warp, in: {source: cells, by: crinkle}, mode: turn, amount: =0.003 * $scale}
  grip:
    type: expression
    in: {edges: edges, high: high_points, patches: patches, flakes: flakes, crinkle: crinkle}
    formula: >-
      (0.6 + 3.6 * $patchiness) * patches + 0.34 * flakes + 0.2 * crinkle
      - (1.1 - $patchiness) * (clamp(5 * edges, -0.12, 0.6) + 0.6 * max(high, -0.1))
  ranked: {type: levels, in: grip, auto: true, clip: 0.16, clamp: false, out_black: -1}
  # Above 0 on the share that amount asks for: the logarithm undoes the bell curve.
  hold:
    type: expression
    in: {ranked: ranked, allowed: mask}
    formula: >-
      let share = clamp((1 - (1 - $amount)^1.6) * allowed, 1e-9, 0.9999);
      clamp(ranked, -4, 4) + 0.6 * log(share / (1 - share))
  cover: {type: threshold, in: hold, level: 0, softness: 0.1}
  topcoat:
    type: expression
    in: {hold: hold, crinkle: crinkle}
    formula: smoothstep(-0.05, 0.05, hold - max(1.8 * crinkle - 0.85, 0))

  # Where the coat is about to go, it cracks between the flakes and lifts at its edge.
  outlines: {type: highpass, in: flakes, sigma: 0.0008, base: zero}
  cracks:
    type: expression
    in: {hold: hold, outlines: outlines}
    formula: smoothstep(0.01, 0.06, outlines) * smoothstep(2.8 * $peel + 0.01, 0.8 * $peel, hold)
  inland: {type: blur, in: topcoat, sigma: =0.0025 * $scale}
  smoothed: {type: blur, in: source.elevation, sigma: 0.0012}
  brush: {type: perlin, frequency: [7, 90], octaves: 3, gain: 0.8, seed: 54}
  film:
    type: expression
    in:
      ground: source.elevation
      smoothed: smoothed
      cover: cover
      top: topcoat
      inland: inland
      cracks: cracks
      flakes: flakes
      brush: brush
    formula: >-
      let curl = 6 * $peel * (1 - inland) * smoothstep(0.3, 0.7, flakes);
      let coats = 0.35 + top * (0.45 + 0.4 * brush + curl - 0.5 * cracks);
      cover * max($thickness * coats + 0.6 * (smoothed - ground), 0)
  # The sun chalks what stands out, and grime stays in hollows and cracks.
  tone:
    type: expression
    in:
      under: source.albedo
      top: topcoat
      hold: hold
      high: high_points
      crinkle: crinkle
      brush: brush
      cracks: cracks
      inland: inland
    formula: >-
      let chalk = 0.2 * smoothstep(1.5, -0.2, hold) + 0.2 * (1 - inland);
      let faded = mix($color * (0.62 + 0.22 * brush + 0.3 * crinkle + 0.3 * under.luma), 0.75, chalk);
      let grime = 0.7 * crinkle * smoothstep(0, -0.45, high) + 0.5 * cracks;
      mix(mix($primer, clamp(faded, 0.1, 0.94), top), [0.15, 0.13, 0.11], min(grime, 0.7))
  sheen:
    type: expression
    in: {top: topcoat, hold: hold, brush: brush}
    formula: mix(0.85, 0.65 - 0.6 * $gloss + 0.2 * brush + 0.15 * smoothstep(1.6, 0, hold), top)
  paint: {type: surface, in: {albedo: tone, roughness: sheen, elevation: film}, depth: 0}
  painted: {type: layer, in: {b: source, a: paint, mask: cover}, by: coat}
  out: {type: output, in: painted, doc: The painted material}
  coverage: {type: output, in: cover, doc: White where paint is left}
layout:
  sample_height: [173, 0]
  sample: [173, 98]
  source: [173, 196]
  everywhere: [408, 686]
  mask: [408, 776]
  patches: [380, 196]
  uneven: [173, 302]
  relief: [173, 392]
  high_points: [377, 564]
  faces: [173, 474]
  edges: [173, 564]
  crinkle: [789, 474]
  cells: [585, 474]
  flakes: [585, 564]
  grip: [173, 686]
  ranked: [173, 776]
  hold: [173, 866]
  cover: [36, 1078]
  topcoat: [648, 972]
  outlines: [444, 972]
  cracks: [444, 1078]
  inland: [648, 1078]
  smoothed: [-168, 1078]
  brush: [240, 1078]
  film: [262, 1212, hide_inputs]
  tone: [686, 1212, hide_inputs]
  sheen: [-68, 1212, hide_inputs]
  paint: [-68, 1326]
  painted: [-68, 1432]
  out: [-68, 1530]
  coverage: [-272, 1212]
