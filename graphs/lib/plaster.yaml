tilewright: 2
title: Plaster
description: Plain lime plaster to layer with, laid on by trowel, with sand showing between the strokes.
size: 1024
params:
  color: {default: "#c9c3b6", doc: Colour of the plaster}
  roughness: {default: 0.85, min: 0.2, max: 1, doc: From burnished to chalky}
  trowel: {default: 0.5, min: 0, max: 1, doc: How plainly the strokes show}
  sand: {default: 0.5, min: 0, max: 1, doc: From a fine skim to a coarse render}
nodes:
  # Each stroke is a tilted blade's sweep, which ends in a ridge where it is the highest.
  blade: {type: shape, size: [0.95, 0.6], bevel: 0.12, profile: smooth}
  stroke: {type: expression, in: {blade: blade}, formula: blade * (1.2 - y)}
  strokes:
    type: scatter
    in: stroke
    grid: 10
    jitter: 1
    size: 0.34
    vary_size: 0.5
    vary_value: 0.2
  clouds: {type: perlin, frequency: 7, octaves: 7, gain: 0.62, seed: 1}
  dragged: {type: warp, in: {source: strokes, by: clouds}, mode: direction, angle: 50, amount: 0.09}
  grit: {type: perlin, frequency: 170, octaves: 3, gain: 0.8, seed: 2}
  # The blade presses the high parts smooth, and misses the low ones.
  open:
    type: expression
    in: {strokes: dragged, clouds: clouds}
    formula: 0.25 + 0.75 * smoothstep(0.95, 0.7, 0.5 * strokes + clouds)
  height:
    type: expression
    in: {strokes: dragged, clouds: clouds, grit: grit, open: open}
    formula: 0.25 + 0.5 * clouds + 0.7 * $trowel * (strokes - 0.7) + 0.6 * $sand * open * (grit - 0.55)
  albedo:
    type: expression
    in: {clouds: clouds, strokes: dragged, grit: grit, open: open}
    formula: >-
      let tone = 0.16 * (clouds - 0.5) + 0.12 * $trowel * (strokes - 0.7) + 0.35 * $sand * open * (grit - 0.55);
      clamp($color * (1 + tone), 0.12, 0.94)
  sheen: {type: levels, in: open, out_black: =0.85 * $roughness, out_white: $roughness}
  bounded: {type: clamp, in: height}
  plaster: {type: surface, in: {albedo: albedo, height: bounded, roughness: sheen}, depth: 0.005}
  out: {type: output, in: plaster, doc: The material}
layout:
  blade: [329, 0]
  stroke: [329, 90]
  strokes: [329, 196]
  clouds: [542, 196]
  dragged: [329, 302]
  grit: [445, 408]
  open: [649, 408]
  height: [572, 530]
  albedo: [351, 530]
  sheen: [776, 620]
  bounded: [572, 620]
  plaster: [572, 718]
  out: [572, 808]
