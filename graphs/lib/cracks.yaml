tilewright: 2
title: Cracks
description: Weathering by branching cracks with chipped lips, which cut into a material and seek its joints.
params:
  amount: {default: 0.5, min: 0, max: 1, doc: From sound to shattered}
  pieces: {default: 3, min: 2, max: 12, doc: How many pieces lie across the width}
  width: {default: 0.005, min: 0.001, max: 0.02, doc: Width of the widest cracks}
  chipping: {default: 0.5, min: 0, max: 1, doc: How much has broken off the lips}
  jaggedness:
    default: 0.5
    min: 0
    max: 1
    doc: From straight as in glass to ragged as in concrete
  grain:
    default: 0.5
    min: 0
    max: 1
    doc: How readily it splits along a grain instead. Planks do at 0.5, and bark needs 1
nodes:
  sample_blocks: {type: bricks, rows: 6, columns: 3, mortar: 0.012, bevel: 0.008}
  sample: {type: surface, in: {height: sample_blocks}, color: "#b8b0a4", depth: 0.012}
  source: {type: input, in: sample, doc: The material to weather}
  everywhere: {type: constant, color: 1}
  mask: {type: input, in: everywhere, doc: Where it may crack}
  # A grey mask lowers the amount, so that its edge follows the relief and is no plain fade.
  nothing: {type: constant, color: 0}
  dose: {type: expression, in: {a: nothing, mask: mask}, formula: a + $amount}

  # Where the fine relief all runs one way, there is a grain: above 0 across, below 0 down.
  fine: {type: highpass, in: source.elevation, sigma: 0.003, base: zero}
  fine_slopes: {type: normal, in: fine, depth: 1}
  lean:
    type: expression
    in: fine_slopes
    formula: let dx = abs(a.r - 0.5); let dy = abs(a.g - 0.5); (dy - dx) / (dx + dy + 0.004)
  fibre: {type: blur, in: lean, sigma: 0.07}
  woody: {type: expression, in: fibre, formula: "smoothstep(0.12, 0.16, $grain * abs(a))"}

  # The walls of large cells are the main cracks (red), and those of small cells their branches
  # (green). Splits along the grain are strokes (blue). In one image they cost one warp.
  slabs: {type: worley, frequency: $pieces, feature: f2-f1, jitter: 0.8, seed: 51}
  shards: {type: worley, frequency: =2.7 * $pieces, feature: f2-f1, jitter: 0.8, seed: 52}
  across:
    type: scratches
    count: =36 * $pieces
    length: 0.6
    width: =2 * $width
    spread: 2
    bend: 6
    variety: 0.7
    seed: 55
  down:
    type: scratches
    count: =36 * $pieces
    length: 0.6
    width: =2 * $width
    angle: 90
    spread: 2
    bend: 6
    variety: 0.7
    seed: 56
  straight:
    type: expression
    in: {fibre: fibre, slabs: slabs, shards: shards, across: across, down: down}
    formula: "[slabs, shards, fibre > 0 ? across : down]"
  # They wander in kinks, and slide downhill into joints.
  wander: {type: perlin, frequency: =2 * $pieces, octaves: 6, gain: 0.53, fractal: billow, seed: 53}
  stray: {type: perlin, frequency: =2 * $pieces, octaves: 6, gain: 0.53, fractal: billow, seed: 54}
  lie: {type: blur, in: source.elevation, sigma: 0.008}
  downhill: {type: normal, in: lie, depth: 1}
  push:
    type: expression
    in: {downhill: downhill, wander: wander, stray: stray, woody: woody}
    formula: >-
      let slope = [downhill.r - 0.5, downhill.g - 0.5, 0];
      let kinks = (0.04 + 0.42 * $jaggedness) / $pieces * [wander - 0.25, stray - 0.25, 0];
      (1 - 0.8 * woody) * (kinks + 0.008 * slope / (hypot(slope.r, slope.g) + 0.08))
  lines: {type: warp, in: {source: straight, by: push}, mode: vector, middle: 0, amount: 1}

  # Cracks open where the strain is high, and run out to a hair where it is low.
  strain: {type: perlin, frequency: =1.4 * $pieces, octaves: 2, gain: 0.4, seed: 57}
  flakes:
    type: worley
    frequency: "=min(0.25 / $width, 120)"
    feature: id
    octaves: 2
    lacunarity: 2.7
    gain: 0.4
    seed: 58
  load:
    type: expression
    in: {woody: woody, strain: strain, dose: dose}
    formula: 2.6 * (strain - 0.5) + 1.05 * dose - 0.03 - 2.5 * woody
  # Above 0 inside a crack and below it outside, in crack widths.
  opening:
    type: expression
    in: {load: load, lines: lines, wander: wander, woody: woody, dose: dose}
    formula: >-
      let twig = 0.7 * load + 1.2 * (wander - 0.25) + 0.08 - 1.3 * lines.r;
      let main = min(0.55 * load, 12 * load, 0.6) - lines.r / (1.7 * $pieces * $width);
      let branch = min(0.3 * twig, 25 * twig, 0.16) - lines.g / (4.6 * $pieces * $width);
      let stroke = lines.b * woody;
      max(main, branch, 1.5 * stroke + 0.63 * dose - 1.08 - 3 * saturate(1 - 6 * stroke))
  gap:
    type: expression
    in: {opening: opening, flakes: flakes, dose: dose}
    formula: smoothstep(-0.001, 0.0006, (opening + 0.2 * (flakes - 0.5)) * $width) * saturate(8 * dose)
  # Each flake along a crack breaks off to a width of its own. Metal hardly chips.
  lips:
    type: expression
    in: {opening: opening, flakes: flakes, load: load, metal: source.metallic, dose: dose}
    formula: >-
      let reach = (11 - 7 * metal) * $chipping * max(flakes - 0.4, 0) * clamp(load + 0.15, 0.12, 1);
      saturate((opening + reach) / (0.5 + 0.6 * reach)) * saturate(3 * reach) * saturate(8 * dose)
  covered:
    type: expression
    in: {gap: gap, lips: lips}
    formula: "max(gap, smoothstep(0, 0.4, lips))"

  # Fresh breaks are pale, and the gap is dark with dirt.
  tone:
    type: expression
    in: {skin: source.albedo, gap: gap}
    formula: mix(saturate(1.08 * skin + 0.04), 0.2 * skin + 0.06, gap)
  metal: {type: expression, in: {metal: source.metallic, gap: gap}, formula: metal * (1 - gap)}
  inside: {type: surface, in: {albedo: tone, metallic: metal}, roughness: 0.9}
  bared: {type: layer, in: {b: source, a: inside, mask: covered}, by: coat}
  cut:
    type: expression
    in: {ground: source.elevation, gap: gap, lips: lips, opening: opening}
    formula: ground - $width * (gap * (0.2 + saturate(opening)) + 0.35 * lips)
  cracked: {type: surface, in: {base: bared, elevation: cut}}
  out: {type: output, in: cracked, doc: The cracked material}
  coverage: {type: output, in: covered, doc: White in the cracks and on their chipped lips}
layout:
  sample_blocks: [-4, 32]
  sample: [-4, 130]
  source: [-4, 228]
  everywhere: [404, 572]
  mask: [404, 654]
  nothing: [200, 654]
  dose: [200, 780]
  fine: [-4, 326]
  fine_slopes: [-4, 408]
  lean: [-4, 490]
  fibre: [-4, 572]
  woody: [-4, 654]
  slabs: [608, 654]
  shards: [812, 654]
  across: [1016, 654]
  down: [1220, 654]
  straight: [608, 780]
  wander: [-412, 654]
  stray: [-208, 654]
  lie: [-616, 572]
  downhill: [-616, 654]
  push: [-616, 780]
  lines: [608, 894]
  strain: [-4, 780]
  flakes: [421, 1020]
  load: [200, 894]
  opening: [200, 1020, hide_inputs]
  gap: [186, 1146, hide_inputs]
  lips: [421, 1146, hide_inputs]
  covered: [186, 1272]
  tone: [-222, 1272, hide_inputs]
  metal: [-18, 1272, hide_inputs]
  inside: [-81, 1370]
  bared: [-81, 1476]
  cut: [399, 1272, hide_inputs]
  cracked: [-81, 1582]
  out: [-81, 1672]
  coverage: [186, 1370]
