tilewright: 1
title: Cobbled street
description: Split granite setts, polished by feet, bedded in gritty earth with moss in the joints.
size: 1024
seed: 2
params:
  gap: {default: 0.003, min: 0, max: 0.008, doc: Width of the joints}
  wear: {default: 0.5, min: 0, max: 1, doc: From freshly split to rounded and polished}
  moss: {default: 0.5, min: 0, max: 1, doc: How much of the earth is overgrown}
  wet: {default: 0, min: 0, max: 1, doc: "Rain, which darkens the stone and then fills the joints"}
nodes:
  # Rows of setts, swayed as if laid by eye. The bevel is a ramp: the distance from the joint.
  rows:
    type: bricks
    bond: random
    rows: 10
    columns: 8
    uneven_rows: 0.2
    uneven_lengths: 0.35
    mortar: $gap
    bevel: 0.045
    profile: straight
    round: 0.022
    wobble: 0.005
  rounded: {type: blur, in: rows, sigma: 0.005}
  # Red is the id and green a random tilt, so that one warp carries both.
  packed:
    type: expression
    in: {id: rows.id, uv: rows.uv}
    formula: "[id, (uv.r - 0.5) * (random(id) - 0.5) + (uv.g - 0.5) * (uv.b - 0.5), 0]"
  sway: {type: perlin, frequency: 4, octaves: 3, gain: 0.35}
  setts: {type: warp, in: {source: packed, by: sway}, amount: 0.005, angle: 90, filter: nearest}
  id: {type: expression, in: {sett: setts}, formula: sett.r}
  ramp: {type: warp, in: {source: rounded, by: sway}, amount: 0.005, angle: 90}

  # A turn warp by the id gives each stone its own piece of every noise.
  clouds: {type: perlin, frequency: 14, octaves: 7, gain: 0.66, seed: 1}
  clouds_full: {type: levels, in: clouds, auto: true, clip: 0.003}
  mottle: {type: warp, in: {source: clouds_full, by: id}, mode: turn, amount: 0.3}
  # Pyramids at random angles make the flat facets of split stone.
  pyramid: {type: shape, shape: polygon, sides: 5, bevel: 1, profile: straight}
  pyramids:
    type: scatter
    in: pyramid
    grid: 26
    jitter: 1
    size: 0.13
    vary_size: 0.6
    vary_value: 0.4
  torn:
    type: warp
    in: {source: pyramids, by: clouds_full}
    mode: direction
    amount: 0.012
    angle: 40
  facets: {type: warp, in: {source: torn, by: id}, mode: turn, amount: 0.4}
  crystals:
    type: worley
    frequency: 380
    feature: id
    octaves: 2
    lacunarity: 1.9
    gain: 0.9
    seed: 3
  tufts: {type: subgraph, file: "example:lib/seamless_noise", frequency: 256, octaves: 3}

  # The facets bite into the outline and dent the top. Wear flattens the top again.
  shoulder:
    type: expression
    in: {inset: ramp, facets: facets}
    formula: |
      let e = saturate((inset - 0.03
        - 0.25 * (facets - 0.5) * saturate(inset * 5)) / (0.2 + 0.32 * $wear));
      1 - (1 - e)^3
  top:
    type: expression
    in: {sett: setts, facets: facets, mottle: mottle, inset: ramp}
    formula: |
      let split = (1.1 - 0.6 * $wear) * (0.4 + 1.2 * random(sett.r, 2));
      let dent = max(0, facets - 0.2 - 0.35 * inset) + 0.25 * facets;
      let flaked = smoothstep(0.3, 0.26, mottle);
      0.68 + 0.14 * random(sett.r, 1) + 0.3 * sett.g + 0.12 * inset * (2 - inset)
        - split * (0.32 * dent + 0.12 * max(0, 0.55 - mottle) + 0.025 * flaked)
  stones:
    type: expression
    in: {top: top, dome: shoulder, tufts: tufts, crystal: crystals}
    formula: top * dome + 0.01 * tufts + 0.004 * crystal

  # Earth, grit and moss fill the joints.
  chip: {type: shape, shape: polygon, sides: 5, size: [0.9, 0.65], round: 0.5, bevel: 0.8}
  grit:
    type: scatter
    in: chip
    grid: 110
    jitter: 1
    size: 0.012
    vary_size: 0.75
    vary_value: 0.6
    amount: 0.4
  damp: {type: perlin, frequency: 7, octaves: 5, gain: 0.7, seed: 4}
  growth:
    type: expression
    in: {damp: damp, tufts: tufts, clouds: clouds_full}
    formula: |
      smoothstep(0, 0.16, damp + 0.14 * (tufts - 0.5) + 0.2 * (clouds - 0.5) - 0.76 + 0.55 * $moss)
  earth:
    type: expression
    in: {damp: damp, grit: grit, moss: growth, tufts: tufts}
    formula: "0.1 + 0.36 * damp + 0.04 * tufts + max(0.11 * grit, moss * (0.1 + 0.055 * tufts))"
  street: {type: height_blend, in: {b: stones, a: earth}, softness: 0.05}
  # Water is a level surface that rises through the street.
  rain: {type: constant, color: $wet}
  puddles: {type: height_blend, in: {b: street.height, a: rain}, offset: -0.56, softness: 0.03}

  # Colour: a kind of granite for each stone, clouded, speckled, and pale on worn ridges.
  granite:
    type: gradient_map
    in: id
    gradient:
      - [0, "#5a5a5a"]
      - [0.2, "#6e6d6a"]
      - [0.45, "#7e7a72"]
      - [0.62, "#716b62"]
      - [0.8, "#887e6f"]
      - [0.9, "#7b6f64"]
      - [1, "#8e8a82"]
  ridges: {type: curvature, in: stones, sigma: 1.5px, depth: 0.03}
  speckled:
    type: expression
    in: {granite: granite, mottle: mottle, crystal: crystals, ridges: ridges}
    formula: |
      let clouded = granite * mix([0.72, 0.73, 0.73], [1.26, 1.22, 1.16], mottle);
      let grains = (0.2 * (crystal - 0.5) + 3 * (crystal - 0.5)^3) * (0.4 + random(granite.r));
      clouded * (1 + grains) * (0.78 + 0.5 * ridges)
  soil: {type: gradient_map, in: lushness, gradient: [[0.2, "#2e2922"], [0.8, "#5b5244"]]}
  gravel:
    type: gradient_map
    in: grit.id
    gradient: [[0, "#4d443800"], [0.02, "#4d4438"], [0.7, "#756c5e"], [1, "#a09887"]]
  gritty: {type: merge, in: {b: soil, a: gravel}}
  lushness: {type: merge, in: {b: tufts, a: clouds_full}, mix: 0.4}
  green:
    type: gradient_map
    in: lushness
    gradient: [[0.2, "#2a2f19"], [0.5, "#434e22"], [0.8, "#6f7036"]]
  mossy: {type: merge, in: {b: gritty, a: green, mask: growth}}
  # Earth creeps up the sides of the stones as a stain.
  soiled:
    type: expression
    in: {stones: stones, earth: earth, mottle: mottle}
    formula: |
      max(smoothstep(0.05, 0, stones - earth),
        0.55 * smoothstep(0.4 - 0.25 * mottle, 0, stones - earth))
  dry: {type: merge, in: {b: speckled, a: mossy, mask: soiled}}
  albedo:
    type: expression
    in: {dry: dry, puddle: puddles.coverage}
    formula: dry^(1 + 0.25 * $wet) * (1 - 0.15 * puddle)
  # Feet polish the tops and the ridges. Earth stays matt.
  polish:
    type: expression
    in: {soiled: soiled, ridges: ridges, mottle: mottle, dome: shoulder}
    formula: |
      mix(0.8 - $wear * (0.3 * dome + 0.4 * (ridges - 0.5)) - 0.2 * (mottle - 0.5), 0.95, soiled)
  roughness:
    type: expression
    in: {polish: polish, puddle: puddles.coverage}
    formula: "mix(polish * (1 - 0.55 * $wet), 0.04, puddle)"
  material:
    type: material
    in: {albedo: albedo, height: puddles.height, roughness: roughness}
    depth: 0.03
    shape: ground
    exposure: 0.4
notes:
  setts: {text: Setts, backdrop: true, at: [437, 6], size: [612, 446], color: "#4f86c6"}
  faces: {text: Split faces, backdrop: true, at: [741, 486], size: [457, 534], color: "#8a8fa3"}
  stones: {text: Stones, backdrop: true, at: [774, 1062], size: [620, 282], color: "#3fa7a0"}
  earth: {text: Earth, backdrop: true, at: [93, 636], size: [620, 384], color: "#6fa64f"}
  puddles: {text: Puddles, backdrop: true, at: [991, 1386], size: [448, 306], color: "#3fa7a0"}
  granite: {text: Granite, backdrop: true, at: [547, 1422], size: [416, 262], color: "#d1a03f"}
  soil: {text: Soil and moss, backdrop: true, at: [110, 1062], size: [408, 622], color: "#6fa64f"}
  colour: {text: Colour, backdrop: true, at: [803, 1734], size: [204, 360], color: "#d1a03f"}
  finish: {text: Finish, backdrop: true, at: [904, 2128], size: [209, 388], color: "#9a72c9"}
layout:
  rows: [893, 90]
  rounded: [539, 196]
  packed: [947, 196]
  sway: [743, 196]
  setts: [947, 302]
  id: [947, 400]
  ramp: [539, 302]
  clouds: [843, 562]
  clouds_full: [843, 712]
  mottle: [884, 968]
  pyramid: [1088, 562]
  pyramids: [1088, 712]
  torn: [1088, 846]
  facets: [1088, 968]
  crystals: [1292, 1166]
  tufts: [611, 712]
  shoulder: [1088, 1166, hide_inputs]
  top: [884, 1166, hide_inputs]
  stones: [884, 1292, hide_inputs]
  chip: [203, 712]
  grit: [203, 846]
  damp: [407, 712]
  growth: [420, 846]
  earth: [420, 968]
  street: [1113, 1498, hide_inputs]
  rain: [1337, 1498]
  puddles: [1113, 1632]
  granite: [657, 1498]
  ridges: [861, 1498]
  speckled: [657, 1632, hide_inputs]
  soil: [212, 1292]
  gravel: [416, 1292]
  gritty: [212, 1498]
  lushness: [212, 1166, hide_inputs]
  green: [416, 1498]
  mossy: [212, 1632, hide_inputs]
  soiled: [905, 1838, hide_inputs]
  dry: [905, 1944]
  albedo: [905, 2042]
  polish: [1009, 2232, hide_inputs]
  roughness: [1009, 2350, hide_inputs]
  material: [1009, 2456]
