tilewright: 2
title: Dust
description: Weathering by pale powder that lies on ledges and open faces and in fine grain, with wipe marks and lint.
params:
  amount: {default: 0.5, min: 0, max: 1, doc: From clean to long forgotten}
  color: {default: "#bbb5aa", doc: Colour of the dust}
  upright:
    default: 0.4
    min: 0
    max: 1
    doc: From a floor, where dust lies on what is level, to a wall, where it lies on ledges
  wiped: {default: 0.5, min: 0, max: 1, doc: How much passing feet and hands have swept away}
nodes:
  sample_blocks: {type: bricks, rows: 6, columns: 3, mortar: 0.012, bevel: 0.008}
  sample: {type: surface, in: {height: sample_blocks}, color: "#6b5a4c", depth: 0.012}
  source: {type: input, in: sample, doc: The material to weather}
  everywhere: {type: constant, color: 1}
  mask: {type: input, in: everywhere, doc: Where dust may settle}
  # A grey mask lowers the amount, so that its edge follows the relief and is no plain fade.
  nothing: {type: constant, color: 0}
  dose: {type: expression, in: {a: nothing, mask: mask}, formula: a + $amount}

  # Fine pores hold dust, and ridges shed it. Dividing by what is usual suits any depth.
  bends: {type: curvature, in: source.normal, sigma: 0.0012, gain: 0.5}
  bend_size: {type: expression, in: bends, formula: abs(a - 0.5)}
  usual_bend: {type: blur, in: bend_size, sigma: 0.012}
  pores:
    type: expression
    in: {bends: bends, usual: usual_bend}
    formula: (0.5 - bends) / (abs(0.5 - bends) + 1.5 * usual + 0.006)
  # On a floor it lies on what is level, and banks up against what stands on it. On a wall
  # it lies on ledges, and spills a little over their fronts.
  rise: {type: highpass, in: source.elevation, sigma: 0.007, base: zero}
  ledges:
    type: expression
    in: source.normal
    formula: "let up = 2 * a.g - 1; up / (abs(up) + 0.3)"
  spill: {type: blur, in: ledges, sigma: [0.003, 0.004]}
  holds:
    type: expression
    in: {pores: pores, normal: source.normal, rise: rise, ledges: ledges, spill: spill}
    formula: >-
      let on_floor = 3 * (normal.b - 1) - rise / (abs(rise) + 0.0006);
      0.55 * pores + mix(on_floor, ledges + 2.2 * spill - 0.2, $upright)

  # Draughts leave drifts. A wipe is a broad stroke with powdery edges, which misses the hollows.
  drifts: {type: perlin, frequency: [6, 8], octaves: 7, gain: 0.76, seed: 21}
  powder: {type: white, frequency: 1024, octaves: 1, seed: 22}
  strokes: {type: scratches, count: 60, length: 0.35, width: 0.05, bend: 80, variety: 0.6, seed: 23}
  wipes: {type: warp, in: {source: strokes, by: powder}, mode: turn, amount: 0.01}
  trails: {type: scratches, count: 400, length: 0.2, width: 0.004, bend: 50, variety: 0.9, seed: 24}
  lint: {type: scratches, count: 2500, length: 0.012, width: 0.0011, bend: 240, seed: 25}
  thickness:
    type: expression
    in: {holds: holds, drifts: drifts, wipes: wipes, trails: trails, dose: dose}
    formula: >-
      let swept = $wiped * max(0.55 * wipes, 0.8 * trails) * (1 - saturate(1.5 * holds));
      let depth = exp(2.2 * holds + 8 * (drifts - 0.5) - 4.5 * swept);
      dose * (0.65 + 0.7 * dose) * depth^2 / (depth + 0.6 * (1.2 - dose))
  covered:
    type: expression
    in: {thickness: thickness, powder: powder, lint: lint, dose: dose}
    formula: 0.95 * (1 - exp(-thickness * (0.6 + 0.5 * powder + 30 * max(powder - 0.96, 0)) - 1.3 * dose * lint))

  tint: {type: constant, color: $color}
  tone:
    type: expression
    in: {under: source.albedo, tint: tint, powder: powder}
    formula: saturate(mix(tint, under, 0.08) * (0.96 + 0.08 * powder))
  dust: {type: surface, in: {albedo: tone}, roughness: 1}
  coated: {type: layer, in: {b: source, a: dust, mask: covered}, by: coat}
  # Thick dust fills the hollows that it lies in.
  heaped:
    type: expression
    in: {ground: source.elevation, covered: covered, rise: rise}
    formula: ground + covered^2 * (0.0001 + 0.3 * max(-rise, 0))
  dusty: {type: surface, in: {base: coated, elevation: heaped}}
  out: {type: output, in: dusty, doc: The dusty material}
  coverage: {type: output, in: covered, doc: White where dust hides the material}
layout:
  sample_blocks: [-386, 32]
  sample: [-386, 138]
  source: [-386, 236]
  everywhere: [882, 520]
  mask: [882, 642]
  nothing: [678, 642]
  dose: [726, 782]
  bends: [-386, 326]
  bend_size: [-396, 418]
  usual_bend: [-396, 520]
  pores: [-408, 642]
  rise: [464, 642]
  ledges: [-192, 520]
  spill: [-148, 642]
  holds: [-148, 782]
  drifts: [114, 782]
  powder: [56, 642]
  strokes: [260, 642]
  wipes: [318, 782]
  trails: [522, 782]
  lint: [538, 920]
  thickness: [318, 920]
  covered: [318, 1052]
  tint: [-408, 782]
  tone: [-408, 920]
  dust: [-408, 1052]
  coated: [-46, 1206]
  heaped: [158, 1206]
  dusty: [94, 1324]
  out: [94, 1422]
  coverage: [362, 1206]
