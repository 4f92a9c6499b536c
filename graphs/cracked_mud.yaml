tilewright: 1
title: Cracked mud
description: A dry lake bed. Plates of silt curl up between deep cracks, and finer cracks split them again.
size: 1024
seed: 5
params:
  slabs: {default: 5, min: 3, max: 7, doc: Slabs across the tile before they split}
  gap: {default: 0.5, min: 0.1, max: 1, doc: How far the cracks have opened}
  curl: {default: 0.5, min: 0, max: 1, doc: How much the edges of the plates lift}
  damp:
    default: 0.2
    min: 0
    max: 1
    doc: "Moisture left in the hollows, which is dark and glossy"
nodes:
  # Noise at four scales.
  sway: {type: perlin, frequency: 7, octaves: 3, gain: 0.24}
  jags: {type: perlin, frequency: 24, octaves: 5, gain: 0.52, seed: 1}
  patches: {type: perlin, frequency: 9, octaves: 7, gain: 0.7, seed: 2}
  grit: {type: white}

  # The first cracks are cell walls.
  cells: {type: worley, frequency: $slabs, feature: f2-f1, jitter: 0.75}
  slabs: {type: flood_fill, in: cells, level: 0.025, gaps: nearest}
  # Real mud then splits each slab through its middle, and most halves again at right angles.
  # So later cracks meet earlier ones in a T, which cell noise alone never does.
  halved:
    type: expression
    in: {wall: cells, uv: slabs.uv, id: slabs, size: slabs.size}
    formula: |
      let cut = (uv.r - 0.5) * cos(tau * id) + (uv.g - 0.5) * sin(tau * id);
      size < 0.6 ? wall : min(wall, 2.2 * abs(cut))
  halves: {type: flood_fill, in: halved, level: 0.025, gaps: nearest, seed: 1}
  quartered:
    type: expression
    in: {wall: halved, uv: halves.uv, slab: slabs, half: halves}
    formula: |
      let turn = tau * slab + half - 0.5;
      let cut = (uv.g - 0.5) * cos(turn) - (uv.r - 0.5) * sin(turn);
      random(half) < 0.2 ? wall : min(wall, 2.2 * abs(cut))
  to_any: {type: distance, in: quartered, level: 0.014, range: 0.06}
  to_first: {type: distance, in: cells, level: 0.014, range: 0.06}
  # The oldest cracks have opened widest. Zero is the lip of a plate.
  net:
    type: expression
    in: {to_any: to_any, to_first: to_first, sway: sway, patches: patches}
    formula: |
      min(to_any - $gap * max(0, patches - 0.45) * 0.6,
        to_first - $gap * max(0, sway - 0.33) * 0.42)
  # The blurred distance is lowest at corners, so the lesser of the two rounds them.
  worn: {type: blur, in: net, sigma: 0.006}
  blunt:
    type: expression
    in: {net: net, worn: worn}
    formula: "min(net, 2.5 * worn - 0.03)"
  bent: {type: warp, in: {source: blunt, by: sway}, amount: 0.0075, angle: 90}
  inland: {type: warp, in: {source: bent, by: jags}, amount: 0.0016, smoothing: 0.7px}
  # Each finished plate takes its own tilt, and its own piece of the noise.
  pieces: {type: flood_fill, in: inland, level: 0.04, gaps: nearest}
  silt: {type: warp, in: {source: patches, by: pieces}, mode: turn, amount: 0.3}

  # Hairlines in the skin of each plate.
  crazing: {type: worley, frequency: 24, feature: f2-f1, seed: 5}
  crazing_bent: {type: warp, in: {source: crazing, by: jags}, amount: 0.003}
  own_crazing: {type: warp, in: {source: crazing_bent, by: pieces}, mode: turn, amount: 0.3}
  hairlines:
    type: expression
    in: {crazing: own_crazing, silt: silt, inland: inland}
    formula: "smoothstep(0.07, 0, crazing) * smoothstep(0.42, 0.62, silt - 0.12 * inland + 0.03)"

  # The top dries first and shrinks, so a plate curls up towards its rim, more on one side.
  rounded: {type: blur, in: inland, sigma: 0.006}
  top:
    type: expression
    in: {inland: rounded, slope: pieces.gradient, silt: silt, id: pieces}
    formula: |
      let lift = 0.9 * (1 - saturate(inland))^2 * (0.2 + slope) + 0.2 * slope;
      let film = 0.025 * smoothstep(0.45, 0.465, silt);
      0.27 + $curl * lift + 0.07 * id + 0.14 * silt + film
  # Walls drop into the cracks, and flakes have left the lip.
  crust:
    type: expression
    in: {top: top, inland: inland, jags: jags, hairs: hairlines}
    formula: |
      let wall = 0.88 * smoothstep(-0.02, 0.04, inland)
        + 0.12 * smoothstep(0, 0.1, inland - 0.7 * (jags - 0.5));
      let flaked = smoothstep(0, 0.05, 1.8 * (jags - 0.54) - inland);
      mix(0.45 * jags - 0.1, top - 0.07 * hairs + 0.07 * jags - 0.05 * flaked, wall)
  # Crumbs lie on the plates and in the cracks. Cut in, the same stamp is the print of a raindrop.
  clod: {type: shape, shape: polygon, sides: 5, size: [0.9, 0.7], round: 0.4, bevel: 0.7}
  crumbs:
    type: scatter
    in: clod
    grid: 70
    jitter: 1
    size: 0.011
    vary_size: 0.8
    vary_value: 0.7
    amount: 0.6
  prints:
    type: scatter
    in: clod
    grid: 48
    jitter: 1
    size: 0.009
    vary_size: 0.6
    amount: 0.3
    seed: 1
  pocked: {type: merge, in: {b: crust, a: prints}, operation: from, mix: 0.03}
  height:
    type: expression
    in: {pocked: pocked, crumbs: crumbs, grit: grit, patches: patches}
    formula: |
      max(pocked + 0.09 * crumbs * smoothstep(0.48, 0.6, patches), 0.08 + 0.45 * crumbs * patches)
        + 0.005 * grit
  # A height file holds 0 to 1, so leave room for the highest curl.
  fitted: {type: levels, in: height, white: 1.7}

  # One number drives colour and roughness: what is high and open dries pale and matt.
  hollows: {type: occlusion, in: fitted, depth: 0.035, radius: 0.03, strength: 0.6}
  dryness:
    type: expression
    in: {height: height, silt: silt, patches: patches, open: hollows}
    formula: |
      let film = 0.035 * smoothstep(0.45, 0.465, silt);
      0.4 * height + 0.65 * (silt - 0.5) + 0.35 * (patches - 0.5)
        + film + 0.7 * open - 0.22 - 0.4 * $damp
  clay:
    type: gradient_map
    in: dryness
    gradient:
      - [0, "#55432f"]
      - [0.25, "#75604a"]
      - [0.5, "#9a8267"]
      - [0.7, "#b19c80"]
      - [0.95, "#cabca6"]
  albedo: {type: merge, in: {b: clay, a: grit}, operation: overlay, mix: 0.1}
  roughness:
    type: expression
    in: {dryness: dryness, grit: grit}
    formula: "mix(0.9 - 0.65 * $damp, 0.92, smoothstep(0.1, 0.7, dryness)) + 0.06 * (grit - 0.5)"
  material:
    type: material
    in: {albedo: albedo, height: fitted, roughness: roughness, occlusion: hollows}
    depth: 0.035
    shape: ground
    exposure: 0.2
notes:
  slabs: {text: Slabs, backdrop: true, at: [307, 14], size: [408, 690], color: "#4f86c6"}
  cracks: {text: Cracks, backdrop: true, at: [312, 738], size: [478, 834], color: "#4f86c6"}
  hairlines: {text: Hairlines, backdrop: true, at: [453, 1606], size: [204, 486], color: "#c8694a"}
  plates: {text: Curled plates, backdrop: true, at: [221, 1846], size: [204, 384], color: "#3fa7a0"}
  crumbs: {text: Crumbs, backdrop: true, at: [326, 2264], size: [638, 564], color: "#3fa7a0"}
  colour: {text: Colour, backdrop: true, at: [109, 2862], size: [429, 438], color: "#d1a03f"}
  finish: {text: Finish, backdrop: true, at: [95, 3334], size: [266, 278], color: "#9a72c9"}
layout:
  sway: [688, 814]
  jags: [688, 1190]
  patches: [484, 814]
  grit: [862, 2560]
  cells: [480, 90]
  slabs: [480, 188]
  halved: [480, 310]
  halves: [480, 416]
  quartered: [409, 538]
  to_any: [409, 644]
  to_first: [613, 644]
  net: [484, 912]
  worn: [484, 1002]
  blunt: [484, 1092]
  bent: [484, 1190]
  inland: [484, 1288]
  pieces: [484, 1394]
  silt: [484, 1520, hide_inputs]
  crazing: [555, 1682]
  crazing_bent: [555, 1772]
  own_crazing: [555, 1922]
  hairlines: [555, 2040, hide_inputs]
  rounded: [323, 1922]
  top: [323, 2040, hide_inputs]
  crust: [323, 2178, hide_inputs]
  clod: [436, 2340]
  crumbs: [649, 2560]
  prints: [436, 2438]
  pocked: [436, 2560]
  height: [436, 2694, hide_inputs]
  fitted: [436, 2784]
  hollows: [436, 2938]
  dryness: [219, 3048, hide_inputs]
  clay: [219, 3138]
  albedo: [219, 3248, hide_inputs]
  roughness: [228, 3438, hide_inputs]
  material: [228, 3552]
