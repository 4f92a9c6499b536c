tilewright: 2
title: Moss
description: Weathering by cushions of moss that start in damp joints and on ledges, with a green film around them.
size: 1024
params:
  amount: {default: 0.5, min: 0, max: 1, doc: How much of the surface is overgrown}
  patchiness: {default: 0.5, min: 0, max: 1, doc: From along every joint to in broad patches}
  ledges: {default: 0.5, min: 0, max: 1, doc: How much it favours what faces up. Use 0 for ground}
  scale: {default: 1, min: 0.25, max: 4, doc: Size of the cushions and their tufts}
  thickness:
    default: 0.005
    min: 0
    max: 0.02
    doc: "Height of a cushion, as a share of the width"
  color: {default: "#51602c", doc: Colour of the living moss, group: Look}
  dryness: {default: 0.35, min: 0, max: 1, doc: How much has turned to straw and brown, group: Look}
nodes:
  sample_height: {type: bricks}
  sample: {type: surface, in: {height: sample_height}, color: "#8c8478", depth: 0.01}
  source: {type: input, in: sample, doc: The material to overgrow}
  everywhere: {type: constant, color: 1}
  mask: {type: input, in: everywhere, doc: White where moss may grow}

  clouds: {type: perlin, frequency: 4, octaves: 4, gain: 0.65, seed: 11}
  # The broadest patches would give the repeat away from afar.
  patches: {type: highpass, in: clouds, sigma: 0.07, gain: 1.15}
  # Stretched, so that a shallow relief steers as well as a deep one.
  # The noise keeps the grain of a nearly flat surface from being stretched into ravines.
  uneven:
    type: expression
    in: {ground: source.elevation, patches: patches}
    formula: ground - 0.002 * patches
  relief: {type: levels, in: uneven, auto: true, clip: 0.02}
  surroundings: {type: blur, in: relief, sigma: 0.016}
  below: {type: directional_blur, in: relief, length: 0.02, angle: 90, falloff: trail}
  clumps: {type: perlin, frequency: =36 / $scale, octaves: 3, gain: 0.75, seed: 12}
  cells: {type: worley, frequency: =26 / $scale, distance: squared, seed: 13}
  cushions: {type: warp, in: {source: cells, by: clumps}, mode: turn, amount: =0.005 * $scale}
  shoots: {type: worley, frequency: =260 / $scale, seed: 14}
  leaflets: {type: white, seed: 16}
  tufts:
    type: expression
    in: {shoots: shoots, leaflets: leaflets}
    formula: 0.6 - 0.85 * shoots + 0.55 * leaflets
  damp:
    type: expression
    in: {relief: relief, around: surroundings, below: below, patches: patches}
    formula: >-
      (1.2 - $patchiness) * (around - 1.2 * relief + $ledges * (below - relief))
      + (0.5 + 4 * $patchiness) * patches
  # Moss creeps out of a joint, and does not trace every pore.
  creep: {type: blur, in: damp, sigma: =0.003 * $scale}
  habitat:
    type: expression
    in: {damp: creep, clumps: clumps, cushions: cushions}
    formula: damp + 0.7 * clumps - 0.2 * cushions
  ranked: {type: levels, in: habitat, auto: true, clip: 0.16, clamp: false, out_black: -1}
  # Above 0 on the share that amount asks for: the logarithm undoes the bell curve.
  growth:
    type: expression
    in: {ranked: ranked, allowed: mask}
    formula: >-
      let share = clamp(0.92 * $amount^1.3 * allowed, 1e-9, 0.99);
      min(ranked, 4) + 0.6 * log(share / (1 - share))
  cover:
    type: expression
    in: {growth: growth, tufts: tufts}
    formula: smoothstep(-0.25, 0.15, growth + 1.1 * (tufts - 0.5))

  # It fills the hollows first, then swells.
  fill: {type: blur, in: source.elevation, sigma: 0.008}
  pile:
    type: expression
    in:
      ground: source.elevation
      fill: fill
      growth: growth
      cushions: cushions
      clumps: clumps
      tufts: tufts
    formula: >-
      let body = 1 - exp(-1.4 * max(growth + 0.1, 0));
      let swell = body * (0.9 + 0.5 * clumps - 1.5 * min(cushions, 0.65)) + (0.04 + 0.2 * body) * tufts;
      let levelled = smoothstep(-0.1, 0.7, growth) * max(fill - ground, body * (fill - ground));
      (growth > -1) * max(levelled + $thickness * swell, 0)

  # Tips catch the light, and the gaps between cushions are dark.
  parched: {type: perlin, frequency: 7, octaves: 4, gain: 0.7, seed: 15}
  green:
    type: expression
    in:
      under: source.albedo
      growth: growth
      cushions: cushions
      clumps: clumps
      tufts: tufts
      parched: parched
    formula: >-
      let crown = 1.2 * (clumps - 0.5) + 0.7 * (0.25 - cushions) + 0.2 * min(growth, 1);
      let tip = saturate(0.36 + 0.9 * (tufts - 0.5) + 0.8 * crown);
      let lush = $color * mix([0.76, 0.84, 0.85], [1.16, 1.1, 0.95], smoothstep(0.36, 0.6, parched));
      let dry = smoothstep(0, 0.16, parched + 0.3 * $dryness - 0.6 - 0.15 * crown);
      let hue = mix(lush, [0.42, 0.33, 0.17], sqrt($dryness) * max(dry, smoothstep(0.35, -0.3, growth)));
      clamp(hue * mix([0.5, 0.52, 0.65], [1.7, 1.6, 1.3], tip), 0.1, 0.92)
  moss: {type: surface, in: {albedo: green, elevation: pile}, depth: 0, roughness: 0.92}

  # Algae run ahead of the moss.
  film:
    type: expression
    in: {growth: growth, parched: parched, tufts: tufts}
    formula: smoothstep(-1.2, 0, growth) * saturate(2.6 * parched - 0.9 + 0.5 * tufts)
  tinged:
    type: expression
    in: {under: source.albedo, film: film}
    formula: mix(under, mix(0.05 + 0.42 * under, $color * (0.35 + under.luma), 0.6), 0.85 * film)
  dulled:
    type: expression
    in: {under: source.roughness, film: film}
    formula: "mix(under, 0.8, film)"
  coated: {type: expression, in: {under: source.metallic, film: film}, formula: under * (1 - film)}
  stained:
    type: surface
    in: {base: source, albedo: tinged, roughness: dulled, metallic: coated}
  overgrown: {type: layer, in: {b: stained, a: moss, mask: cover}, by: coat}
  out: {type: output, in: overgrown, doc: The material with moss on it}
  coverage: {type: output, in: cover, doc: White where moss grows}
layout:
  sample_height: [139, 0]
  sample: [139, 98]
  source: [139, 196]
  everywhere: [547, 784]
  mask: [547, 874]
  patches: [402, 196]
  uneven: [139, 302]
  relief: [139, 392]
  surroundings: [139, 474]
  below: [343, 474]
  clumps: [556, 572]
  cells: [760, 572]
  cushions: [760, 678]
  shoots: [751, 874]
  leaflets: [955, 874]
  tufts: [751, 964]
  damp: [343, 572]
  creep: [343, 678]
  habitat: [343, 784]
  ranked: [343, 874]
  growth: [343, 964]
  cover: [830, 1106]
  fill: [139, 964]
  pile: [555, 1106, hide_inputs]
  parched: [-65, 964]
  green: [210, 1106, hide_inputs]
  moss: [555, 1232]
  film: [-65, 1106, hide_inputs]
  tinged: [-116, 1232, hide_inputs]
  dulled: [88, 1232, hide_inputs]
  coated: [292, 1232, hide_inputs]
  stained: [88, 1338]
  overgrown: [88, 1452]
  out: [88, 1550]
  coverage: [830, 1232]
  clouds: [402, 98]
