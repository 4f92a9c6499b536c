tilewright: 2
title: Patchwork denim
description: Pieces of indigo twill, each washed to its own shade, puckered at the seams and topstitched twice.
size: 1024
seed: 1
params:
  indigo: {default: "#27467a", doc: Colour of the warp}
  thread: {default: "#c98f3c", doc: Colour of the stitches}
  fading: {default: 0.5, min: 0, max: 1, doc: From raw to washed out}
  threads: {default: 240, min: 96, max: 400, doc: Threads across the width}
  cuts: {default: 0, min: 0, max: 2, doc: How often the eight pieces are cut again}
variants:
  raw: {fading: 0.1, indigo: "#202c48"}
  black: {indigo: "#303034", thread: "#b9b6ae"}
nodes:
  twill: {type: weave, pattern: denim, threads: $threads, width: [0.95, 0.8], uneven: 0.4}
  # Ring-spun yarn is thick here and thin there, which streaks the cloth along its warp.
  slubs: {type: perlin, frequency: [=0.6 * $threads, 9], octaves: 3, gain: 0.9}
  bolt: {type: shuffle, in: {a: twill, b: twill.warp, c: slubs}, channels: rgb}
  pieces:
    type: panels
    depth: $cuts
    least: 0.12
    regularity: 0
    mortar: 0.001
    bevel: 0.009
    round: 0.002
    sink: 0.2
    upright_uv: turned
  cut:
    type: lookup
    in: {source: bolt, uv: pieces.uv}
    fit: frame
    rotate: 90
    vary_offset: 1
    vary_angle: 3
  cloth: {type: shuffle, in: cut}

  outlines:
    type: panels
    depth: $cuts
    least: 0.12
    regularity: 0
    mortar: 0.004
    bevel: 0
    round: 0.032
  outer_row: {type: points, in: outlines, inset: 0.008, spacing: 0.017, corner: 180}
  inner_row: {type: points, in: outlines, inset: 0.024, spacing: 0.017, corner: 180}
  twist: {type: waves, frequency: 5, angle: 35}
  yarn: {type: shape, size: [0.92, 0.22], bevel: 1}
  stitch: {type: merge, in: {b: yarn, a: twist}, operation: multiply, mix: 0.3}
  outer:
    type: scatter
    in: {source: stitch, points: outer_row}
    size: 0.018
    vary_angle: 4
    vary_size: 0.08
  inner:
    type: scatter
    in: {source: stitch, points: inner_row}
    size: 0.018
    vary_angle: 4
    vary_size: 0.08
    seed: 1
  stitches: {type: merge, in: {b: outer, a: inner}, operation: max}
  pull: {type: blur, in: stitches, sigma: 0.003}
  hem: {type: blur, in: stitches, sigma: 0.012}
  puckers: {type: perlin, frequency: 34, octaves: 2, gain: 0.4, seed: 1}
  folds: {type: perlin, frequency: 5, octaves: 4, gain: 0.45, seed: 2}
  form:
    type: expression
    in: {pieces: pieces, pull: pull, hem: hem, puckers: puckers, folds: folds}
    formula: 0.05 + 0.19 * pieces + 0.5 * folds + 6 * hem * (puckers - 0.35) - 0.22 * pull
  height: {type: merge, in: {b: form, a: cloth.red}, operation: plus, mix: 0.05}

  # The dye lies on the yarn's skin, so what stands out is rubbed pale.
  ridges: {type: curvature, in: form, mode: convex, depth: 0.022, sigma: 0.004}
  rubbed:
    type: expression
    in: {ridges: ridges, id: pieces.id, slubs: cloth.blue, folds: folds}
    formula: $fading * (1.3 * ridges + 0.9 * id + 0.7 * folds - 0.45) + (0.5 + $fading) * (slubs - 0.5) + 0.2
  dyed: {type: gradient_map, in: rubbed, gradient: [[0, "#141e3c"], [0.3, $indigo], [1, "#a3bbd8"]]}
  weft: {type: constant, color: "#a2b0c2"}
  woven: {type: merge, in: {b: dyed, a: weft, mask: cloth.green}, invert_mask: true, mix: 0.55}
  shaded: {type: merge, in: {b: woven, a: cloth.red}, operation: multiply, mix: 0.45}
  seamed: {type: merge, in: {b: shaded, a: pieces}, operation: multiply, mix: 0.6}
  fabric: {type: surface, in: {albedo: seamed, height: height}, depth: 0.022, roughness: 0.9}
  sewn: {type: threshold, in: stitches, level: 0.3, softness: 0.4}
  cotton: {type: surface, in: {height: stitches}, color: $thread, depth: 0.0025, roughness: 0.7}
  stitched: {type: layer, in: {b: fabric, a: cotton, mask: sewn}, by: coat}
  material: {type: material, in: stitched, file: "{graph}_{variant}.png", shape: plane}
notes:
  cloth: {text: Cloth, backdrop: true, at: [51, -84], size: [538, 494], color: "#4f86c6"}
  stitches: {text: Stitches, backdrop: true, at: [618, -84], size: [720, 486], color: "#d1a03f"}
  relief: {text: Relief, backdrop: true, at: [423, 444], size: [816, 344], color: "#8a8fa3"}
  dye: {text: Dye, backdrop: true, at: [789, 822], size: [408, 600], color: "#4f86c6"}
  sewn: {text: Finish, backdrop: true, at: [758, 1456], size: [736, 376], color: "#9a72c9"}
layout:
  twill: [173, 0]
  slubs: [397, 0]
  pieces: [434, 114]
  bolt: [173, 114]
  cut: [173, 236]
  cloth: [173, 350]
  outlines: [1182, 0]
  yarn: [720, 0]
  twist: [924, 0]
  outer_row: [924, 114]
  inner_row: [1128, 114]
  stitch: [720, 114]
  outer: [729, 236]
  inner: [950, 236]
  stitches: [729, 350]
  folds: [1137, 520]
  puckers: [933, 520]
  pull: [525, 520]
  hem: [729, 520]
  form: [729, 618]
  ridges: [891, 736]
  height: [687, 736, hide_inputs]
  rubbed: [891, 926, hide_inputs]
  weft: [1095, 1016]
  dyed: [891, 1016]
  woven: [891, 1134, hide_inputs]
  shaded: [891, 1252, hide_inputs]
  seamed: [891, 1370, hide_inputs]
  fabric: [891, 1560, hide_inputs]
  sewn: [1392, 1560]
  cotton: [1157, 1560]
  stitched: [891, 1674]
  material: [891, 1780]
