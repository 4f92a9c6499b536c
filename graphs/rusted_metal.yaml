tilewright: 1
title: Rusted metal
description: Riveted steel plates. Rust starts at seams and scratches, lifts the paint and runs down it.
size: 1024
seed: 2
params:
  rust: {default: 0.5, min: 0, max: 1, doc: How much of the paint the rust has taken}
  paint: {default: "#4f7778", doc: Colour of the paint}
  streaks: {default: 0.7, min: 0, max: 1, doc: Strength of the stains that rain washes down}
  plates: {default: 2, min: 1, max: 4, doc: Plates across the width}
nodes:
  sheets:
    type: bricks
    bond: random
    rows: $plates
    columns: $plates
    mortar: 0.003
    bevel: 0.004
    round: 0.004
    sink: 0.15
    tilt: 0.15
  # A row of domes just inside each edge of a plate.
  rivets:
    type: expression
    in: {uv: sheets.uv}
    formula: |
      let plate = [1 / $plates, 1 / aspect / max(round($plates / aspect), 1), 1];
      let count = round(20 * plate);
      let from_center = (fract(uv * count) - 0.5) * plate / count;
      let outer = abs(uv - 0.5) > 0.5 - 1 / count;
      max(outer.r, outer.g) * sqrt(1 - (hypot(from_center.r, from_center.g) / 0.0095)^2)
  buckles: {type: perlin, frequency: 5, octaves: 2, gain: 0.35}
  steel:
    type: expression
    in: {sheets: sheets, rivets: rivets, buckles: buckles}
    formula: 0.3 * sheets + 0.33 * rivets + 0.3 * buckles

  # One field says how far corrosion has gone. Every layer is a level of it.
  damp: {type: occlusion, in: steel, depth: 0.016, radius: 0.03}
  seep: {type: blur, in: damp, sigma: 0.012}
  clouds: {type: perlin, frequency: [7, 5], octaves: 8, gain: 0.7, seed: 1}
  own_clouds: {type: warp, in: {source: clouds, by: sheets.id}, mode: turn, amount: 0.3}
  grit: {type: perlin, frequency: 90, octaves: 4, gain: 1, seed: 2}
  crumple: {type: perlin, frequency: 24, octaves: 5, gain: 0.7, seed: 3}
  cells: {type: worley, frequency: 60, feature: id, octaves: 2, gain: 0.7, seed: 4}
  flakes: {type: warp, in: {source: cells, by: crumple}, amount: 0.003}
  scrapes: {type: scratches, count: 160, length: 0.16, width: 0.0035, spread: 70, variety: 0.7}
  pits: {type: worley, frequency: 60, octaves: 2, gain: 0.9, seed: 6}
  exposure:
    type: expression
    in: {clouds: own_clouds, seep: seep, scrapes: scrapes}
    formula: 2.1 * (clouds - 0.5) + 1.2 * (1 - seep) + 0.5 * scrapes + 1.1 * $rust - 0.2
  decay:
    type: expression
    in: {exposed: exposure, flakes: flakes, grit: grit, pits: pits}
    formula: |
      exposed + 0.13 * (flakes - 0.5) + 0.35 * (grit - 0.5)
        + 0.75 * grit * smoothstep(0.32, 0.1, pits)
  bare: {type: threshold, in: decay, level: 0.5, softness: 0.02}
  # Paint blisters as rust nears, then drops away. Deeper in, the steel comes off in scales.
  coat:
    type: curves
    in: decay
    curve: [[0.25, 0.06], [0.42, 0.068], [0.48, 0.088], [0.52, 0.04], [0.7, 0.05], [1, 0.03]]
    interpolation: linear
  crust:
    type: expression
    in: {decay: decay, flakes: flakes, grit: grit, bare: bare}
    formula: |
      (0.025 + 0.15 * bare) * (grit - 0.5) + 0.11 * smoothstep(0.55, 0.8, decay) * (flakes - 0.5)
  height: {type: merge, in: {b: steel, a: coat, a2: crust}, operation: plus}

  # Rain carries the rust down in rivulets, and some rivets weep.
  leaks:
    type: expression
    in: {bare: bare, rivets: rivets, crumple: crumple}
    formula: bare + 30 * rivets * saturate(crumple - 0.45)
  runoff: {type: directional_blur, in: leaks, length: 0.22, angle: -90, falloff: trail}
  rivulets: {type: perlin, frequency: [40, 4], octaves: 5, gain: 0.8, seed: 5}
  stains:
    type: expression
    in: {runoff: runoff, rills: rivulets, decay: decay, grit: grit}
    formula: |
      let run = runoff^0.75 * smoothstep(0.3, 0.68, rills);
      let halo = smoothstep(0.2, 0.56, decay)^2;
      saturate(4.2 * $streaks * grit * run + 0.7 * halo)
  # Colour, from the top layer down: chalky paint, the stains on it, rust and bare steel.
  enamel: {type: constant, color: $paint}
  faded:
    type: expression
    in: {paint: enamel, exposed: exposure, rills: rivulets, crumple: crumple}
    formula: |
      mix(paint * (0.5 + 0.45 * rills + 0.5 * crumple), 0.7, 0.22 * smoothstep(0.45, -0.1, exposed))
  wash:
    type: gradient_map
    in: stains
    gradient: [[0, "#8d7a5000"], [0.45, "#8c663c80"], [1, "#7a4320e6"]]
  stained: {type: merge, in: {b: faded, a: wash}}
  # Young rust is orange, and old rust nearly purple.
  age:
    type: expression
    in: {decay: decay, crumple: crumple, grit: grit, flakes: flakes}
    formula: |
      0.3 * smoothstep(0.4, 0.9, decay) + 0.12 * decay
        + 1.2 * crumple + 1.4 * grit + 0.35 * flakes - 1.19
  oxide:
    type: gradient_map
    in: age
    gradient:
      - [0, "#b47638"]
      - [0.2, "#8d5029"]
      - [0.42, "#653a24"]
      - [0.68, "#452d23"]
      - [1, "#302624"]
  rusted: {type: merge, in: {b: stained, a: oxide, mask: bare}}
  # Knocks keep the rivets and the edges bright.
  ridges: {type: curvature, in: steel, mode: convex, sigma: 3px, depth: 0.016}
  metallic:
    type: expression
    in: {ridges: ridges, crumple: crumple, scrapes: scrapes, bare: bare}
    formula: |
      let knock = max(0.45 * ridges, 0.9 * scrapes) + 2.5 * crumple;
      smoothstep(1.8, 1.9, knock) * smoothstep(0.1, 0.3, ridges + scrapes) * (1 - bare)
  iron: {type: constant, color: "#8c8a88"}
  knocked: {type: merge, in: {b: rusted, a: iron, mask: metallic}}
  albedo: {type: merge, in: {b: knocked, a: damp}, operation: multiply, mix: 0.5}
  roughness:
    type: expression
    in: {bare: bare, stains: stains, crumple: crumple, metal: metallic}
    formula: mix(mix(0.27 + 0.3 * stains + 0.3 * crumple, 0.75 + 0.25 * crumple, bare), 0.45, metal)
  material:
    type: material
    in: {albedo: albedo, height: height, roughness: roughness, metallic: metallic}
    depth: 0.016
    shape: plane
notes:
  plates: {text: Plates, backdrop: true, at: [541, 6], size: [462, 340], color: "#4f86c6"}
  noise: {text: Noise, backdrop: true, at: [-237, 380], size: [1036, 218], color: "#8a8fa3"}
  corrosion: {text: Corrosion, backdrop: true, at: [595, 640], size: [221, 500], color: "#c8694a"}
  relief: {text: Relief, backdrop: true, at: [1031, 1190], size: [408, 274], color: "#3fa7a0"}
  streaks: {text: Streaks, backdrop: true, at: [595, 1190], size: [408, 472], color: "#c8694a"}
  paint: {text: Paint and rust, backdrop: true, at: [-80, 1534], size: [647, 550], color: "#d1a03f"}
  steel: {text: Bare steel, backdrop: true, at: [595, 1830], size: [425, 490], color: "#d1a03f"}
  finish: {text: Finish, backdrop: true, at: [677, 2354], size: [266, 278], color: "#9a72c9"}
layout:
  sheets: [697, 90]
  rivets: [697, 196]
  buckles: [901, 196]
  steel: [697, 294]
  damp: [709, 716]
  seep: [709, 798]
  clouds: [477, 456]
  own_clouds: [477, 546]
  grit: [-135, 546]
  crumple: [273, 456]
  cells: [69, 456]
  flakes: [69, 546]
  scrapes: [697, 546]
  pits: [273, 546]
  exposure: [706, 888]
  decay: [706, 1006, hide_inputs]
  bare: [697, 1096]
  coat: [1133, 1294]
  crust: [1337, 1294, hide_inputs]
  height: [1133, 1412, hide_inputs]
  leaks: [697, 1294, hide_inputs]
  runoff: [697, 1412]
  rivulets: [901, 1412]
  stains: [697, 1610, hide_inputs]
  enamel: [30, 1610]
  faded: [30, 1748, hide_inputs]
  wash: [243, 1748]
  stained: [30, 1906]
  age: [456, 1748, hide_inputs]
  oxide: [456, 1906]
  rusted: [30, 2032, hide_inputs]
  ridges: [910, 1906]
  metallic: [910, 2032, hide_inputs]
  iron: [697, 2032]
  knocked: [697, 2150]
  albedo: [697, 2268, hide_inputs]
  roughness: [810, 2458, hide_inputs]
  material: [810, 2572]
