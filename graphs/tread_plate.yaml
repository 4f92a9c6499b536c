tilewright: 1
title: Tread plate
description: Steel floor plate. Boots polish the lugs, and dirt and rust collect where boots cannot reach.
size: 1024
params:
  lugs: {default: 7, min: 5, max: 14, doc: Pairs of lugs across the width}
  metal: {default: "#c2c3c4", doc: Colour of the polished metal}
  wear: {default: 0.5, min: 0, max: 1, doc: How flat and scratched the lugs are worn}
  dirt: {default: 0.5, min: 0, max: 1, doc: How much dirt and rust has gathered}
nodes:
  lug: {type: shape, shape: leaf, size: [0.98, 0.23], bevel: 1}
  # Two grids of one stamp. The second leans the other way, half a cell across and down.
  rising:
    type: scatter
    in: lug
    grid: $lugs
    jitter: 0
    angle: 45
    vary_angle: 0
    vary_size: 0.03
    vary_value: 0.08
  falling:
    type: scatter
    in: lug
    grid: $lugs
    jitter: 0
    angle: -45
    vary_angle: 0
    vary_size: 0.03
    vary_value: 0.08
    seed: 1
  half_cell:
    type: expression
    formula: "[0.5 / $lugs, 0.5 / round($lugs / aspect) / aspect, 0]"
  between: {type: warp, in: {source: falling, by: half_cell}, mode: vector, amount: 1, middle: 0}
  pattern: {type: merge, in: {b: rising, a: between}, operation: max}
  # The lugs are rolled in while the steel is hot, so they have a fillet and no crisp edge.
  dings: {type: perlin, frequency: 45, octaves: 4, gain: 0.6, seed: 2}
  knocked: {type: warp, in: {source: pattern, by: dings}, amount: 0.0003}
  rolled: {type: blur, in: knocked, sigma: 0.0022}
  # Wear cuts the tops off. What it has cut is polished.
  traffic: {type: perlin, frequency: 5, octaves: 7, gain: 0.72, seed: 3}
  sole:
    type: expression
    in: {traffic: traffic, dings: dings}
    formula: 1.07 - 0.4 * $wear * (0.3 + traffic) - 0.06 * dings
  worn:
    type: expression
    in: {lugs: rolled, sole: sole}
    formula: min(lugs, sole) - saturate(0.2 - abs(lugs - sole))^2 / 0.8
  polish:
    type: expression
    in: {lugs: rolled, sole: sole, dings: dings}
    formula: smoothstep(-0.3, 0, lugs - sole + 0.6 * (dings - 0.5))

  scuffs: {type: scratches, count: 3000, length: 0.09, width: 0.0018, variety: 0.7, seed: 4}
  gouges: {type: scratches, count: 90, length: 0.3, width: 0.003, spread: 50, angle: 20, seed: 5}
  scratched:
    type: expression
    in: {scuffs: scuffs, gouges: gouges, traffic: traffic}
    formula: saturate(2 * $wear * max(scuffs * smoothstep(0.35, 0.65, traffic), gouges))
  grit: {type: perlin, frequency: 160, octaves: 3, gain: 1, seed: 6}
  mill_marks: {type: perlin, frequency: [4, 120], octaves: 3, gain: 0.9, seed: 7}

  # A blur of the lugs is high beside them: the shelter in which dirt stays.
  shelter: {type: blur, in: pattern, sigma: 0.008}
  spills: {type: perlin, frequency: 6, octaves: 8, gain: 0.75, seed: 8}
  silt:
    type: expression
    in: {shelter: shelter, lugs: rolled, spills: spills, grit: grit}
    formula: 1.9 * shelter - 2.1 * lugs + 2.6 * spills + 1.1 * grit + 0.7 * $dirt - 1.99
  grime:
    type: expression
    in: {silt: silt, scratch: scratched}
    formula: smoothstep(0.2, 0.62, silt - 0.3 * scratch) * saturate(6 * $dirt)
  tooth:
    type: expression
    in: {grit: grit, dings: dings, polish: polish, scratch: scratched}
    formula: (1 - 0.7 * polish) * (0.03 * min(grit, 0.45) + 0.025 * dings) - 0.03 * scratch
  height:
    type: expression
    in: {worn: worn, tooth: tooth, grime: grime, grit: grit}
    formula: (0.05 + worn) * 4.5 / $lugs + tooth + 0.04 * grime * grit

  # Mill scale darkens all that has not been rubbed.
  bright: {type: merge, in: {b: polish, a: scratched}, operation: screen}
  scale:
    type: expression
    in: {traffic: traffic, marks: mill_marks, grit: grit, bright: bright}
    formula: mix(0.75 * traffic + 0.12 * marks + 0.1, 0.83, bright) + 0.3 * grit
  polished: {type: constant, color: $metal}
  steel: {type: merge, in: {b: polished, a: scale}, operation: multiply}
  muck: {type: expression, in: {silt: silt, dings: dings}, formula: 0.6 * silt + dings - 0.4}
  soil:
    type: gradient_map
    in: muck
    gradient: [[0.2, "#302c28"], [0.55, "#382d25"], [0.8, "#5e3f2a"], [1, "#77593e"]]
  albedo: {type: merge, in: {b: steel, a: soil, mask: grime}}
  # Dirt and rust are no metal, so one mask sets albedo, metallic and roughness.
  metallic: {type: invert, in: grime}
  roughness:
    type: expression
    in: {spills: spills, marks: mill_marks, bright: bright, grime: grime}
    formula: mix(0.17 + 0.5 * spills + 0.1 * marks - 0.13 * bright, 0.9, grime)
  material:
    type: material
    in: {albedo: albedo, height: height, roughness: roughness, metallic: metallic}
    depth: 0.016
    shape: plane
    light_angle: 110
    light_elevation: 42
notes:
  lugs: {text: Lugs, backdrop: true, at: [396, 14], size: [629, 642], color: "#4f86c6"}
  wear: {text: Wear, backdrop: true, at: [297, 690], size: [769, 324], color: "#c8694a"}
  dirt: {text: Dirt, backdrop: true, at: [442, 1056], size: [624, 352], color: "#c8694a"}
  relief: {text: Relief, backdrop: true, at: [833, 1458], size: [221, 282], color: "#3fa7a0"}
  colour: {text: Colour, backdrop: true, at: [174, 1478], size: [630, 514], color: "#d1a03f"}
  finish: {text: Finish, backdrop: true, at: [500, 2026], size: [408, 278], color: "#9a72c9"}
layout:
  lug: [506, 90]
  rising: [719, 310]
  falling: [506, 188]
  half_cell: [719, 188]
  between: [506, 310]
  pattern: [719, 424]
  dings: [923, 424]
  knocked: [719, 522]
  rolled: [719, 612]
  traffic: [615, 766]
  sole: [823, 856]
  worn: [760, 962]
  polish: [964, 962]
  scuffs: [399, 856]
  gouges: [603, 856]
  scratched: [399, 962]
  grit: [964, 1132]
  mill_marks: [489, 1562]
  shelter: [552, 1132]
  spills: [760, 1132]
  silt: [552, 1238]
  grime: [552, 1356, hide_inputs]
  tooth: [943, 1562, hide_inputs]
  height: [943, 1688]
  bright: [693, 1562]
  scale: [489, 1688, hide_inputs]
  polished: [276, 1688]
  steel: [276, 1814]
  muck: [702, 1688, hide_inputs]
  soil: [702, 1814]
  albedo: [276, 1940, hide_inputs]
  metallic: [806, 2130]
  roughness: [602, 2130, hide_inputs]
  material: [775, 2244]
