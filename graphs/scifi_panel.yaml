tilewright: 2
title: Sci-fi panel
description: Bolted hull plates with louvred vents, lit ports and stencilled numbers.
size: 1024
seed: 1
params:
  numbers: {default: "C-47\nD-08\nA-96\nR-40", doc: Up to six short lines that the plates pick from}
  color: {default: "#b4b9bb", doc: Colour of most plates}
  accent: {default: "#cf7a1f", doc: Colour of the warning stripes}
  glow: {default: "#58d6ff", doc: Colour of the lamps}
  wear: {default: 0.3, min: 0, max: 1, doc: How chipped the paint is}
  grime: {default: 0.2, min: 0, max: 1, doc: How much dirt has gathered and run}
variants:
  new: {wear: 0, grime: 0}
  derelict: {wear: 0.7, grime: 0.7, glow: "#000000"}
nodes:
  plates:
    type: panels
    depth: 1
    least: 0.14
    regularity: 0.6
    variety: 0.4
    mortar: 0.005
    bevel: 0.005
    profile: straight
    round: 0.008
    sink: 0.2
  # A plate's id picks what it carries: a vent, a number, nothing or a port.
  vented:
    type: gradient_map
    in: plates.id
    interpolation: constant
    gradient: [[0, 1], [0.17, 0]]
  numbered:
    type: gradient_map
    in: plates.id
    interpolation: constant
    gradient: [[0, 0], [0.3, 1], [0.62, 0]]
  ported: {type: threshold, in: plates.id, level: 0.86, softness: 0}
  colors:
    type: gradient_map
    in: plates.id
    interpolation: constant
    gradient:
      - [0, "#666c72"]
      - [0.17, "#8d9398"]
      - [0.3, $color]
      - [0.7, "#9ba1a5"]
      - [0.86, "#4a4f55"]
  wells: {type: combine_shapes, in: plates, grow: -0.036, bevel: 0.003, profile: straight}
  sunk: {type: merge, in: {b: plates, a: wells}, operation: from, mix: 0.14}

  openings: {type: combine_shapes, in: {b: wells, a: vented}, operation: intersect, grow: -0.008}
  slats: {type: waves, shape: saw, frequency: 56, angle: -90}
  relief: {type: merge, in: {b: sunk, a: slats, mask: openings}, operation: multiply}
  shadows: {type: levels, in: relief, black: 0.1, white: 0.6, out_black: 0.25}

  stripes: {type: waves, shape: square, frequency: 22.6, angle: 45}
  warning: {type: gradient_map, in: stripes, gradient: [[0, "#27292c"], [1, $accent]]}
  borders: {type: combine_shapes, in: {b: ported, a: wells}, operation: cut}
  striped: {type: merge, in: {b: colors, a: warning, mask: borders}}
  paint: {type: merge, in: {b: striped, a: shadows}, operation: multiply}
  enamel: {type: subgraph, file: "example:lib/plastic", roughness: 0.42, grain: 0.15}
  hull: {type: surface, in: {base: enamel, albedo: paint, height: relief}, depth: 0.012}

  lines: {type: text, text: $numbers, size: 0.07, width: 0.9, line_spacing: 2.3, stencil: 0.6}
  # Grown together, the letters of each line make one island.
  labels: {type: combine_shapes, in: lines, grow: 0.025}
  ink: {type: gradient_map, in: lines, gradient: [[0, "#2b2d3000"], [1, "#2b2d30"]]}
  lettered:
    type: scatter
    in: {source: ink, guide: labels, points: plates.middles, density: numbered, base: hull}
    atlas: islands
    size: 0.15
    seed: 3

  cover: {type: shape, size: 0.92}
  ring: {type: shape, size: 0.92, hole: 0.66, bevel: 0.6}
  hub: {type: shape, shape: polygon, size: 0.32, bevel: 0.25, profile: straight, round: 0.15}
  circle: {type: points, layout: ring, count: 8, size: 0.765}
  head: {type: shape, bevel: 0.35}
  pits: {type: scatter, in: {source: head, points: circle}, size: 0.07}
  wheel: {type: merge, in: {b: ring, a: hub}, operation: max}
  drilled: {type: merge, in: {b: wheel, a: pits}, operation: from, mix: 0.5}
  steel: {type: gradient_map, in: drilled, gradient: [[0, "#26282b"], [1, "#8b9197"]]}
  disc: {type: shuffle, in: {a: steel, d: cover}, green: a.g, blue: a.b}
  lens: {type: shape, size: 0.52, hole: 0.8}
  lamp: {type: gradient_map, in: lens, gradient: [[0, "#000000"], [1, $glow]]}
  port:
    type: surface
    in: {albedo: disc, height: drilled, emission: lamp}
    depth: 0.05
    roughness: 0.35
  fitted:
    type: scatter
    in: {source: port, points: plates.middles, density: ported, base: lettered}
    scale: 0.56

  socket: {type: shape, shape: polygon, size: 0.45, bevel: 0.2}
  screw: {type: merge, in: {b: head, a: socket}, operation: from, mix: 0.7}
  bolt:
    type: surface
    in: {height: screw}
    color: "#b4b6b8"
    metallic: 1
    roughness: 0.45
    depth: 0.2
  rivet_line: {type: points, in: plates, inset: 0.017, spacing: 0.11}
  bolted:
    type: scatter
    in: {source: bolt, points: rivet_line, base: fitted}
    size: 0.016
    vary_angle: 30

  chipped:
    type: subgraph
    file: "example:lib/edge_wear"
    in: bolted
    amount: $wear
    metal_core: 1
    width: 0.004
  streaked:
    type: subgraph
    file: "example:lib/leaks"
    in: chipped
    amount: $grime
    lime: 0
    length: 0.15
  dirty:
    type: subgraph
    file: "example:lib/dirt"
    in: streaked
    amount: $grime
    color: "#35302a"
    caking: 0
  material: {type: material, in: dirty, file: "{graph}_{variant}.png", shape: plane}
layout:
  plates: [1503, 32]
  vented: [1707, 146]
  numbered: [75, 708]
  ported: [275, 252]
  colors: [687, 374]
  wells: [1503, 146]
  sunk: [1299, 252]
  openings: [1707, 252]
  slats: [1503, 252]
  relief: [1299, 374]
  shadows: [905, 488]
  stripes: [891, 252]
  warning: [891, 374]
  borders: [1095, 374]
  striped: [687, 488]
  paint: [687, 594]
  enamel: [483, 594]
  hull: [483, 708]
  lines: [275, 594]
  labels: [279, 708]
  ink: [-129, 708]
  lettered: [-129, 838]
  cover: [-557, 594]
  ring: [-761, 252]
  hub: [-557, 252]
  circle: [-353, 252]
  head: [-969, 252]
  pits: [-548, 374]
  wheel: [-761, 374]
  drilled: [-761, 488]
  steel: [-761, 594]
  disc: [-761, 708]
  lens: [-349, 594]
  lamp: [-349, 708]
  port: [-462, 838]
  fitted: [-462, 968]
  socket: [-972, 708]
  screw: [-972, 838]
  bolt: [-972, 968]
  rivet_line: [-737, 968]
  bolted: [-972, 1090]
  chipped: [-972, 1196]
  streaked: [-972, 1294]
  dirty: [-972, 1392]
  material: [-972, 1490]
