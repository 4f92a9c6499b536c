tilewright: 1
title: Gravel
description: Crushed stone of mixed kinds, heaped on grit and dust.
size: 1024
seed: 8
params:
  stones: {default: 560, min: 200, max: 800, doc: Number of large stones}
  stone_size: {default: 0.088, min: 0.06, max: 0.11, doc: Room that the largest stone takes}
  wear: {default: 0.008, min: 0, max: 0.05, doc: From freshly crushed to rounded by water}
  dust: {default: 0.3, min: 0, max: 1, doc: How high grit and dust fill the gaps}
  variety: {default: 0.7, min: 0, max: 1, doc: From one grey rock to a mix of colours}
nodes:
  # Four stamps from one subgraph, each with a seed of its own.
  block: {type: subgraph, file: "example:lib/stone_chip", width: 0.95, wear: $wear}
  wedge: {type: subgraph, file: "example:lib/stone_chip", width: 0.8, wear: $wear, seed: 1}
  slab: {type: subgraph, file: "example:lib/stone_chip", width: 0.7, wear: $wear, seed: 2}
  sliver: {type: subgraph, file: "example:lib/stone_chip", width: 0.55, wear: $wear, seed: 3}
  # Evenly spread points keep the large stones from growing through each other. Small ones fill in.
  places: {type: speckle, count: $stones, relax: 6}
  large:
    type: scatter
    in: {source: block, source2: wedge, source3: slab, source4: sliver, points: places}
    size: $stone_size
    vary_size: 0.55
    vary_value: 0.1
    lift: 0.45
  small:
    type: scatter
    in: {source: block, source2: wedge, source3: slab, source4: sliver}
    grid: 64
    jitter: 0.8
    size: 0.038
    vary_size: 0.6
    vary_value: 0.1
    lift: 0.55
    seed: 1
  # Pack each stone's height and two random values as one picture, and keep the higher layer.
  top:
    type: expression
    in: {stone: large, id: large.id, uv: large.uv}
    formula: "[stone.a * (0.25 + 0.7 * stone.r + 0.5 * (uv.b - 0.5) * (uv.g - 0.5)), id, uv.b]"
  under:
    type: expression
    in: {stone: small, id: small.id}
    formula: "[stone.a * (0.1 + 0.36 * stone.r), id, fract(7 * id)]"
  heap:
    type: expression
    in: {top: top, under: under}
    formula: "mix(under, top, smoothstep(-0.01, 0.01, top.r - under.r))"
  # Chip the outlines, so that no two copies of a stamp are alike.
  chips: {type: perlin, frequency: 36, octaves: 4, gain: 0.5}
  broken: {type: warp, in: {source: heap, by: chips}, amount: 0.0012, smoothing: 1.5px}
  stone: {type: shuffle, in: broken, kind: data}
  # Shifted by the stone's id, the fracture marks do not run on from one stone to the next.
  fracture: {type: worley, frequency: 60, octaves: 3, gain: 0.55}
  own_fracture:
    type: warp
    in: {source: fracture, by: stone.green}
    mode: direction
    amount: 0.5
    angle: 30
  speckle: {type: perlin, frequency: 170, octaves: 3, gain: 0.9, seed: 1}
  rocks:
    type: expression
    in: {height: stone.red, marks: own_fracture, speckle: speckle}
    formula: height * (0.9 + 0.12 * marks) + 0.015 * speckle
  # Grit rises between the stones like water.
  grit: {type: perlin, frequency: 45, octaves: 5, gain: 0.95, seed: 2}
  drifts: {type: perlin, frequency: 5, octaves: 3, seed: 3}
  bed:
    type: expression
    in: {grit: grit, drifts: drifts}
    formula: 0.05 + $dust * (0.05 + 0.35 * drifts) + 0.14 * grit
  filled: {type: height_blend, in: {b: rocks, a: bed}, softness: 0.04}
  # Each stone is of one kind, and more or less speckled. Crushing has bruised its edges pale.
  kinds:
    type: gradient_map
    in: stone.green
    gradient:
      - [0, "#5c5e62"]
      - [0.25, "#7e7f80"]
      - [0.5, "#918c84"]
      - [0.68, "#a39784"]
      - [0.8, "#9a7f66"]
      - [0.88, "#85736c"]
      - [1, "#aaa59b"]
  rock: {type: hsv, in: kinds, saturation: $variety}
  edges: {type: curvature, in: rocks, sigma: 1.3px, depth: 0.034, mode: convex}
  mottled:
    type: expression
    in: {rock: rock, speckle: speckle, marks: own_fracture, chance: stone.blue}
    formula: rock * (0.95 + (0.25 + chance * chance) * (speckle - 0.5) + 0.35 * (marks - 0.43))
  bruised: {type: grade, in: {source: mottled, mask: edges}, lift: 0.09}
  dirt: {type: gradient_map, in: grit, gradient: [[0.3, "#463f36"], [0.7, "#7d7365"]]}
  dusty:
    type: expression
    in: {rocks: rocks, bed: bed}
    formula: "smoothstep(0.2, -0.03, rocks - bed) ^ 2"
  albedo: {type: merge, in: {b: bruised, a: dirt, mask: dusty}}
  roughness:
    type: expression
    in: {chance: stone.blue, dusty: dusty, speckle: speckle, edges: edges}
    formula: "mix(0.35 + 0.25 * chance + 0.4 * speckle + 0.1 * edges, 0.95, dusty)"
  material:
    type: material
    in: {albedo: albedo, height: filled.height, roughness: roughness}
    depth: 0.034
    shape: ground
    light_elevation: 42
    exposure: 0.2
notes:
  stamps: {text: Stamps, backdrop: true, at: [72, 6], size: [1020, 136], color: "#4f86c6"}
  heap: {text: Heap, backdrop: true, at: [18, 200], size: [623, 580], color: "#4f86c6"}
  faces: {text: Broken faces, backdrop: true, at: [176, 814], size: [408, 324], color: "#3fa7a0"}
  grit: {text: Grit, backdrop: true, at: [505, 1306], size: [408, 360], color: "#3fa7a0"}
  colour: {text: Stone colour, backdrop: true, at: [52, 1172], size: [425, 478], color: "#d1a03f"}
  dust: {text: Dust, backdrop: true, at: [217, 1700], size: [408, 262], color: "#c8694a"}
  finish: {text: Finish, backdrop: true, at: [404, 1996], size: [221, 270], color: "#9a72c9"}
layout:
  block: [378, 90]
  wedge: [582, 90]
  slab: [786, 90]
  sliver: [990, 90]
  places: [174, 90]
  large: [174, 312, hide_inputs]
  small: [486, 312]
  top: [174, 418]
  under: [486, 418]
  heap: [174, 516]
  chips: [378, 516]
  broken: [174, 614]
  stone: [174, 720]
  fracture: [278, 890]
  own_fracture: [278, 988]
  speckle: [482, 988]
  rocks: [278, 1086]
  grit: [607, 1382]
  drifts: [811, 1382]
  bed: [627, 1500]
  filled: [627, 1606]
  kinds: [162, 1248]
  rock: [162, 1382]
  edges: [375, 1500]
  mottled: [162, 1500, hide_inputs]
  bruised: [162, 1606]
  dirt: [319, 1804]
  dusty: [523, 1804, hide_inputs]
  albedo: [401, 1910]
  roughness: [514, 2100, hide_inputs]
  material: [514, 2206]
