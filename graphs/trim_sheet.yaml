tilewright: 2
title: Trim sheet
description: Strips that repeat along x, to dress a whole ship from one material. Riveted plates, pipes, hazard stripes, vents, lamps and a row of decals.
size: 1024
params:
  color: {default: "#6f8189", doc: Colour of the painted plates}
  accent: {default: "#d9a521", doc: Colour of the stripes and the warning sign}
  label: {default: B-07, doc: The stencilled number}
  vents: {default: 4, min: 4, max: 8, doc: Vents across the width}
  wear: {default: 0.35, min: 0, max: 1, doc: How battered the edges are}
  dirt: {default: 0.25, min: 0, max: 1, doc: How much dirt has gathered}
nodes:
  # Each band runs right across, so that it repeats. The gap from 0.1 to 0.3 is the duct.
  bands:
    type: path
    mode: fill
    d: M0 .003H1V.097H0z M0 .303H1V.372H0z M0 .378H1V.562H0z M0 .568H1V.622H0z M0 .628H1V.747H0z M0 .753H1V.997H0z
  joints:
    type: path
    width: 0.005
    d: M.125 0v.1 m.25 0V0 m.25 0v.1 m.25 0V0 M.25 .625v.125 m.5 0v-.125 M0 .75V1 m.25 0V.75 m.25 0V1 m.25 0V.75
  plates: {type: combine_shapes, in: {b: bands, a: joints}, operation: cut, bevel: 0.004}
  mottle: {type: perlin, frequency: 6, octaves: 8, gain: 0.72}
  batches: {type: flood_fill, in: plates, gaps: nearest}
  uneven: {type: merge, in: {b: mottle, a: batches}, mix: 0.3}
  fading: {type: levels, in: uneven, out_black: 0.7, out_white: 1.25}
  paint: {type: constant, color: $color}
  faded: {type: merge, in: {b: paint, a: fading}, operation: multiply}
  sheen: {type: levels, in: mottle, out_black: 0.2, out_white: 0.7}
  hull: {type: surface, in: {albedo: faded, height: plates, roughness: sheen}, depth: 0.004}

  stripes: {type: waves, shape: square, frequency: 16.97, angle: 135}
  yellow: {type: constant, color: $accent}
  black: {type: constant, color: "#29292b"}
  striped: {type: merge, in: {b: black, a: yellow, mask: stripes}}
  stripe_band: {type: path, d: M0 .3375H1, width: 0.058}
  # A picture on a material changes only its albedo.
  warned: {type: place, in: {b: hull, a: striped, mask: stripe_band}, size: 1}
  number:
    type: text
    text: $label
    font: black
    size: 0.062
    width: 0.19
    stencil: 0.5
    center: [0.375, 0.85]
  captions:
    type: text
    text: "PRESSURE DOOR\nKEEP CLEAR"
    font: condensed
    size: 0.017
    letter_spacing: 0.1
    center: [0.375, 0.922]
  arrows:
    type: path
    d: M.44 .665l.022 .022-.022 .022 m.048-.044l.022 .022-.022 .022 m.048-.044l.022 .022-.022 .022
    width: 0.013
  markings: {type: merge, in: {b: number, a: captions, a2: arrows}, operation: max}
  white: {type: surface, color: "#dedbd0", roughness: 0.6}
  stencilled: {type: layer, in: {b: warned, a: white, mask: markings}, by: coat}

  duct: {type: path, d: M0 .2H1, width: 0.2}
  ribs: {type: waves, frequency: 48}
  duct_floor: {type: surface, in: {height: ribs}, color: "#37393c", depth: 0.002, roughness: 0.7}
  sunk: {type: layer, in: {b: stencilled, a: duct_floor, mask: duct}, by: mask, offset: -5}
  main_tube: {type: path, d: M0 .146H1, width: 0.066, bevel: 1}
  main_pipe:
    type: surface
    in: {height: main_tube, roughness: sheen}
    color: "#93402f"
    depth: 0.028
  piped: {type: place, in: {b: sunk, a: main_pipe}, size: 1, cut_out: true, relief: replace}
  thin_tubes: {type: path, d: M0 .197H1 M0 .222H1, width: 0.019, bevel: 1}
  copper:
    type: surface
    in: {height: thin_tubes, roughness: sheen}
    color: "#dc9c72"
    metallic: 1
    depth: 0.011
  plumbed:
    type: place
    in: {b: piped, a: copper}
    size: 1
    cut_out: true
    relief: replace
    offset: 0.1
  hose_tube: {type: path, d: M0 .265H1, width: 0.046, bevel: 1}
  coils: {type: waves, frequency: 80}
  coiled: {type: merge, in: {b: hose_tube, a: coils}, operation: multiply, mix: 0.14}
  hose: {type: surface, in: {height: coiled}, color: "#4a4d52", roughness: 0.4, depth: 0.02}
  hosed: {type: place, in: {b: plumbed, a: hose}, size: 1, cut_out: true, relief: replace}
  # Added to the relief below, a flat strap bends over the pipes.
  strap_bar: {type: shape, shape: box, size: [0.15, 1], bevel: 0.2}
  strap:
    type: surface
    in: {height: strap_bar}
    color: "#b4b7ba"
    metallic: 1
    roughness: 0.45
    depth: 0.014
  strap_spots: {type: points, layout: line, count: 4, size: 1, center: [0.375, 0.2]}
  strapped: {type: scatter, in: {source: strap, points: strap_spots, base: hosed}, size: 0.194}

  slats: {type: waves, shape: saw, frequency: 11, angle: 270, duty: 0.8}
  opening: {type: shape, shape: box, size: [0.88, 0.54], round: 0.12}
  louvres: {type: levels, in: slats, out_black: 0.05, out_white: 0.85}
  vent_plate: {type: shape, shape: box, size: [0.98, 0.64], round: 0.2, bevel: 0.06}
  vent_relief: {type: merge, in: {b: vent_plate, a: louvres, mask: opening}}
  shades:
    type: gradient_map
    in: vent_relief
    gradient: [[0.1, "#101112"], [0.55, "#5b6065"], [1, "#83888c"]]
  vent: {type: surface, in: {albedo: shades, height: vent_relief}, roughness: 0.45, depth: 0.045}
  vent_spots: {type: points, layout: line, count: $vents, size: 1, center: [0.5, 0.47]}
  vented:
    type: scatter
    in: {source: vent, points: vent_spots, base: strapped}
    scale: 0.9
    relief: replace
    offset: =-0.8 / $vents

  triangle: {type: shape, shape: polygon, sides: 3, size: 1, round: 0.12, bevel: 0.05}
  border: {type: shape, shape: polygon, sides: 3, size: 0.88, round: 0.06, hole: 0.8}
  flash: {type: path, mode: fill, d: M.53 .27L.41 .5H.5L.45 .66 .6 .44H.51L.57 .27z}
  print: {type: merge, in: {b: border, a: flash}, operation: max}
  printed: {type: merge, in: {b: yellow, a: black, mask: print}}
  sign: {type: surface, in: {albedo: printed, height: triangle}, roughness: 0.35, depth: 0.008}
  signed: {type: place, in: {b: vented, a: sign}, center: [0.625, 0.895], size: 0.2, cut_out: true}
  blade: {type: shape, shape: box, size: [1, 0.4], round: 0.6, bevel: 0.15}
  blade_spots: {type: points, layout: ring, count: 7, size: 0.48}
  well: {type: shape, size: 0.96}
  well_floor: {type: levels, in: well, out_white: 0.1}
  blades: {type: scatter, in: {source: blade, points: blade_spots}, size: 0.4, angle: 66}
  low_blades: {type: levels, in: blades, out_white: 0.62}
  rim: {type: shape, size: 0.98, hole: 0.86, bevel: 0.6}
  hub: {type: shape, size: 0.26, bevel: 0.4}
  guard: {type: shape, size: 0.58, hole: 0.93, bevel: 1}
  spokes: {type: path, d: M.18 .18L.82 .82 M.82 .18L.18 .82, width: 0.022, bevel: 1}
  fan_relief:
    type: merge
    in: {b: well_floor, a: low_blades, a2: rim, a3: hub, a4: guard, a5: spokes}
    operation: max
  fan_shades:
    type: gradient_map
    in: fan_relief
    gradient: [[0.1, "#101112"], [0.55, "#5b6065"], [1, "#83888c"]]
  fan: {type: surface, in: {albedo: fan_shades, height: fan_relief}, roughness: 0.45, depth: 0.06}
  fanned:
    type: place
    in: {b: signed, a: fan}
    center: [0.125, 0.875]
    size: 0.205
    cut_out: true
    relief: replace
    offset: -0.2
  flange: {type: shape, size: 0.98, bevel: 0.06}
  boss: {type: shape, size: 0.62, bevel: 0.12}
  handle: {type: shape, shape: box, size: [0.48, 0.11], round: 1, bevel: 0.7, angle: 30}
  cap_relief: {type: merge, in: {b: flange, a: boss, a2: handle}, operation: plus}
  cap: {type: surface, in: {height: cap_relief, roughness: sheen}, color: "#93402f", depth: 0.02}
  capped: {type: place, in: {b: fanned, a: cap}, center: [0.875, 0.875], size: 0.195, cut_out: true}

  nut: {type: shape, shape: polygon, sides: 6, size: 0.95, round: 0.15, bevel: 0.25, hole: 0.35}
  bolt:
    type: surface
    in: {height: nut}
    color: "#b4b7ba"
    metallic: 1
    roughness: 0.45
    depth: 0.2
  bolt_spots: {type: points, layout: ring, count: 10, size: 0.156, center: 0.875}
  bolted:
    type: scatter
    in: {source: bolt, points: bolt_spots, base: capped}
    size: 0.021
    vary_angle: 30
  # Rivets go round each plate of two of the bands.
  riveted_bands: {type: path, mode: fill, d: M0 0H1V.1H0z M0 .625H1V.75H0z}
  riveted_plates: {type: merge, in: {b: plates, a: riveted_bands}, operation: min}
  rivet_spots: {type: points, in: riveted_plates, inset: 0.014, spacing: 0.034}
  dome: {type: shape, bevel: 1}
  rivet:
    type: surface
    in: {height: dome}
    color: "#9ba1a5"
    metallic: 1
    roughness: 0.5
    depth: 0.3
  riveted: {type: scatter, in: {source: rivet, points: rivet_spots, base: bolted}, size: 0.013}
  decal_band: {type: path, d: M0 .875H1, width: 0.25}
  decal_plates: {type: merge, in: {b: plates, a: decal_band}, operation: min}
  corner_spots: {type: points, in: decal_plates, layout: corners, inset: 0.018}
  screwed:
    type: scatter
    in: {source: bolt, points: corner_spots, base: riveted}
    size: 0.016
    vary_angle: 30

  worn:
    type: subgraph
    file: "example:lib/edge_wear"
    in: screwed
    amount: $wear
    width: 0.003
    metal_core: 1
  grimy:
    type: subgraph
    file: "example:lib/dirt"
    in: worn
    amount: $dirt
    caking: 0.1
    spread: 0.006

  # The lamps come after the wear, which would take their glass for paint.
  slots:
    type: path
    d: M0 .595H1
    width: 0.03
    dash: 0.07
    gap: 0.055
    cap: round
    shift: 0.22
    bevel: 0.3
  lenses:
    type: path
    d: M0 .595H1
    width: 0.018
    dash: 0.07
    gap: 0.055
    cap: round
    shift: 0.22
    bevel: 1
  glow:
    type: gradient_map
    in: lenses
    gradient: [[0, "#000000"], [0.6, "#1f8fb0"], [1, "#bff2ff"]]
  bezels: {type: merge, in: {b: slots, a: lenses}, operation: plus}
  lamps:
    type: surface
    in: {height: bezels, emission: glow}
    color: "#2c3034"
    roughness: 0.3
    depth: 0.003
  lit: {type: place, in: {b: grimy, a: lamps}, size: 1, cut_out: true}
  material: {type: material, in: lit, shape: plane, light_angle: 115, light_elevation: 45}
notes:
  plates: {text: Plates, backdrop: true, at: [-398, -84], size: [549, 816], color: "#4a5a6e"}
  stripes:
    text: Stripes and stencils
    backdrop: true
    at: [179, 482]
    size: [1340, 550]
    color: "#6e5a44"
  pipes: {text: Pipes, backdrop: true, at: [1547, 782], size: [1646, 984], color: "#4f6a4c"}
  vents: {text: Vents, backdrop: true, at: [-842, 1098], size: [612, 810], color: "#4a5a6e"}
  sign:
    text: "Sign, fan and cap"
    backdrop: true
    at: [-202, 1264]
    size: [1721, 1026]
    color: "#6e5a44"
  bolts:
    text: Bolts and rivets
    backdrop: true
    at: [-1445, 2048]
    size: [1215, 688]
    color: "#4f6a4c"
  wear: {text: Wear, backdrop: true, at: [-434, 2770], size: [204, 234], color: "#4a5a6e"}
  lamps: {text: Lamps, backdrop: true, at: [-202, 2592], size: [488, 628], color: "#6e5a44"}
layout:
  bands: [-226, 0]
  joints: [18, 0]
  plates: [-226, 98]
  mottle: [49, 204]
  batches: [-226, 204]
  uneven: [49, 318]
  fading: [49, 408]
  paint: [-155, 408]
  faded: [-155, 558]
  sheen: [49, 558]
  hull: [18, 680]
  stripes: [689, 558]
  yellow: [281, 558]
  black: [485, 558]
  striped: [485, 680]
  stripe_band: [723, 680]
  warned: [485, 858]
  number: [969, 680]
  captions: [1173, 680]
  arrows: [1397, 680]
  markings: [969, 858]
  white: [734, 858]
  stencilled: [485, 972]
  duct: [2124, 972]
  ribs: [1869, 858]
  duct_floor: [1869, 972]
  sunk: [2119, 1174]
  main_tube: [2368, 972]
  main_pipe: [2368, 1174]
  piped: [2119, 1340]
  thin_tubes: [2623, 1174]
  copper: [2623, 1340]
  plumbed: [2119, 1454]
  hose_tube: [2867, 1174]
  coils: [3091, 1174]
  coiled: [2867, 1340]
  hose: [2867, 1454]
  hosed: [2119, 1568]
  strap_bar: [1680, 1454]
  strap: [1680, 1568]
  strap_spots: [1915, 1568]
  strapped: [1680, 1706]
  slats: [-536, 1174]
  opening: [-332, 1340]
  louvres: [-536, 1340]
  vent_plate: [-740, 1340]
  vent_relief: [-740, 1454]
  shades: [-587, 1568]
  vent: [-567, 1706]
  vent_spots: [-332, 1706]
  vented: [-567, 1848]
  triangle: [118, 1706]
  border: [-100, 1454]
  flash: [124, 1454]
  print: [-100, 1568]
  printed: [-100, 1706]
  sign: [-69, 1848]
  signed: [-100, 1982]
  blade: [561, 1340]
  blade_spots: [765, 1340]
  well: [348, 1454]
  well_floor: [348, 1568]
  blades: [561, 1454]
  low_blades: [561, 1568]
  rim: [765, 1568]
  hub: [969, 1568]
  guard: [1173, 1568]
  spokes: [1397, 1568]
  fan_relief: [348, 1706]
  fan_shades: [244, 1848]
  fan: [244, 1982]
  fanned: [-100, 2132]
  flange: [1009, 1848]
  boss: [1213, 1848]
  handle: [1417, 1848]
  cap_relief: [1009, 1982]
  cap: [877, 2132]
  capped: [-100, 2238]
  nut: [-1068, 2132]
  bolt: [-1068, 2238]
  bolt_spots: [-363, 2238]
  bolted: [-363, 2380]
  riveted_bands: [-598, 2132]
  riveted_plates: [-598, 2238]
  rivet_spots: [-598, 2380]
  dome: [-833, 2238]
  rivet: [-833, 2380]
  riveted: [-833, 2502]
  decal_band: [-1323, 2238]
  decal_plates: [-1068, 2380]
  corner_spots: [-1068, 2502]
  screwed: [-833, 2676]
  worn: [-332, 2854]
  grimy: [-332, 2952]
  slots: [-80, 2676]
  lenses: [164, 2676]
  glow: [124, 2854]
  bezels: [-80, 2854]
  lamps: [-41, 2952]
  lit: [-100, 3070]
  material: [-100, 3168]
