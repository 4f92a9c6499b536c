tilewright: 2
title: Guess roughness
description: A plausible roughness for a photographed surface. Hollows and fine grain are rougher, and glints smoother.
size: 1024
params:
  level: {default: 0.75, min: 0, max: 1, doc: "The typical roughness, from polished to matt"}
  contrast: {default: 0.5, min: 0, max: 1, doc: How much it varies over the surface}
  dark_is_rough:
    default: true
    doc: "On for dirt and pores. Off where dark means wet, oily or polished"
nodes:
  stones: {type: subgraph, file: "example:lib/soil"}
  albedo: {type: input, in: stones.albedo, doc: "The colour, with the light taken out"}
  height: {type: input, in: stones.height, doc: "The height, with white on top"}
  photo: {type: input, in: albedo, doc: "The colour as photographed, which still has its glints"}
  # Logarithms make each cue a ratio, so a dark surface varies as much as a light one.
  lightness: {type: expression, in: {albedo: albedo}, formula: "log(max(albedo.luma, 0) + 0.1)"}
  tone: {type: highpass, in: lightness, sigma: 0.25, base: zero}
  fine: {type: highpass, in: lightness, sigma: 0.0015, base: zero}
  specks: {type: expression, in: {fine: fine}, formula: "min(abs(fine), 0.15)"}
  grainy: {type: blur, in: specks, sigma: 0.004}
  grain: {type: highpass, in: grainy, sigma: 0.25, base: zero}
  raised: {type: highpass, in: height, sigma: 0.03, base: zero}
  # A glint is a small white spot that went with the light.
  white: {type: luminance, in: photo, mode: min}
  spots: {type: highpass, in: white, sigma: 0.008, base: zero}
  glints:
    type: expression
    in: {white: white, spots: spots, albedo: albedo}
    formula: >-
      let lost = white.luma - min(albedo.r, albedo.g, albedo.b);
      smoothstep(0.65, 0.95, white.luma) * smoothstep(0.15, 0.4, spots.luma) * smoothstep(0.03, 0.2, lost)
  # The cues shift the odds, so the result stays inside 0 to 1 and centred on the level.
  guess:
    type: expression
    in: {tone: tone, grain: grain, raised: raised, glints: glints}
    formula: >-
      let cues = ($dark_is_rough ? -1.2 : 1.2) * tone + 14 * grain - 3 * raised.luma;
      let shift = 2 * $contrast * (cues / sqrt(1 + cues * cues) - 1.5 * glints.luma);
      let odds = $level * exp(shift);
      odds / (odds + 1 - $level)
  out: {type: output, in: guess, doc: The roughness}
layout:
  stones: [560, 0]
  albedo: [280, 140]
  height: [1120, 140]
  photo: [620, 280]
  lightness: [140, 280]
  tone: [0, 420]
  fine: [280, 420]
  specks: [280, 540]
  grainy: [280, 660]
  grain: [280, 780]
  raised: [1120, 780]
  white: [620, 420]
  spots: [760, 560]
  glints: [760, 780]
  guess: [560, 940]
  out: [560, 1060]
