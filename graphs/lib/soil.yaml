tilewright: 2
title: Soil
description: Plain bare earth to layer with, from trodden flat to crumbly, with a little grit.
size: 1024
params:
  color: {default: "#6b5540", doc: Colour of the earth}
  roughness: {default: 0.92, min: 0.2, max: 1, doc: From slick mud to dry}
  clods: {default: 0.6, min: 0, max: 1, doc: From trodden flat to freshly dug}
  stones: {default: 0.4, min: 0, max: 1, doc: How many small stones lie in it}
nodes:
  ground: {type: perlin, frequency: 6, octaves: 7, gain: 0.56}
  # Clods are made of crumbs, and those of smaller crumbs.
  cells: {type: worley, frequency: 24, octaves: 4, lacunarity: 2.3, gain: 0.55, seed: 1}
  grit: {type: perlin, frequency: 60, octaves: 5, gain: 0.8, seed: 2}
  crumbs: {type: warp, in: {source: cells, by: grit}, mode: direction, angle: 40, amount: 0.018}
  earth:
    type: expression
    in: {ground: ground, gaps: crumbs, grit: grit}
    formula: >-
      let loose = $clods * (0.3 + smoothstep(0.35, 0.65, ground));
      saturate(0.15 + 0.6 * ground + 0.55 * loose * (0.5 - gaps) + 0.09 * grit)
  chip: {type: shape, shape: polygon, sides: 5, size: [0.95, 0.7], round: 0.4, bevel: 0.8}
  stones:
    type: scatter
    in: chip
    grid: 48
    jitter: 1
    amount: =0.6 * $stones
    size: 0.017
    vary_size: 0.85
    vary_value: 0.5
  height:
    type: expression
    in: {earth: earth, stones: stones}
    formula: saturate(earth + 0.16 * stones)
  # What stands out dries first, and is paler.
  albedo:
    type: expression
    in: {earth: earth, gaps: crumbs, grit: grit, stones: stones, id: stones.id}
    formula: >-
      let soil = $color * (0.57 + 0.4 * earth + 0.65 * grit - 0.4 * $clods * gaps);
      let stone = [0.56, 0.53, 0.48] * (0.2 + 0.6 * id + 0.5 * grit);
      clamp(mix(soil, stone, 0.7 * smoothstep(0.15, 0.5, stones)), 0.12, 0.94)
  sheen: {type: levels, in: grit, out_black: $roughness, out_white: =0.88 * $roughness}
  soil: {type: surface, in: {albedo: albedo, height: height, roughness: sheen}, depth: 0.022}
  out: {type: output, in: soil, doc: The material}
layout:
  ground: [58, 90]
  cells: [262, 0]
  grit: [466, 0]
  crumbs: [262, 90]
  earth: [58, 204]
  chip: [479, 90]
  stones: [479, 204]
  height: [483, 342]
  albedo: [58, 342]
  sheen: [279, 342]
  soil: [279, 440]
  out: [279, 530]
