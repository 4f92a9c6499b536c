tilewright: 2
title: Edge wear
description: Weathering by damage to a material's edges and high points. Rubbed, chipped and worn, they turn paler, and metal turns bright.
params:
  amount: {default: 0.5, min: 0, max: 1, doc: From new to battered}
  width: {default: 0.007, min: 0.002, max: 0.02, doc: How far wear reaches in from an edge}
  chipping: {default: 0.5, min: 0, max: 1, doc: From rubbed smooth to chipped}
  scuffs: {default: 0.4, min: 0, max: 1, doc: Scratches on the open faces}
  paleness: {default: 0.5, min: 0, max: 1, doc: How much paler the material is under its skin}
  metal_core: {default: 0, min: 0, max: 1, doc: "At 1 wear bares steel, as under paint"}
nodes:
  sample_blocks: {type: bricks, rows: 6, columns: 3, mortar: 0.012, bevel: 0.008}
  sample: {type: surface, in: {height: sample_blocks}, color: "#6b5a4c", depth: 0.012}
  source: {type: input, in: sample, doc: The material to weather}
  everywhere: {type: constant, color: 1}
  mask: {type: input, in: everywhere, doc: Where it may wear}
  # A grey mask lowers the amount, so that its edge follows the relief and is no plain fade.
  nothing: {type: constant, color: 0}
  dose: {type: expression, in: {a: nothing, mask: mask}, formula: a + $amount}

  # What stands out is knocked first. Dividing by what is usual suits any depth.
  rounded: {type: blur, in: source.elevation, sigma: $width}
  ridges: {type: curvature, in: source.normal, sigma: =0.25 * $width, gain: 0.5}
  proud:
    type: expression
    in: {ground: source.elevation, rounded: rounded, ridges: ridges}
    formula: (ground - rounded) / $width + 0.6 * (ridges - 0.5)
  proud_size: {type: expression, in: proud, formula: abs(a)}
  usual: {type: blur, in: proud_size, sigma: 0.08}
  edges:
    type: expression
    in: {proud: proud, usual: usual}
    formula: proud / (abs(proud) + 1.3 * usual + 0.035)

  # One field says how hard a point was used. Rubbing, chips and scuffs are levels of it.
  traffic: {type: perlin, frequency: 9, octaves: 4, gain: 0.85, seed: 31}
  grain: {type: perlin, frequency: 110, octaves: 3, gain: 0.9, seed: 32}
  knocks: {type: worley, frequency: =0.27 / $width, seed: 33}
  scrapes: {type: scratches, count: 1100, length: 0.13, width: 0.0026, variety: 0.9, seed: 34}
  use:
    type: expression
    in: {edges: edges, traffic: traffic, grain: grain, dose: dose}
    formula: >-
      let force = (0.38 + 1.05 * dose) * max(7 * traffic - 2.5, 0.1);
      edges * force + 0.5 * (traffic - 0.5) + 0.6 * (grain - 0.5) + 0.17 * dose - 0.42
  # A chip is a scoop, deepest where the blow fell.
  scoops:
    type: expression
    in: {use: use, knocks: knocks, dose: dose}
    formula: max(use + 0.7 * (0.42 - knocks) + 0.4 * $chipping - 0.3, 0) * saturate(4 * $chipping) * saturate(5 * dose)
  chips: {type: levels, in: scoops, white: 0.08}
  covered:
    type: expression
    in: {use: use, chips: chips, scrapes: scrapes, dose: dose}
    formula: >-
      let rubbed = (1 - 0.5 * $chipping) * smoothstep(-0.25, 0.2, use);
      let scuffed = saturate(3.5 * $scuffs * scrapes * smoothstep(-0.55, -0.15, use));
      max(chips, max(rubbed, scuffed) * saturate(4 * dose))

  # Rust or paint with bare metal close by is taken to lie on that metal.
  metal_nearby: {type: blur, in: source.metallic, sigma: 0.03}
  metal:
    type: expression
    in: {here: source.metallic, nearby: metal_nearby}
    formula: max(here, smoothstep(0.2, 0.4, nearby), $metal_core)
  core:
    type: expression
    in: {skin: source.albedo, metal: metal, was_metal: source.metallic, grain: grain}
    formula: >-
      let fresh = mix(skin, skin.luma, 0.2) * (1.4 - 0.5 * skin.luma) + 0.55 * (1 - skin.luma) * [1, 0.92, 0.78];
      let bright = mix([0.76, 0.76, 0.77], skin * 0.85 / max(skin.r, skin.g, skin.b, 0.01), 0.8 * was_metal);
      min(mix(mix(skin, fresh, $paleness), bright, metal) * (0.75 + 0.5 * grain), 0.94)
  finish:
    type: expression
    in: {before: source.roughness, chips: chips, metal: metal}
    formula: mix(mix(0.7 * before, max(before, 0.85), chips), 0.32 + 0.1 * chips, metal)
  inside: {type: surface, in: {albedo: core, roughness: finish, metallic: metal}}
  bared: {type: layer, in: {b: source, a: inside, mask: covered}, by: coat}
  # Metal only dents, where stone and wood lose pieces. No chip takes much more than stood out.
  ground_down:
    type: expression
    in: {ground: source.elevation, rounded: rounded, covered: covered, scoops: scoops, metal: metal}
    formula: >-
      let excess = max(ground - rounded, 0);
      let chip = $chipping * (min($width * scoops, excess) + 0.0007 * saturate(12 * scoops));
      ground - (1 - 0.8 * metal) * (0.2 * excess * covered + chip)
  worn: {type: surface, in: {base: bared, elevation: ground_down}}
  out: {type: output, in: worn, doc: The worn material}
  coverage: {type: output, in: covered, doc: White where the skin is worn away}
layout:
  sample_blocks: [-208, 32]
  sample: [-208, 130]
  source: [-208, 228]
  everywhere: [608, 522]
  mask: [608, 604]
  nothing: [404, 604]
  dose: [404, 694]
  rounded: [-4, 334]
  ridges: [-208, 334]
  proud: [-208, 432]
  proud_size: [-208, 522]
  usual: [-208, 604]
  edges: [-208, 694]
  traffic: [-4, 694]
  grain: [200, 694]
  knocks: [5, 808]
  scrapes: [209, 1032]
  use: [-208, 808]
  scoops: [5, 914]
  chips: [5, 1032]
  covered: [209, 1166]
  metal_nearby: [-203, 914]
  metal: [-203, 1032, hide_inputs]
  core: [-243, 1166, hide_inputs]
  finish: [-4, 1166, hide_inputs]
  inside: [-215, 1292]
  bared: [-215, 1406]
  ground_down: [83, 1292, hide_inputs]
  worn: [-215, 1512]
  out: [-215, 1602]
  coverage: [318, 1292]
