tilewright: 2
title: Snow
description: Snow that fills hollows, lines ledges and rounds the relief, with a powdery edge and glints.
size: 1024
params:
  amount: {default: 0.5, min: 0, max: 1, doc: From a dusting to a blanket}
  wall:
    default: 0
    min: 0
    max: 1
    doc: "0 is ground, where it fills hollows. 1 is a wall, where it lines ledges"
  thickness: {default: 0.008, min: 0, max: 0.03, doc: "Depth of a blanket, as a share of the width"}
  drifts: {default: 0.5, min: 0, max: 1, doc: How much the wind has heaped it and swept it}
  scale: {default: 1, min: 0.25, max: 3, doc: Size of the drifts}
  color: {default: "#eaedf0", doc: Colour of the snow, group: Look}
  sparkle: {default: 0.5, min: 0, max: 1, doc: How many crystals glint, group: Look}
  thaw: {default: 0.4, min: 0, max: 1, doc: How wet the surface is beside the snow, group: Look}
nodes:
  sample_height: {type: bricks}
  sample: {type: surface, in: {height: sample_height}, color: "#7a5a48", depth: 0.01}
  source: {type: input, in: sample, doc: The material to snow on}
  everywhere: {type: constant, color: 1}
  mask: {type: input, in: everywhere, doc: White where snow may lie}

  clouds: {type: perlin, frequency: [=5 / $scale, =8 / $scale], octaves: 4, gain: 0.58, seed: 21}
  # The broadest patches would give the repeat away from afar.
  wind: {type: highpass, in: clouds, sigma: =0.06 * $scale, gain: 1.15}
  # Stretched, so that a shallow relief steers as well as a deep one.
  # The noise keeps the grain of a nearly flat surface from being stretched into ravines.
  uneven:
    type: expression
    in: {ground: source.elevation, wind: wind}
    formula: ground - 0.002 * wind
  relief: {type: levels, in: uneven, auto: true, clip: 0.02}
  surroundings: {type: blur, in: relief, sigma: 0.02}
  # A ledge is where the wall below stands further out. Snow hangs a little over its lip.
  below: {type: directional_blur, in: relief, length: 0.025, angle: 90, falloff: trail}
  step:
    type: expression
    in: {relief: relief, below: below}
    formula: "3 * max(below - relief, -0.08)"
  ledges: {type: transform, in: step, translate: [0, 0.003], filter: linear}
  shelter:
    type: expression
    in: {relief: relief, around: surroundings, ledges: ledges}
    formula: mix(min(around - relief, 0.42) - 0.3 * around, ledges, $wall)
  settled: {type: blur, in: shelter, sigma: [0.003, 0.002]}
  lumps: {type: perlin, frequency: 29, octaves: 4, lacunarity: 2.3, gain: 0.95, seed: 22}
  crystals: {type: white, seed: 23}
  fall:
    type: expression
    in: {shelter: settled, wind: wind, lumps: lumps}
    formula: shelter + (0.3 + 2.4 * $drifts) * (1 - 0.6 * $wall) * wind + 0.45 * lumps
  ranked: {type: levels, in: fall, auto: true, clip: 0.16, clamp: false, out_black: -1}
  # Above 0 on the share that amount asks for: the logarithm undoes the bell curve.
  load:
    type: expression
    in: {ranked: ranked, allowed: mask}
    formula: >-
      let share = clamp((1 - 0.4 * $wall) * $amount^1.35 * allowed, 1e-9, 0.999);
      clamp(ranked, -3, 4) + 0.6 * log(share / (1 - share))
  # Thin snow lets the ground through, and loose grains catch in the pores beyond its edge.
  pores: {type: blur, in: relief, sigma: 0.002}
  cover:
    type: expression
    in: {load: load, lumps: lumps, crystals: crystals, relief: relief, pores: pores}
    formula: >-
      let caught = 2 * (lumps - 0.5) + 0.8 * (crystals - 0.5) + clamp(16 * (pores - relief), -0.45, 0.45);
      let powder = smoothstep(-2.2, 0, load) * saturate(caught + 0.28);
      max(smoothstep(-0.4, 0.35, load + 0.5 * caught), 0.75 * powder)

  # Snow fills the hollows, heaps up, and slumps into round shapes.
  fill: {type: blur, in: source.elevation, sigma: 0.014}
  heaped:
    type: expression
    in: {ground: source.elevation, fill: fill, load: load, wind: wind}
    formula: >-
      let body = 1 - exp(-(0.4 + 1.4 * $amount) * max(load, 0));
      let filled = mix(ground, max(fill, mix(ground, fill, 0.6)), smoothstep(-0.3, 1, load));
      filled + $thickness * body * (0.5 * $wall + $amount * (0.3 + 2.4 * $drifts * wind))
  rounded: {type: blur, in: heaped, sigma: 0.0035}
  # It is 0 where no snow lies, so that it adds no depth when there is none.
  top:
    type: expression
    in: {rounded: rounded, ground: source.elevation, load: load, lumps: lumps, crystals: crystals}
    formula: >-
      let grain = 0.0014 * (lumps - 0.5) / (1 + 0.8 * max(load, 0)) + 0.00015 * crystals;
      let surface = mix(max(rounded, ground), rounded, smoothstep(0.2, 1, load)) + grain;
      (load > -2.2) * max(mix(ground, surface, smoothstep(-0.1, 0.7, load)), 0)
  white:
    type: expression
    in: {under: source.albedo, load: load, crystals: crystals}
    formula: >-
      let packed = mix([0.86, 0.88, 0.91], [0.95, 0.96, 0.975], smoothstep(-0.2, 1.2, load));
      $color * (crystals > 1 - 0.03 * $sparkle ? 1 : packed)
  glints:
    type: expression
    in: crystals
    formula: "a > 1 - 0.03 * $sparkle ? 0.15 : 0.75 - 0.2 * a"
  snow: {type: surface, in: {albedo: white, roughness: glints, elevation: top}, depth: 0}

  # Meltwater darkens the surface beside the snow.
  wet: {type: expression, in: load, formula: "$thaw * smoothstep(-1.2, -0.2, a)"}
  darkened:
    type: expression
    in: {under: source.albedo, wet: wet}
    formula: mix(under, min(under, 0.06 + 0.5 * under), wet)
  glossed:
    type: expression
    in: {under: source.roughness, wet: wet}
    formula: mix(under, min(under, 0.3), wet)
  thawed:
    type: surface
    in: {base: source, albedo: darkened, roughness: glossed}
  snowed: {type: layer, in: {b: thawed, a: snow, mask: cover}, by: mask}
  out: {type: output, in: snowed, doc: The material under snow}
  coverage: {type: output, in: cover, doc: White where snow lies}
layout:
  sample_height: [306, 0]
  sample: [306, 98]
  source: [306, 196]
  everywhere: [849, 940]
  mask: [849, 1030]
  wind: [541, 196]
  uneven: [541, 310]
  relief: [541, 400]
  surroundings: [645, 662]
  below: [849, 482]
  step: [849, 572]
  ledges: [849, 662]
  shelter: [645, 752]
  settled: [645, 842]
  lumps: [1057, 842]
  crystals: [790, 1324]
  fall: [645, 940]
  ranked: [645, 1030]
  load: [645, 1120]
  pores: [1039, 1324]
  cover: [1039, 1438]
  fill: [437, 1120]
  heaped: [541, 1234]
  rounded: [541, 1324]
  top: [541, 1438]
  white: [292, 1438]
  glints: [790, 1438]
  snow: [541, 1544]
  wet: [229, 1324]
  darkened: [-116, 1438]
  glossed: [88, 1438]
  thawed: [88, 1544]
  snowed: [88, 1658]
  out: [88, 1756]
  coverage: [1039, 1544]
  clouds: [541, 98]
