tilewright: 1
title: Clay roof tiles
description: Barrel tiles laid by hand, each fired to its own colour, with lichen on top and moss in the channels.
size: 1024
seed: 1
params:
  tiles: {default: 6, min: 4, max: 10, doc: Ridges across the width}
  clay: {default: "#ab6642", doc: Colour of the average tile}
  crooked: {default: 2, min: 0, max: 4, doc: "How far a tile may be turned, in degrees"}
  lichen: {default: 0.5, min: 0, max: 1, doc: How much lichen and moss has grown}
  soot: {default: 0.5, min: 0, max: 1, doc: How dark the weather has stained the clay}
nodes:
  # Model one tile: half a cone, which rises and widens towards its lower end.
  cover_shape:
    type: expression
    formula: |
      let across = (x - 0.5) / mix(0.26, 0.35, y);
      let arch = sqrt(1 - 0.9 * across^2);
      let lip = saturate((0.99 - 0.08 * arch - y) * 60);
      (abs(across) < 1) * lip^0.3 * (0.07 + 0.2 * y + arch * (0.6 + 0.13 * y))
  pan_shape:
    type: expression
    formula: |
      let across = 2 * x - 1;
      let lip = saturate((0.99 - 0.2 * across^2 - y) * 60);
      (abs(across) < 0.8) * lip^0.3 * (0.02 + 0.17 * y + 0.4 * across^2)
  # A stamp keeps its own proportions, whatever the frame.
  cover: {type: resize, in: cover_shape, size: [256, 384]}
  pan: {type: resize, in: pan_shape, size: [256, 384]}
  # Each stamp is longer than its cell. The z-buffer tucks its low end under the tile above.
  covers:
    type: scatter
    in: cover
    grid: $tiles
    jitter: 0.07
    vary_size: 0.05
    vary_angle: $crooked
    vary_value: 0.03
  pans:
    type: scatter
    in: pan
    grid: $tiles
    jitter: 0.1
    vary_size: 0.04
    vary_angle: $crooked
    vary_value: 0.1
    seed: 1
  # Pack each height with its id, and move the channels half a cell, to between the ridges.
  ridges: {type: shuffle, in: {a: covers, b: covers.id}, channels: rg}
  troughs: {type: shuffle, in: {a: pans, b: pans.id}, channels: rg}
  half_cell: {type: expression, formula: "[0.5 / $tiles, 0.4 / $tiles, 0]"}
  channels:
    type: warp
    in: {source: troughs, by: half_cell}
    mode: vector
    amount: 1
    middle: 0
    filter: nearest
  # The higher tile wins. From here on, roof.red is the height and roof.green the id.
  laid:
    type: expression
    in: {ridge: ridges, channel: channels}
    formula: "ridge.r > channel.r ? ridge : channel"
  roof: {type: shuffle, in: laid}

  # Noise moved by each tile's id, so that no stain runs from one to the next.
  clouds: {type: perlin, frequency: [13, 9], octaves: 7, gain: 0.8, seed: 2}
  mottle: {type: warp, in: {source: clouds, by: roof.green}, mode: turn, amount: 0.4}
  lines: {type: perlin, frequency: [50, 6], octaves: 4, gain: 0.8, seed: 3}
  drips: {type: warp, in: {source: lines, by: roof.green}, mode: turn, amount: 0.4}
  grit: {type: perlin, frequency: 110, octaves: 4, gain: 1.15, seed: 4}
  rubble: {type: perlin, frequency: 26, octaves: 4, gain: 0.6, seed: 5}
  # A slope_blur that takes the minimum bites into edges. The mask keeps it to a few places.
  knocks: {type: threshold, in: rubble, level: 0.56, softness: 0.06}
  chipped:
    type: slope_blur
    in: {source: roof.red, slope: grit, mask: knocks}
    mode: min
    length: 0.003
  shelter: {type: occlusion, in: chipped, depth: 0.06, radius: 0.04}
  edges: {type: curvature, in: chipped, mode: convex, depth: 0.015}
  # Straight strokes become cracks when noise shakes them and each id cuts them off.
  hairlines:
    type: scratches
    count: 16
    length: 0.2
    width: 0.004
    angle: 90
    spread: 40
    variety: 0.3
    seed: 7
  route: {type: expression, in: {id: roof.green, rubble: rubble}, formula: id + 0.04 * rubble}
  cracks: {type: warp, in: {source: hairlines, by: route}, mode: direction, amount: 0.6}

  # Lichen grows in rosettes on the open clay, and moss where it stays damp.
  spores: {type: worley, frequency: 34, octaves: 2, gain: 0.6, seed: 6}
  rosettes:
    type: expression
    in: {spores: spores, mottle: mottle, grit: grit, open: shelter}
    formula: |
      let growth = 0.3 * $lichen - spores + 1.5 * mottle + 1.4 * grit + 0.5 * open;
      smoothstep(1.81, 1.97, growth) * saturate(8 * $lichen)
  moss:
    type: expression
    in: {open: shelter, clouds: clouds, grit: grit, roof: chipped}
    formula: |
      let growth = 0.5 * $lichen - 0.9 * open + 2.2 * clouds + 0.4 * grit - 0.5 * roof;
      smoothstep(1, 1.3, growth) * saturate(8 * $lichen)
  surface:
    type: expression
    in: {mottle: mottle, drips: drips, grit: grit, cracks: cracks}
    formula: 0.02 * mottle + 0.008 * drips + 0.028 * min(grit, 0.5) - 0.016 * cracks
  # More tiles are smaller tiles, and so lower.
  height:
    type: expression
    in: {roof: chipped, surface: surface, moss: moss, grit: grit}
    formula: (roof + 0.06 * moss * grit) * 3.8 / $tiles + surface

  # Colour: the heat that each tile met in the kiln, then rubbed edges, soot and growth.
  firing:
    type: expression
    in: {id: roof.green, mottle: mottle, grit: grit}
    formula: 0.2 + 0.6 * id + 1.1 * (mottle - 0.5) + 0.5 * (grit - 0.5)
  fired:
    type: gradient_map
    in: firing
    gradient: [[0, "#6b4535"], [0.25, "#90543a"], [0.5, $clay], [0.75, "#b8825a"], [1, "#c49f78"]]
  rubbed: {type: grade, in: {source: fired, mask: edges}, lift: [0.3, 0.22, 0.15], mix: 0.6}
  stains:
    type: expression
    in: {open: shelter, drips: drips, mottle: mottle, grit: grit}
    formula: |
      let damp = 0.6 * $soot - 0.7 * open + 1.2 * drips - 2.6 * mottle + 1.9 * grit;
      smoothstep(-0.45, 0.65, damp) * min(2.2 * $soot, 0.88)
  grime: {type: constant, color: "#403830"}
  soiled: {type: merge, in: {b: stains, a: cracks}, operation: screen}
  stained: {type: merge, in: {b: rubbed, a: grime, mask: soiled}}
  crust:
    type: gradient_map
    in: rubble
    gradient: [[0.36, "#b8943c"], [0.42, "#8f8e78"], [0.65, "#bcbba8"]]
  crusted: {type: merge, in: {b: stained, a: crust, mask: rosettes}, mix: 0.8}
  green: {type: gradient_map, in: grit, gradient: [[0.3, "#34351c"], [0.7, "#74763a"]]}
  albedo: {type: merge, in: {b: crusted, a: green, mask: moss}}
  roughness:
    type: expression
    in: {stains: stains, lichen: rosettes, moss: moss, mottle: mottle}
    formula: mix(0.55 + 0.3 * mottle + 0.25 * stains, 0.95, max(lichen, moss))
  material:
    type: material
    in: {albedo: albedo, height: height, roughness: roughness}
    depth: 0.11
    shape: ground
    light_angle: 155
    light_elevation: 45
    exposure: 0.3
notes:
  tiles: {text: Tiles, backdrop: true, at: [308, 14], size: [635, 756], color: "#4f86c6"}
  noise: {text: Noise, backdrop: true, at: [212, 804], size: [820, 226], color: "#8a8fa3"}
  chips: {text: Damage, backdrop: true, at: [216, 1064], size: [626, 336], color: "#c8694a"}
  growth: {text: Growth, backdrop: true, at: [638, 1434], size: [412, 274], color: "#6fa64f"}
  relief: {text: Relief, backdrop: true, at: [1055, 1742], size: [221, 282], color: "#3fa7a0"}
  clay: {text: Clay and soot, backdrop: true, at: [-16, 1434], size: [626, 590], color: "#d1a03f"}
  green: {text: Growth colour, backdrop: true, at: [741, 2058], size: [422, 344], color: "#6fa64f"}
  finish: {text: Finish, backdrop: true, at: [956, 2436], size: [209, 270], color: "#9a72c9"}
layout:
  cover_shape: [418, 172]
  pan_shape: [634, 90]
  cover: [418, 270]
  pan: [634, 172]
  covers: [418, 384]
  pans: [634, 270]
  ridges: [418, 498]
  troughs: [634, 384]
  half_cell: [841, 384]
  channels: [634, 498]
  laid: [418, 604]
  roof: [418, 710]
  clouds: [314, 880]
  mottle: [314, 978]
  lines: [522, 880]
  drips: [522, 978]
  grit: [930, 978]
  rubble: [726, 978]
  knocks: [726, 1140]
  chipped: [726, 1250, hide_inputs]
  shelter: [740, 1348]
  edges: [536, 1348]
  hairlines: [318, 1250]
  route: [522, 1250, hide_inputs]
  cracks: [318, 1348]
  spores: [948, 1538]
  rosettes: [948, 1656, hide_inputs]
  moss: [740, 1538, hide_inputs]
  surface: [1165, 1846, hide_inputs]
  height: [1165, 1972, hide_inputs]
  firing: [86, 1538, hide_inputs]
  fired: [86, 1656]
  rubbed: [86, 1846, hide_inputs]
  stains: [508, 1656, hide_inputs]
  grime: [304, 1846]
  soiled: [508, 1846, hide_inputs]
  stained: [86, 1972]
  crust: [843, 2134]
  crusted: [843, 2224]
  green: [1061, 2224]
  albedo: [843, 2350, hide_inputs]
  roughness: [1061, 2540, hide_inputs]
  material: [1061, 2646]
