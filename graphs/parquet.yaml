tilewright: 1
title: Oak parquet
description: A varnished herringbone floor, dulled by feet. Its wood is the subgraph that the planks use.
size: 1024
seed: 4
params:
  strips: {default: 20, min: 12, max: 24, doc: Widths of a block across the floor}
  stain: {default: "#9a7047", doc: Colour of the average block}
  variety: {default: 0.6, min: 0, max: 1, doc: How much the blocks differ in colour}
  wear: {default: 0.4, min: 0, max: 1, doc: How scratched and dull the varnish is}
  gloss: {default: 0.6, min: 0, max: 1, doc: "From oiled, at 0, to lacquered"}
nodes:
  blocks:
    type: bricks
    bond: herringbone
    rows: $strips
    columns: 4
    mortar: 0.0003
    bevel: 0.0016
    round: 0.0005
    wobble: 0.0005
    sink: 0.06
    tilt: 0.12
  # uv runs along each block, whichever way it lies, so the grain turns with it.
  wood:
    type: subgraph
    file: "example:lib/wood"
    in: blocks.uv
    rows: $strips
    columns: 4
    rings: 250
    fibres: 330
    knots: 0.1
  # Oak has open pores, which gather in bands along the rings.
  pores:
    type: expression
    in: {grain: wood.noise, hard: wood.hard}
    formula: "smoothstep(0.53, 0.36, grain.b) * (0.3 + hard)"
  # Some blocks show their rings boldly, and others hardly at all.
  shade:
    type: expression
    in: {tone: wood.tone, uv: blocks.uv, pores: pores, grain: wood.noise}
    formula: |
      let own = $variety * (0.26 * random(uv.b, 12) - 0.13
        + 0.2 * (random(uv.b, 13) - 0.5) * (uv.r - 0.5));
      0.56 + (tone - 0.54) * mix(0.3, 0.6, random(uv.b, 11))
        - 0.1 * pores + 0.3 * (grain.r + grain.g - 1) + own
  oak:
    type: gradient_map
    in: shade
    gradient: [[0, "#2e1a0c"], [0.3, "#6e4727"], [0.55, $stain], [0.9, "#d6b583"]]
  cast:
    type: gradient_map
    in: blocks.id
    gradient: [[0, "#f4e4da"], [0.5, "#fff8f0"], [1, "#eeece6"]]
  sorted: {type: merge, in: {b: oak, a: cast}, operation: multiply, mix: $variety}
  crisp: {type: sharpen, in: sorted, amount: 0.7, sigma: 0.8px}

  # Wear comes after the floor is laid, so it runs across the joints.
  traffic: {type: perlin, frequency: 4, octaves: 7, gain: 0.7, seed: 1}
  swirls:
    type: scratches
    count: 3000
    length: 0.1
    width: 0.0018
    bend: 70
    variety: 0.6
    seed: 2
  gouges: {type: scratches, count: 70, length: 0.14, width: 0.0026, bend: 30, seed: 3}
  heels: {type: worley, frequency: 26, seed: 4}
  dents:
    type: expression
    in: {gouges: gouges, heels: heels, traffic: traffic}
    formula: $wear * max(1.5 * gouges, smoothstep(0.11, 0.02, heels + abs(traffic - 0.55)))
  dull:
    type: expression
    in: {traffic: traffic, swirls: swirls, grain: wood.noise}
    formula: $wear * saturate(smoothstep(0.4, 0.7, traffic + 0.3 * (grain.g - 0.5)) + 1.2 * swirls)
  bleached: {type: grade, in: {source: crisp, mask: dull}, lift: [0.17, 0.16, 0.14]}
  # Wax and dust fill the joints, and creep into the wood beside them.
  joints: {type: levels, in: blocks, black: 0.75, white: 0.1}
  creep: {type: blur, in: joints, sigma: 0.004}
  grime:
    type: expression
    in: {joints: joints, creep: creep, dents: dents, traffic: traffic}
    formula: saturate(1.3 * joints * traffic + 9 * creep * saturate(traffic - 0.38) + 0.5 * dents)
  albedo: {type: grade, in: {source: bleached, mask: grime}, gain: [0.36, 0.29, 0.24]}

  # Varnish is never quite level. Its slow ripple is what breaks up a reflection.
  ripple: {type: perlin, frequency: 14, octaves: 2, seed: 5}
  finish:
    type: expression
    in: {ripple: ripple, pores: pores, hard: wood.hard, dents: dents}
    formula: 0.1 * ripple - 0.025 * pores - 0.012 * hard - 0.2 * dents
  height:
    type: expression
    in: {blocks: blocks, finish: finish}
    formula: 0.1 + 0.8 * blocks + finish
  roughness:
    type: expression
    in: {dull: dull, grime: grime, pores: pores, id: blocks.id}
    formula: saturate(mix(0.5, 0.14, $gloss) + 0.35 * dull + 0.4 * grime + 0.12 * pores + 0.05 * id)
  material:
    type: material
    in: {albedo: albedo, height: height, roughness: roughness}
    depth: 0.0014
    shape: plane
    light_elevation: 45
notes:
  blocks: {text: Blocks, backdrop: true, at: [936, 6], size: [311, 356], color: "#4f86c6"}
  oak: {text: Oak, backdrop: true, at: [786, 404], size: [408, 494], color: "#d1a03f"}
  wear: {text: Wear, backdrop: true, at: [-58, 652], size: [816, 254], color: "#c8694a"}
  wax: {text: Wax and dust, backdrop: true, at: [334, 948], size: [424, 474], color: "#c8694a"}
  relief: {text: Relief, backdrop: true, at: [800, 948], size: [204, 364], color: "#3fa7a0"}
  finish: {text: Finish, backdrop: true, at: [444, 1456], size: [209, 270], color: "#9a72c9"}
layout:
  blocks: [1092, 90]
  wood: [1092, 204]
  pores: [1092, 310]
  shade: [1092, 488]
  oak: [1092, 578]
  cast: [888, 578]
  sorted: [1092, 728]
  crisp: [1092, 854]
  traffic: [452, 728]
  swirls: [656, 728]
  gouges: [44, 728]
  heels: [248, 728]
  dents: [44, 854]
  dull: [656, 854, hide_inputs]
  bleached: [656, 1024]
  joints: [436, 1024]
  creep: [436, 1134]
  grime: [445, 1260]
  albedo: [445, 1378]
  ripple: [902, 1024]
  finish: [902, 1134, hide_inputs]
  height: [902, 1260, hide_inputs]
  roughness: [549, 1560, hide_inputs]
  material: [549, 1666]
