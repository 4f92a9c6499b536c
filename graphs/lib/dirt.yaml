tilewright: 2
title: Dirt
description: Weathering by grime that stains a material's pores and corners, and cakes in its hollows.
params:
  amount: {default: 0.5, min: 0, max: 1, doc: From clean to filthy}
  color: {default: "#453828", doc: Colour of the dirt}
  caking: {default: 0.5, min: 0, max: 1, doc: From a thin stain to a crust that fills the hollows}
  patchiness: {default: 0.5, min: 0, max: 1, doc: From every hollow alike to dirty and clean areas}
  spread: {default: 0.012, min: 0.003, max: 0.05, doc: Size of the hollows that dirt seeks}
nodes:
  sample_blocks: {type: bricks, rows: 6, columns: 3, mortar: 0.012, bevel: 0.008}
  sample: {type: surface, in: {height: sample_blocks}, color: "#b8b0a4", depth: 0.012}
  source: {type: input, in: sample, doc: The material to weather}
  everywhere: {type: constant, color: 1}
  mask: {type: input, in: everywhere, doc: Where dirt may settle}
  # A grey mask lowers the amount, so that its edge follows the relief and is no plain fade.
  nothing: {type: constant, color: 0}
  dose: {type: expression, in: {a: nothing, mask: mask}, formula: a + $amount}

  # How far a point lies below its surroundings, near and far. Dividing by what is usual
  # there makes wood grain count as much as deep joints.
  near: {type: blur, in: source.elevation, sigma: 0.002}
  far: {type: blur, in: near, sigma: $spread}
  dip:
    type: expression
    in: {ground: source.elevation, near: near, far: far}
    formula: far + near - 2 * ground
  dip_size: {type: expression, in: dip, formula: abs(a)}
  usual_dip: {type: blur, in: dip_size, sigma: $spread}
  # Grime also creeps out of deep joints, over the faces beside them.
  hollows:
    type: expression
    in: {dip: dip, usual: usual_dip}
    formula: dip / (abs(dip) + 1.3 * usual + 0.0001) + 0.55 * usual / (usual + 0.00018) - 0.42

  # One field says how dirty a point is. The stain, the crust and the crumbs are levels of it.
  patches: {type: perlin, frequency: 7, octaves: 6, gain: 0.85, seed: 11}
  grit: {type: perlin, frequency: 170, octaves: 3, gain: 1.2, seed: 12}
  specks: {type: worley, frequency: 80, seed: 13}
  soiling:
    type: expression
    in: {hollows: hollows, patches: patches, grit: grit, dose: dose}
    formula: >-
      0.8 * hollows + (1 + 4 * $patchiness) * (patches - 0.5) + 0.9 * (grit - 0.5) + dose * (1.2 - 0.42 * dose) - 0.8
  crust:
    type: expression
    in: {soiling: soiling, specks: specks, grit: grit, dose: dose}
    formula: >-
      let crumbs = smoothstep(0, 0.12, 0.26 + 0.35 * soiling + 1.6 * (grit - 0.55) - specks);
      max(smoothstep(0, 0.25, soiling + 0.4 * $caking - 0.2), 0.85 * crumbs) * saturate(5 * dose)
  covered:
    type: expression
    in: {soiling: soiling, crust: crust, dose: dose}
    formula: mix(0.66 * smoothstep(-0.8, 0.2, soiling) * saturate(2.5 * dose), 0.97, crust)

  # A stain darkens what is under it. A crust hides it, and dries paler where it is thick.
  earth: {type: constant, color: $color}
  tone:
    type: expression
    in: {under: source.albedo, earth: earth, crust: crust, soiling: soiling, grit: grit}
    formula: >-
      let dried = earth * (1.6 * grit + 1.1 * $caking * smoothstep(0.1, 0.9, soiling));
      saturate(mix(earth * (0.35 + 1.2 * under), dried, crust))
  dirt: {type: surface, in: {albedo: tone}, roughness: 0.95}
  coated: {type: layer, in: {b: source, a: dirt, mask: covered}, by: coat}
  filled:
    type: expression
    in: {ground: source.elevation, dip: dip, crust: crust, grit: grit}
    formula: ground + $caking * crust * (0.4 * max(dip, 0) + 0.0026 * (grit - 0.3))
  dirty: {type: surface, in: {base: coated, elevation: filled}}
  out: {type: output, in: dirty, doc: The dirty material}
  coverage: {type: output, in: covered, doc: White where dirt hides the material}
layout:
  sample_blocks: [-129, 32]
  sample: [-129, 130]
  source: [-129, 228]
  everywhere: [691, 596]
  mask: [691, 678]
  nothing: [487, 678]
  dose: [487, 776]
  near: [-129, 326]
  far: [-129, 408]
  dip: [-129, 506]
  dip_size: [-129, 596]
  usual_dip: [-129, 678]
  hollows: [-129, 776]
  patches: [75, 776]
  grit: [279, 776]
  specks: [95, 890]
  soiling: [-129, 890]
  crust: [95, 996]
  covered: [113, 1118]
  earth: [-122, 996]
  tone: [-122, 1118]
  dirt: [-122, 1216]
  coated: [-122, 1322]
  filled: [317, 1118]
  dirty: [-122, 1428]
  out: [-122, 1518]
  coverage: [113, 1216]
