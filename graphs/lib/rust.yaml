tilewright: 2
title: Rust
description: Weathering by rust, a corrosion that starts at edges, seams and bare metal, pits and flakes, and stains what lies below.
size: 1024
params:
  amount: {default: 0.5, min: 0, max: 1, doc: How much has rusted}
  patchiness:
    default: 0.5
    min: 0
    max: 1
    doc: From along every edge and seam to in broad patches
  scale: {default: 1, min: 0.25, max: 4, doc: Size of the flakes and pits}
  pitting: {default: 0.5, min: 0, max: 1, doc: How deeply it has pitted and flaked}
  streaks:
    default: 0.5
    min: 0
    max: 1
    doc: Strength of the stains that rain washes down. Use 0 for ground
    group: Look
  age: {default: 0.5, min: 0, max: 1, doc: From fresh orange to old dark brown, group: Look}
nodes:
  sample_height: {type: bricks}
  sample: {type: surface, in: {height: sample_height}, color: "#a8aaac", depth: 0.01, metallic: 1}
  source: {type: input, in: sample, doc: The material to rust}
  everywhere: {type: constant, color: 1}
  mask: {type: input, in: everywhere, doc: White where it may rust}

  # Stretched, so that a shallow relief steers as well as a deep one.
  relief: {type: levels, in: source.height, auto: true, clip: 0.02}
  hollows: {type: highpass, in: relief, sigma: 0.012, gain: 1, base: zero}
  edges: {type: highpass, in: relief, sigma: 0.003, gain: 1, base: zero}
  clouds: {type: perlin, frequency: [5, 4], octaves: 7, gain: 0.7, seed: 41}
  # The broadest patches would give the repeat away from afar.
  patches: {type: highpass, in: clouds, sigma: 0.07, gain: 1.15}
  grit: {type: perlin, frequency: =110 / $scale, octaves: 3, gain: 1, seed: 42}
  mottle: {type: perlin, frequency: =20 / $scale, octaves: 4, gain: 0.7, seed: 43}
  cells: {type: worley, frequency: =55 / $scale, feature: id, seed: 44}
  flakes: {type: warp, in: {source: cells, by: mottle}, mode: turn, amount: =0.009 * $scale}
  pits: {type: worley, frequency: =85 / $scale, seed: 45}
  exposure:
    type: expression
    in:
      hollows: hollows
      edges: edges
      metal: source.metallic
      patches: patches
      grit: grit
      mottle: mottle
      flakes: flakes
      pits: pits
    formula: >-
      let seams = min(2.5 * abs(edges), 0.3) - clamp(hollows, -0.35, 0.1);
      let freckles = smoothstep(grit - 0.1, grit - 0.45, pits) * smoothstep(0.48, 0.62, mottle);
      (1.1 - $patchiness) * seams + (0.6 + 3.6 * $patchiness) * patches
      + 0.2 * metal + 0.4 * grit + 0.07 * flakes + 0.16 * freckles
  ranked: {type: levels, in: exposure, auto: true, clip: 0.16, clamp: false, out_black: -1}
  # Above 0 on the share that amount asks for: the logarithm undoes the bell curve.
  # What is not metal lags behind, and is stained more than it is eaten.
  decay:
    type: expression
    in: {ranked: ranked, metal: source.metallic, allowed: mask}
    formula: >-
      let share = clamp(0.97 * $amount^1.35 * allowed, 1e-9, 0.99);
      min(ranked, 4) + 0.6 * log(share / (1 - share)) - 0.45 * (1 - metal)
  cover: {type: threshold, in: decay, level: 0, softness: 0.3}

  # Rust swells, and deeper in it comes off in scales and leaves pits.
  eaten:
    type: expression
    in:
      ground: source.elevation
      decay: decay
      cover: cover
      grit: grit
      flakes: flakes
      pits: pits
    formula: >-
      let scales = smoothstep(0.3, 1.2, decay) * (flakes - 0.4);
      let holes = smoothstep(0.4, 0.1, pits) * smoothstep(0.45, 0.65, grit);
      ground + cover * $scale * (0.0002 + 0.0016 * (grit - 0.5) + 0.003 * $pitting * (scales - 0.7 * holes))
  # Young rust is orange, and old rust nearly purple.
  ripeness:
    type: expression
    in: {decay: decay, grit: grit, mottle: mottle, flakes: flakes}
    formula: >-
      0.3 * smoothstep(-0.1, 1.3, decay) + 1.2 * mottle + 1.1 * grit
      + 0.3 * (flakes - 0.5) * smoothstep(0.3, 1.2, decay) + 0.6 * $age - 1.15
  oxide:
    type: gradient_map
    in: ripeness
    gradient:
      - [0, "#b07636"]
      - [0.2, "#915529"]
      - [0.42, "#6b3e24"]
      - [0.68, "#4a3024"]
      - [1, "#322624"]
  within_outline: {type: expression, in: {under: source.albedo, oxide: oxide}, formula: oxide}
  matt: {type: levels, in: ripeness, out_black: 0.95, out_white: 0.7}
  rust: {type: surface, in: {albedo: within_outline, roughness: matt}}

  # A halo surrounds the rust, and rain carries it down in rivulets.
  runoff: {type: directional_blur, in: cover, length: 0.25, angle: -90, falloff: trail}
  rivulets: {type: perlin, frequency: [30, 3], octaves: 4, gain: 0.75, seed: 46}
  stain:
    type: expression
    in: {decay: decay, runoff: runoff, rivulets: rivulets, grit: grit, allowed: mask}
    formula: >-
      let run = runoff^0.6 * smoothstep(0.47, 0.66, rivulets) * 2 * grit * allowed;
      min(3.6 * $streaks * run + 0.6 * smoothstep(-0.8, 0.1, decay)^2, 0.9)
  tinged:
    type: expression
    in: {under: source.albedo, stain: stain}
    formula: mix(under, mix([0.66, 0.42, 0.18], [0.55, 0.28, 0.12], stain) * (0.4 + 0.85 * under.luma), 0.9 * stain)
  dulled:
    type: expression
    in: {under: source.roughness, stain: stain}
    formula: "mix(under, max(under, 0.75), stain)"
  filmed:
    type: expression
    in: {under: source.metallic, stain: stain}
    formula: under * (1 - stain)
  stained:
    type: surface
    in: {base: source, albedo: tinged, roughness: dulled, metallic: filmed, elevation: eaten}
  rusted: {type: layer, in: {b: stained, a: rust, mask: cover}, by: coat}
  out: {type: output, in: rusted, doc: The rusted material}
  coverage: {type: output, in: cover, doc: White where it has rusted}
layout:
  sample_height: [302, 0]
  sample: [302, 98]
  source: [302, 196]
  everywhere: [605, 526]
  mask: [605, 616]
  relief: [302, 286]
  hollows: [302, 376]
  edges: [506, 376]
  patches: [710, 376]
  grit: [914, 376]
  mottle: [1322, 286]
  cells: [1118, 286]
  flakes: [1118, 376]
  pits: [1322, 376]
  exposure: [302, 526, hide_inputs]
  ranked: [302, 616]
  decay: [302, 726, hide_inputs]
  cover: [302, 844]
  eaten: [61, 962, hide_inputs]
  ripeness: [510, 844, hide_inputs]
  oxide: [510, 962]
  within_outline: [510, 1080, hide_inputs]
  matt: [714, 1080]
  rust: [541, 1198]
  runoff: [-384, 962]
  rivulets: [-180, 962]
  stain: [-180, 1080, hide_inputs]
  tinged: [-384, 1198, hide_inputs]
  dulled: [-180, 1198, hide_inputs]
  filmed: [24, 1198, hide_inputs]
  stained: [-180, 1304]
  rusted: [-180, 1418]
  out: [-180, 1516]
  coverage: [302, 962]
  clouds: [710, 286]
