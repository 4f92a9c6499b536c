tilewright: 1
title: Old planks
description: Nailed pine boards, each sawn from its own log, split at the ends and greyed by weather.
size: 1024
seed: 3
params:
  planks: {default: 8, min: 5, max: 14, doc: Planks to the width of the frame}
  stain: {default: "#a4784c", doc: Colour of the sound wood}
  weathering: {default: 0.45, min: 0, max: 1, doc: How much of the wood has gone grey and rough}
  knots: {default: 0.7, min: 0, max: 1, doc: Share of the planks that have a knot}
  gap: {default: 0.003, min: 0.001, max: 0.01, doc: Width of the gaps}
nodes:
  # Big forms first: boards that lie a little askew.
  boards:
    type: bricks
    bond: random
    rows: $planks
    columns: 1
    uneven_rows: 0.2
    mortar: $gap
    bevel: 0.007
    profile: straight
    round: 0.002
    wobble: 0.001
  wood: {type: subgraph, file: "example:lib/wood", in: boards.uv, rows: $planks, knots: $knots}
  blotches: {type: perlin, frequency: [5, 8], octaves: 8, gain: 0.78, seed: 4}
  # Moved by each id, the blotches stop at the joints.
  patches: {type: warp, in: {source: blotches, by: boards.id}, mode: turn, amount: 0.4}
  # Streaks of the grain eat into the bevel, so edges splinter along the fibres.
  worn_edge:
    type: expression
    in: {inset: boards, grain: wood.noise, patches: patches}
    formula: |
      let bite = 0.6 * saturate(4 * (grain.g + patches - 1.02)) * (1 - inset^4);
      smoothstep(-0.35, 0.35, inset - bite)^2 * saturate(5 * inset)
  # Splits are long strokes along the grain. They open towards the ends of a board.
  strokes:
    type: scratches
    count: 150
    length: 0.4
    width: 0.005
    spread: 0.7
    bend: 3
    variety: 0.6
    seed: 6
  route:
    type: expression
    in: {id: boards.id, grain: wood.noise}
    formula: id + 0.014 * grain.r + 0.003 * grain.b
  checks: {type: warp, in: {source: strokes, by: route}, mode: direction, angle: 90, amount: 0.7}
  splits:
    type: expression
    in: {checks: checks, uv: boards.uv, grain: wood.noise}
    formula: |
      smoothstep(0.15, 0.9, checks * (0.2 + 0.6 * $weathering + (2 * uv.r - 1)^4) * (0.5 + grain.b))
  # Two nails at each end. This is the distance to one, in radii of its head.
  nail_distance:
    type: expression
    in: {uv: boards.uv}
    formula: |
      let own = random(uv.b, round(uv.r), round(uv.g));
      let along = 0.478 - abs(uv.r - 0.5) + 0.008 * own;
      let across = (abs(uv.g - 0.5) - 0.22 - 0.08 * random(own)) / $planks;
      hypot(along, across) / 0.0046
  nails: {type: levels, in: nail_distance, black: 1.1, white: 0.85}
  scuffs: {type: scratches, count: 300, length: 0.11, width: 0.002, spread: 60, variety: 0.65}
  dents: {type: worley, frequency: [30, 38], seed: 5}
  dust: {type: perlin, frequency: [130, 300], octaves: 3, gain: 1, seed: 7}
  marks:
    type: expression
    in: {scuffs: scuffs, to_dent: dents, patches: patches, dust: dust}
    formula: |
      let dent = smoothstep(0.1, 0.03, to_dent + abs(patches - 0.42));
      max(scuffs, dent) + 0.35 * smoothstep(0.67, 0.52, dust + 0.5 * patches)
  # Weather takes the soft early wood first, and works in from the edges.
  grey:
    type: expression
    in: {patches: patches, grain: wood.noise, uv: boards.uv, hard: wood.hard}
    formula: |
      let rim = (2 * uv.g - 1)^4 + (2 * uv.r - 1)^8;
      let luck = 1.8 * patches + 0.7 * grain.g + 0.6 * grain.b + 0.5 * random(uv.b);
      smoothstep(1.9, 2.8, $weathering + luck + 0.25 * rim - 0.25 * hard)
  # Each board lies at its own level and cups a little. Where it is grey, the grain stands out.
  face:
    type: expression
    in: {uv: boards.uv, hard: wood.hard, fibre: wood.noise, grey: grey}
    formula: |
      let grain = 0.07 * hard + 0.15 * fibre.g + 0.1 * fibre.b - 0.14;
      0.68 + 0.1 * random(uv.b, 1) + 0.4 * (uv.g - 0.5)^2 + (0.4 + grey) * grain
  carved:
    type: expression
    in: {face: face, edge: worn_edge, splits: splits, marks: marks}
    formula: edge * (face - 0.22 * splits - 0.07 * marks)
  height:
    type: expression
    in: {carved: carved, to_nail: nail_distance, nails: nails, dust: dust}
    formula: |
      mix(carved - 0.16 * smoothstep(1.8, 0.9, to_nail), 0.69 - 0.04 * to_nail^2, nails)
        + 0.04 * dust

  # Colour: the figure, a cast for each board, then weather, iron stains and dirt.
  figure:
    type: gradient_map
    in: wood.tone
    gradient: [[0, "#3d1e0c"], [0.28, "#714826"], [0.52, $stain], [0.95, "#d8ba90"]]
  cast:
    type: gradient_map
    in: boards.id
    gradient: [[0, "#c2b8b0"], [0.35, "#f5e6da"], [0.7, "#e8e5dc"], [1, "#fffcf6"]]
  sound: {type: merge, in: {b: figure, a: cast}, operation: multiply}
  silver:
    type: gradient_map
    in: wood.tone
    gradient: [[0, "#3a1f0e"], [0.2, "#57412d"], [0.42, "#7f7262"], [0.9, "#c0b6a6"]]
  weathered: {type: merge, in: {b: sound, a: silver, mask: grey}, mix: 0.85}
  # Dirt follows occlusion, and wear follows curvature.
  hollows: {type: occlusion, in: height, depth: 0.008, radius: 0.015}
  # Iron blackens the wood around it, furthest along the grain.
  halo: {type: blur, in: nails, sigma: [0.013, 0.005]}
  grime:
    type: expression
    in: {open: hollows, halo: halo, marks: marks, patches: patches}
    formula: |
      saturate(1.3 * (1 - open) + 3 * halo + 0.25 * marks + 0.3 * smoothstep(0.54, 0.3, patches))
  ridges: {type: curvature, in: carved, mode: convex, sigma: 1.2px, depth: 0.008}
  sharp: {type: sharpen, in: weathered, amount: 0.6}
  rubbed: {type: grade, in: {source: sharp, mask: ridges}, gain: 1.2, lift: 0.04}
  dirty: {type: grade, in: {source: rubbed, mask: grime}, gain: [0.34, 0.29, 0.25], lift: 0.06}
  iron: {type: gradient_map, in: dust, gradient: [[0.35, "#77736f"], [0.62, "#5c3d28"]]}
  albedo: {type: merge, in: {b: dirty, a: iron, mask: nails}}
  roughness:
    type: expression
    in: {grey: grey, grime: grime, tone: wood.tone, nails: nails}
    formula: mix(saturate(0.58 + 0.22 * grey + 0.3 * grime + 0.1 * tone), 0.45, nails)
  material:
    type: material
    in: {albedo: albedo, height: height, roughness: roughness, metallic: nails}
    depth: 0.008
    shape: plane
notes:
  boards: {text: Boards, backdrop: true, at: [141, 6], size: [516, 242], color: "#4f86c6"}
  splits: {text: Splits, backdrop: true, at: [1062, 290], size: [408, 492], color: "#c8694a"}
  nails: {text: Nails, backdrop: true, at: [830, 646], size: [204, 274], color: "#4f86c6"}
  weather: {text: Weather, backdrop: true, at: [-71, 318], size: [874, 250], color: "#c8694a"}
  relief: {text: Relief, backdrop: true, at: [581, 646], size: [221, 428], color: "#3fa7a0"}
  colour: {text: Wood colour, backdrop: true, at: [-78, 654], size: [408, 574], color: "#d1a03f"}
  dirt: {text: Dirt and iron, backdrop: true, at: [358, 1108], size: [643, 534], color: "#c8694a"}
  finish: {text: Finish, backdrop: true, at: [1029, 1486], size: [266, 298], color: "#9a72c9"}
layout:
  boards: [501, 90]
  wood: [501, 196]
  blotches: [243, 90]
  patches: [243, 196]
  worn_edge: [267, 516]
  strokes: [1164, 394]
  route: [1368, 394, hide_inputs]
  checks: [1164, 516]
  splits: [1164, 730, hide_inputs]
  nail_distance: [932, 730]
  nails: [932, 876]
  scuffs: [39, 394]
  dents: [243, 394]
  dust: [475, 394]
  marks: [39, 516]
  grey: [692, 516]
  face: [692, 730]
  carved: [692, 876, hide_inputs]
  height: [691, 1022, hide_inputs]
  figure: [24, 730]
  cast: [228, 730]
  sound: [24, 876]
  silver: [228, 876]
  weathered: [24, 1022, hide_inputs]
  hollows: [691, 1184]
  halo: [899, 1184]
  grime: [691, 1322, hide_inputs]
  ridges: [487, 1184]
  sharp: [24, 1184]
  rubbed: [460, 1322]
  dirty: [460, 1420]
  iron: [678, 1420]
  albedo: [460, 1590, hide_inputs]
  roughness: [1131, 1590, hide_inputs]
  material: [1162, 1724]
