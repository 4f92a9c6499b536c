tilewright: 2
title: Leaks
description: Weathering by the drips and stains that water leaves as it runs down from ledges, sills and bolts.
params:
  amount: {default: 0.5, min: 0, max: 1, doc: From dry to streaming}
  color: {default: "#30271c", doc: "Colour of the stains: dark for soot, orange for rust"}
  length: {default: 0.35, min: 0.05, max: 1, doc: How far the longest streaks run}
  lime: {default: 0.3, min: 0, max: 1, doc: Pale crust that the water leaves beside its path}
  wetness: {default: 0.2, min: 0, max: 1, doc: From old matt stains to running water}
nodes:
  sample_blocks: {type: bricks, rows: 6, columns: 3, mortar: 0.012, bevel: 0.008}
  sample: {type: surface, in: {height: sample_blocks}, color: "#b8b0a4", depth: 0.012}
  source: {type: input, in: sample, doc: The material to weather}
  everywhere: {type: constant, color: 1}
  mask: {type: input, in: everywhere, doc: Where stains may lie}
  # A grey mask lowers the amount, so that its edge follows the relief and is no plain fade.
  nothing: {type: constant, color: 0}
  dose: {type: expression, in: {a: nothing, mask: mask}, formula: a + $amount}

  # Water lets go of the underside of whatever juts out. Dividing by what is usual suits any depth.
  smoothed: {type: blur, in: source.elevation, sigma: [0.003, 0.0015]}
  above: {type: transform, in: smoothed, translate: [0, 0.004], filter: linear}
  overhang: {type: expression, in: {here: smoothed, above: above}, formula: "max(above - here, 0)"}
  usual: {type: blur, in: overhang, sigma: 0.1}
  # Nails and bolts are spots of metal in something else. They weep even if they lie flush.
  metal_nearby: {type: blur, in: source.metallic, sigma: 0.04}
  bolts:
    type: expression
    in: {metal: source.metallic, nearby: metal_nearby}
    formula: metal * smoothstep(0.16, 0.06, nearby)
  # Only some stretches of a ledge leak. Where there is no ledge, water seeps from pores.
  damp: {type: perlin, frequency: [13, 7], octaves: 3, gain: 0.7, seed: 41}
  grain: {type: perlin, frequency: [36, 24], octaves: 5, gain: 0.9, seed: 42}
  springs:
    type: expression
    in: {overhang: overhang, usual: usual, bolts: bolts, damp: damp, grain: grain}
    formula: >-
      let wet = damp + 0.11 * $amount - 0.6;
      let ledge = smoothstep(1.5, 5, overhang / (usual + 0.00002));
      let pore = saturate(1 - usual / 0.00012) * smoothstep(0.6, 0.7, grain + 0.25 * min(wet, 0.1));
      max(max(ledge, 0.7 * pore) * smoothstep(0, 0.1, wet), smoothstep(0.3, 0.65, bolts + wet))

  # The flow fades on its way down, so weak rivulets end early and strong ones taper.
  flow: {type: directional_blur, in: springs, length: $length, angle: -90, falloff: trail}
  seep: {type: directional_blur, in: springs, length: =0.15 * $length, angle: -90, falloff: trail}
  rivulets: {type: perlin, frequency: [45, 3], octaves: 4, gain: 0.8, seed: 43}
  straight:
    type: expression
    in: {flow: flow, seep: seep, rivulets: rivulets}
    formula: >-
      let water = 1 - exp(-55 * $length * flow);
      0.3 * water + 0.8 * sqrt(water) * smoothstep(0, 0.2, rivulets + 0.2 * water - 0.6) + seep
  runs: {type: warp, in: {source: straight, by: grain}, mode: direction, amount: 0.01}
  # Damp soaks sideways. The stain is darker in pits, and thinner on bumps.
  soaked: {type: blur, in: runs, sigma: 0.012}
  grit: {type: perlin, frequency: [220, 130], octaves: 2, gain: 1, seed: 44}
  uptake:
    type: expression
    in: {ground: source.elevation, smoothed: smoothed, grain: grain, grit: grit}
    formula: >-
      let pit = smoothed - ground;
      exp(0.6 * pit / (abs(pit) + 0.0001) + 3 * (grain - 0.5) + 1.8 * (grit - 0.5))
  stain:
    type: expression
    in: {runs: runs, soaked: soaked, uptake: uptake, dose: dose}
    formula: 0.95 * (1 - exp(-3.3 * sqrt(dose) * saturate(4 * dose) * uptake * (runs * (0.55 + 0.45 * runs) + 0.3 * soaked)))
  # Lime dries out in grains, in the gaps between rivulets.
  crust:
    type: expression
    in: {runs: runs, soaked: soaked, grit: grit, rivulets: rivulets, dose: dose}
    formula: >-
      let margin = sqrt(soaked) * smoothstep(0.52, 0.3, rivulets) * saturate(1.3 - runs);
      sqrt($lime) * saturate(3 * dose) * smoothstep(0.1, 0.7, margin * (4 * grit - 1) * (0.6 + $lime))
  covered: {type: merge, in: {b: stain, a: crust}, operation: screen}

  tint: {type: constant, color: $color}
  tone:
    type: expression
    in: {under: source.albedo, tint: tint, crust: crust, covered: covered}
    formula: saturate(mix(tint * (0.4 + 1.2 * under), [0.82, 0.8, 0.74], crust / (covered + 0.001)))
  sheen: {type: levels, in: crust, white: 0.3, out_black: =0.9 - 0.8 * $wetness, out_white: 0.95}
  deposit: {type: surface, in: {albedo: tone, roughness: sheen}}
  stained: {type: layer, in: {b: source, a: deposit, mask: covered}, by: coat}
  out: {type: output, in: stained, doc: The stained material}
  coverage: {type: output, in: covered, doc: White where stains hide the material}
layout:
  sample_blocks: [-4, 32]
  sample: [-4, 130]
  source: [-4, 228]
  everywhere: [634, 906]
  mask: [634, 1012]
  nothing: [430, 1012]
  dose: [430, 1118]
  smoothed: [-4, 334]
  above: [-4, 416]
  overhang: [-4, 506]
  usual: [100, 604]
  metal_nearby: [304, 506]
  bolts: [304, 604]
  damp: [508, 604]
  grain: [-108, 604]
  springs: [226, 718]
  flow: [22, 808]
  seep: [226, 808]
  rivulets: [430, 808]
  straight: [22, 906]
  runs: [22, 1012]
  soaked: [121, 1118]
  grit: [226, 1012]
  uptake: [-107, 1118]
  stain: [78, 1232]
  crust: [327, 1232]
  covered: [78, 1338]
  tint: [-132, 1338]
  tone: [-135, 1444]
  sheen: [282, 1444]
  deposit: [251, 1542]
  stained: [251, 1648]
  out: [251, 1746]
  coverage: [78, 1444]
