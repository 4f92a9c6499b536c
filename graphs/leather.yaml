tilewright: 1
title: Quilted leather
description: Full-grain hide with pebbles, pores and creases, quilted or plain, and scuffed by use.
size: 1024
seed: 5
params:
  dye: {default: "#5f351f", doc: Colour of the leather, group: Colours}
  thread: {default: "#bfa57c", doc: Colour of the stitches, group: Colours}
  quilting:
    default: 0.8
    min: 0
    max: 1
    doc: "How thick the padding is. At 0 the hide is plain, with no stitches"
    group: Hide
  grain: {default: 90, min: 45, max: 130, doc: Pebbles across the width, group: Hide}
  creases: {default: 0.5, min: 0, max: 1, doc: Depth of the creases, group: Age}
  wear: {default: 0.5, min: 0, max: 1, doc: How scuffed the finish is, group: Age}
nodes:
  # Quilting: two sets of slanted waves, each 0 on its seams. One counts the stitches along the other.
  slack: {type: perlin, frequency: 5, octaves: 3, gain: 0.4, seed: 4}
  rising:
    type: waves
    in: slack
    shape: triangle
    frequency: 4.24
    angle: 45
    phase: 0.3
    distortion: 0.08
  falling:
    type: waves
    in: slack
    shape: triangle
    frequency: 4.24
    angle: -45
    phase: 0.1
    distortion: 0.08
  padding:
    type: expression
    in: {rising: rising, falling: falling}
    formula: (1 - exp(-3.5 * rising)) * (1 - exp(-3.5 * falling))
  stitches:
    type: expression
    in: {rising: rising, falling: falling}
    formula: |
      let arch = abs(sin(6 * pi * max(rising, falling)));
      sqrt(arch ^ 0.6 - 0.3 - (min(rising, falling) / 0.026) ^ 2) * step(0.01, $quilting)
  # The thread gathers the hide into puckers across each seam.
  across_rising:
    type: scratches
    count: 900
    length: 0.11
    width: 0.008
    angle: 45
    spread: 12
    seed: 3
  across_falling:
    type: scratches
    count: 900
    length: 0.11
    width: 0.008
    angle: -45
    spread: 12
    seed: 4
  gathers:
    type: expression
    in: {rising: rising, falling: falling, tucks: across_rising, pleats: across_falling}
    formula: tucks * exp(-4.5 * rising) + pleats * exp(-4.5 * falling)
  puckers: {type: blur, in: gathers, sigma: 2.5px}
  # The grain: pebbles with rounded shoulders, a finer net over them, and hair pores.
  cells: {type: worley, frequency: $grain, feature: f2-f1, jitter: 0.9}
  swirl: {type: perlin, frequency: 12, octaves: 5, gain: 0.55}
  skin: {type: warp, in: {source: cells, by: swirl}, amount: 0.003, smoothing: 2.5px, angle: 40}
  fine: {type: worley, frequency: [150, 190], feature: f2-f1, seed: 1}
  pores: {type: worley, frequency: 170, seed: 2}
  grooves:
    type: expression
    in: {skin: skin, fine: fine, swirl: swirl}
    formula: 1 - exp(-4.2 * skin) * saturate(2 * swirl - 0.2) - 0.25 * exp(-5 * fine)
  pebbles: {type: blur, in: grooves, sigma: 0.6px}
  # Creases: long ones where the hide is bent, and a web of short ones across them.
  long:
    type: scratches
    count: 380
    length: 0.4
    width: 0.004
    angle: 20
    spread: 24
    bend: 60
    variety: 0.55
  short:
    type: scratches
    count: 1300
    length: 0.14
    width: 0.003
    angle: 115
    spread: 35
    variety: 0.6
    seed: 1
  web: {type: worley, frequency: [22, 32], feature: f2-f1, seed: 3}
  lines:
    type: expression
    in: {long: long, short: short, web: web, slack: slack}
    formula: |
      2 * slack * max(0.8 * long, 0.45 * short,
        0.42 * exp(-16 * web) * smoothstep(0.35, 0.6, slack))
  wander: {type: warp, in: {source: lines, by: swirl}, mode: direction, angle: 70, amount: 0.035}
  # Pushed down the pebbles' slopes, a crease runs between them.
  folds: {type: warp, in: {source: wander, by: pebbles}, amount: 0.0014, smoothing: 1.5px}
  valleys: {type: blur, in: folds, sigma: 5px}
  surface:
    type: expression
    in: {pebbles: pebbles, folds: folds, valleys: valleys, pores: pores}
    formula: |
      0.5 + 0.16 * pebbles - $creases * (0.25 * folds + 1.2 * valleys)
        - 0.05 * smoothstep(0.3, 0.05, pores)
  cushion:
    type: expression
    in: {padding: padding, puckers: puckers, slack: slack, stitch: stitches}
    formula: |
      0.55 + $quilting * (0.65 * (padding - 0.55) - 0.3 * puckers)
        + 0.2 * (slack - 0.5) + 0.1 * stitch
  height:
    type: expression
    in: {cushion: cushion, surface: surface}
    formula: cushion + 0.26 * (surface - 0.5)
  # Dye and dirt gather in the hollows. Use rubs the finish off what stands proud.
  cavity: {type: highpass, in: surface, sigma: 9px, gain: 3.5}
  patches: {type: perlin, frequency: 9, octaves: 7, gain: 0.82, seed: 2}
  rubbed:
    type: expression
    in: {patches: patches, cushion: cushion}
    formula: patches + 0.45 * (cushion - 0.6)
  marks: {type: scratches, count: 260, length: 0.12, width: 0.0014, bend: 60, seed: 2}
  scuffs:
    type: expression
    in: {rubbed: rubbed, cavity: cavity, marks: marks}
    formula: |
      $wear * saturate(smoothstep(0.52, 0.85, rubbed + 0.5 * (cavity - 0.5)) + 1.6 * marks * cavity)
  dyed: {type: constant, color: $dye}
  hide:
    type: expression
    in: {dye: dyed, cavity: cavity, rubbed: rubbed, scuffs: scuffs}
    formula: |
      mix(dye * (0.25 + 0.55 * cavity + 0.85 * rubbed), 0.8 * dye + [0.33, 0.27, 0.18], scuffs)
  yarn: {type: grade, in: patches, gain: 1.7, tint: $thread}
  sewn: {type: threshold, in: stitches, level: 0.3, softness: 0.5}
  albedo: {type: merge, in: {b: hide, a: yarn, mask: sewn}}
  roughness:
    type: expression
    in: {cavity: cavity, scuffs: scuffs, swirl: swirl, sewn: sewn}
    formula: mix(0.48 - 0.3 * cavity + 0.35 * scuffs + 0.2 * swirl, 0.85, sewn)
  material:
    type: material
    in: {albedo: albedo, height: height, roughness: roughness}
    depth: 0.024
    light_elevation: 48
notes:
  quilting: {text: Quilting, backdrop: true, at: [877, 14], size: [824, 592], color: "#4f86c6"}
  grain: {text: Grain, backdrop: true, at: [440, 148], size: [408, 450], color: "#8a8fa3"}
  creases: {text: Creases, backdrop: true, at: [474, 640], size: [612, 544], color: "#c8694a"}
  relief: {text: Relief, backdrop: true, at: [465, 1218], size: [408, 274], color: "#3fa7a0"}
  scuffs: {text: Scuffs, backdrop: true, at: [29, 1246], size: [408, 372], color: "#c8694a"}
  colour: {text: Colour, backdrop: true, at: [117, 1652], size: [616, 340], color: "#d1a03f"}
  finish: {text: Finish, backdrop: true, at: [318, 2026], size: [209, 270], color: "#9a72c9"}
layout:
  slack: [1191, 90]
  rising: [987, 224]
  falling: [1191, 224]
  padding: [987, 428]
  stitches: [1191, 428]
  across_rising: [1395, 224]
  across_falling: [1599, 224]
  gathers: [1395, 322]
  puckers: [1395, 428]
  cells: [542, 224]
  swirl: [746, 224]
  skin: [542, 322]
  fine: [746, 322]
  pores: [746, 554]
  grooves: [542, 428]
  pebbles: [542, 554]
  long: [576, 716]
  short: [780, 716]
  web: [984, 716]
  lines: [576, 834, hide_inputs]
  wander: [576, 952, hide_inputs]
  folds: [576, 1050]
  valleys: [576, 1140]
  surface: [576, 1322, hide_inputs]
  cushion: [987, 554, hide_inputs]
  height: [771, 1440, hide_inputs]
  cavity: [567, 1440]
  patches: [131, 1322]
  rubbed: [131, 1440, hide_inputs]
  marks: [335, 1440]
  scuffs: [335, 1566]
  dyed: [219, 1728]
  hide: [219, 1834]
  yarn: [423, 1834]
  sewn: [631, 1834]
  albedo: [219, 1940]
  roughness: [423, 2130, hide_inputs]
  material: [423, 2236]
