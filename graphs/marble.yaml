tilewright: 1
title: Marble
description: A polished slab. Veins of three sizes run on the diagonal and bleed into cloudy stone.
size: 1024
seed: 4
params:
  stone: {default: "#eeedea", doc: Colour of the stone}
  vein: {default: "#55585e", doc: Colour of the veins}
  veining: {default: 0.5, min: 0, max: 1, doc: From a few threads to bold seams}
  gold: {default: 0.5, min: 0, max: 1, doc: Iron stain along the veins}
  polish: {default: 0.9, min: 0, max: 1, doc: From honed to mirror}
nodes:
  # One flow bends every layer alike. Its fract(y) shears them to the diagonal by exactly one
  # tile, which wraps in a frame of any shape.
  folds: {type: perlin, frequency: 3, octaves: 8, gain: 0.52}
  crumple: {type: perlin, frequency: 5, octaves: 8, gain: 0.56, seed: 1}
  flow:
    type: expression
    in: {folds: folds, crumple: crumple}
    formula: "[0.17 * folds + 0.11 * crumple + fract(y), 0.12 * crumple, 0]"
  # Where veins swell, and where they fade out.
  swell: {type: perlin, frequency: [7, 9], octaves: 5, gain: 0.55, seed: 2}
  fade: {type: perlin, frequency: 6, octaves: 3, seed: 3}

  # Veins are healed fractures: the walls of stretched cells, in three sizes. Packed as red, green
  # and blue, they share one warp.
  faults: {type: worley, frequency: [5, 3], feature: f2-f1, seed: 4}
  cracks: {type: worley, frequency: [10, 5], feature: f2-f1, seed: 5}
  threads: {type: worley, frequency: [26, 14], feature: f2-f1, seed: 6}
  nets:
    type: expression
    in: {faults: faults, cracks: cracks, threads: threads}
    formula: "[faults, cracks, threads]"
  veins: {type: warp, in: {source: nets, by: flow}, mode: vector, amount: -1}

  # Clouds in the body of the stone, its sugary grain, and broken chips for the wide veins.
  mist: {type: perlin, frequency: [12, 6], octaves: 8, gain: 0.72, seed: 7}
  clouds: {type: warp, in: {source: mist, by: flow}, mode: vector, amount: -1}
  crystals: {type: worley, frequency: 340, feature: id, seed: 8}
  breccia: {type: worley, frequency: [48, 26], feature: f2-f1, seed: 9}
  fragments: {type: warp, in: {source: breccia, by: flow}, mode: vector, amount: -1}

  # A seam pinches to a line and opens again. Where it is open, white chips float in it.
  bold:
    type: expression
    in: {veins: veins, swell: swell, clouds: clouds, chips: fragments}
    formula: |
      let open = smoothstep(0.42, 0.72, swell);
      let t = veins.r / (0.013 + (0.08 + 0.28 * $veining) * open^1.5) + 2.5 * (clouds - 0.5);
      let chip = smoothstep(0, 0.14, chips - 0.4 * (1 - t) + 0.03) * smoothstep(0.1, 0.5, open);
      smoothstep(1.2, 0.8, t) * (0.56 - 0.17 * open + 0.8 * (0.5 - clouds)) * (1 - 0.75 * chip)
  # Finer veins crowd near the seams.
  fine:
    type: expression
    in: {veins: veins, fade: fade, clouds: clouds}
    formula: |
      let near = exp(-5 * veins.r);
      let crack = exp(-veins.g / (0.016 + 0.04 * smoothstep(0.5, 0.35, clouds)));
      let thread = exp(-veins.b / 0.05);
      max(0.65 * crack * smoothstep(0.48, 0.75, fade + 0.2 * $veining + 0.12 * near),
        0.42 * thread * smoothstep(0.35, 0.9, 0.8 - fade + 0.35 * near + 0.2 * $veining))
  lines: {type: merge, in: {b: bold, a: fine}, operation: screen}
  # Thin the colour where veins pool: a dark blot would give the repeat away.
  pooled: {type: blur, in: lines, sigma: 0.018}
  even:
    type: expression
    in: {lines: lines, pooled: pooled}
    formula: lines * 1.2 / (1 + 5 * pooled^1.5)
  # Marble is translucent: the part of a vein below the surface shows as a soft smear to one side.
  sunken: {type: directional_blur, in: even, length: 0.05, angle: -55, falloff: trail}
  halo: {type: blur, in: sunken, sigma: 3px}
  density:
    type: expression
    in: {veins: even, halo: halo, clouds: clouds, crystal: crystals}
    formula: |
      saturate((0.8 * veins + halo * 0.4 + 0.19 * smoothstep(0.6, 0.25, clouds))
        * (0.87 + 0.26 * crystal) + 0.025 * crystal)

  # Colour is one mineral mixed into another. A dark stone with pale veins is black marble.
  calcite: {type: constant, color: $stone}
  graphite: {type: constant, color: $vein}
  veined: {type: merge, in: {b: calcite, a: graphite, mask: density}}
  stain:
    type: expression
    in: {veins: veins, folds: folds, clouds: clouds}
    formula: |
      $gold * exp(-veins.r / 0.035) * smoothstep(0.42, 0.6, folds) * smoothstep(0.35, 0.6, clouds)
  iron: {type: constant, color: "#a5834f"}
  albedo: {type: merge, in: {b: veined, a: iron, mask: stain}}

  # Veins are softer than the stone, so they polish a little lower and duller.
  scuffs: {type: scratches, count: 400, length: 0.15, width: 0.0008}
  roughness:
    type: expression
    in: {lines: lines, scuffs: scuffs, crystal: crystals, crumple: crumple}
    formula: |
      0.5 - 0.45 * $polish + 0.12 * lines + 0.15 * scuffs
        + 0.02 * crystal + 0.1 * smoothstep(0.45, 0.7, crumple)
  height:
    type: expression
    in: {lines: lines, scuffs: scuffs, fade: fade}
    formula: 0.5 - 0.15 * lines - 0.04 * scuffs + 0.4 * fade
  material:
    type: material
    in: {albedo: albedo, height: height, roughness: roughness}
    depth: 0.0005
    shape: sphere
    exposure: -0.2
notes:
  flow: {text: Flow, backdrop: true, at: [753, 14], size: [408, 278], color: "#8a8fa3"}
  fractures: {text: Fractures, backdrop: true, at: [-7, 164], size: [612, 412], color: "#4f86c6"}
  clouds: {text: Cloudy stone, backdrop: true, at: [633, 342], size: [412, 234], color: "#8a8fa3"}
  veins: {text: Veins, backdrop: true, at: [621, 610], size: [424, 340], color: "#4f86c6"}
  depth: {text: Translucency, backdrop: true, at: [616, 992], size: [441, 564], color: "#3fa7a0"}
  colour: {text: Colour, backdrop: true, at: [-39, 1428], size: [626, 436], color: "#d1a03f"}
  finish: {text: Finish, backdrop: true, at: [802, 1622], size: [475, 376], color: "#9a72c9"}
layout:
  folds: [855, 90]
  crumple: [1059, 90]
  flow: [855, 240]
  swell: [723, 686]
  fade: [943, 686]
  faults: [95, 240]
  cracks: [299, 240]
  threads: [503, 240]
  nets: [95, 418]
  veins: [95, 524]
  mist: [943, 418]
  clouds: [943, 524]
  crystals: [955, 1346]
  breccia: [735, 418]
  fragments: [735, 524]
  bold: [723, 792]
  fine: [927, 792]
  lines: [723, 898]
  pooled: [723, 1068]
  even: [723, 1166]
  sunken: [723, 1256]
  halo: [723, 1346]
  density: [726, 1504]
  calcite: [63, 1504]
  graphite: [267, 1504]
  veined: [63, 1698]
  stain: [485, 1698]
  iron: [281, 1698]
  albedo: [63, 1812]
  scuffs: [1175, 1698]
  roughness: [912, 1812]
  height: [1125, 1812]
  material: [912, 1938]
