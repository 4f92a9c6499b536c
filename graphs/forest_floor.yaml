tilewright: 1
title: Forest floor
description: Fallen leaves and twigs, on last year's litter and damp soil.
size: 1024
seed: 6
params:
  leaves: {default: 0.7, min: 0.1, max: 1, doc: How many leaves have fallen this year}
  leaf_size: {default: 0.13, min: 0.08, max: 0.2, doc: Length of the largest leaf}
  decay: {default: 0.4, min: 0, max: 1, doc: How dark and spotted the leaves are}
  twigs: {default: 0.6, min: 0, max: 1, doc: How many twigs lie about}
  damp: {default: 0.3, min: 0, max: 1, doc: How wet and shiny it all is}
nodes:
  # Three stamps, from one subgraph.
  oak: {type: subgraph, file: "example:lib/leaf"}
  beech: {type: subgraph, file: "example:lib/leaf", width: 0.56, lobes: 9, cut: 0.06, taper: 0.85}
  willow: {type: subgraph, file: "example:lib/leaf", width: 0.36, lobes: 14, cut: 0.1, taper: 0.75}
  # One field crumples every leaf and bends every twig.
  crumple_x: {type: perlin, frequency: 15, octaves: 4, gain: 0.42}
  crumple_y: {type: perlin, frequency: 15, octaves: 4, gain: 0.42, seed: 1}
  crumple: {type: shuffle, in: {a: crumple_x, b: crumple_y}, channels: rg}
  blotches: {type: perlin, frequency: 40, octaves: 5, gain: 0.8, seed: 2}
  # The ground: crumbs of soil, under what is left of last year's leaves.
  crumbs: {type: worley, frequency: 70, octaves: 3, gain: 0.7}
  litter:
    type: scatter
    in: {source: oak, source2: beech, source3: willow}
    grid: 26
    jitter: 1
    size: 0.08
    vary_size: 0.75
    vary_value: 0
    lift: 0.6
    seed: 1
  rot:
    type: expression
    in: {litter: litter, blotch: blotches, id: litter.id}
    formula: "smoothstep(0.1, 0.2, litter) * smoothstep(0.38, 0.41, blotch + 0.2 * (id - 0.5))"
  ground:
    type: expression
    in: {crumbs: crumbs, litter: litter, rot: rot, swell: crumple_y}
    formula: "mix(0.1 - 0.14 * crumbs, 0.1 * litter - 0.04 * crumbs + 0.03, rot) + 0.3 * swell"
  ground_tone:
    type: expression
    in: {crumbs: crumbs, id: litter.id, rot: rot, blotch: blotches}
    formula: "mix(0.5 - 0.7 * crumbs, 0.15 + 0.6 * id, rot) + 1.2 * (blotch - 0.5)"
  humus:
    type: gradient_map
    in: ground_tone
    gradient: [[0, "#261b13"], [0.35, "#3f2c1b"], [0.65, "#573c22"], [1, "#755c3a"]]
  # This year's leaves. Lift stacks them, and uv tells each pixel where on its leaf it is.
  fall:
    type: scatter
    in: {source: oak, source2: beech, source3: willow, source4: oak}
    grid: 25
    jitter: 1
    amount: $leaves
    size: $leaf_size
    vary_size: 0.45
    vary_value: 0
    lift: 0.85
  stack:
    type: shuffle
    in: {a: fall, b: fall.id}
    red: a
    green: b
    blue: a.a
    channels: rgb
    kind: data
  leaf: {type: warp, in: {source: stack, by: crumple}, mode: vector, amount: 0.03}
  place:
    type: warp
    in: {source: fall.uv, by: crumple}
    mode: vector
    amount: 0.03
    filter: nearest
  # Veins, curl and colour are drawn after the scatter, so no two leaves are alike.
  veins:
    type: expression
    in: {uv: place}
    formula: |
      let across = 0.6 * abs(uv.g - 0.5);
      let side = abs(fract(8 * (uv.r - 0.9 * across) + 0.4 * step(0.5, uv.g)) - 0.5);
      max(exp(-80 * across), 0.6 * exp(-9 * side))
  canopy:
    type: expression
    in: {leaf: leaf, uv: place, veins: veins, crumple: crumple}
    formula: |
      let u = uv.r - 0.5;
      let v = 0.6 * (uv.g - 0.5);
      let curl = (uv.b - 0.35) * (0.7 * abs(v) + 2.5 * v * v + 0.7 * u * u);
      0.3 + 0.24 * leaf.r + curl + 0.7 * (leaf.g - 0.5) * v
        - 0.014 * veins + 0.25 * (crumple.r + crumple.g - 1)
  # The deeper a leaf lies, the older and browner it is.
  hue:
    type: expression
    in: {leaf: leaf, crumple: crumple, blotch: blotches}
    formula: |
      0.55 * leaf.g + 0.45 * leaf.r + 0.5 * (crumple.g - 0.5)
        + 0.5 * (blotch - 0.5) - 0.4 * ($decay - 0.4)
  autumn:
    type: gradient_map
    in: hue
    gradient:
      - [0.05, "#34231a"]
      - [0.3, "#55371e"]
      - [0.48, "#73431e"]
      - [0.6, "#795a36"]
      - [0.72, "#905926"]
      - [0.87, "#957343"]
      - [1, "#887438"]
  spotted:
    type: expression
    in: {color: autumn, veins: veins, blotch: blotches, uv: place}
    formula: |
      color * (0.8 + 0.3 * uv.b + 0.35 * veins * sign(uv.b - 0.35))
        * (1 - [0.4, 0.5, 0.55] * smoothstep(0.62, 0.74, blotch + 0.3 * $decay * uv.b))
  cover: {type: expression, in: {leaf: leaf}, formula: "smoothstep(0.3, 0.8, leaf.b)"}
  piled: {type: merge, in: {b: ground, a: canopy, mask: cover}}
  heap: {type: blur, in: piled, sigma: 0.6px}
  leafy: {type: merge, in: {b: humus, a: spotted, mask: cover}}
  # A twig is a tube with one fork.
  twig_canvas: {type: resize, in: blotches, size: [400, 128]}
  twig:
    type: expression
    in: {canvas: twig_canvas}
    formula: |
      let v = (y - 0.5) / aspect;
      let stem = (v - 0.03 * abs(x - 0.4) - 0.008 * sin(17 * x)) / (0.024 - 0.012 * x);
      let fork = (v + 0.5 * (x - 0.4)) / 0.011;
      let tube = max((1 - stem ^ 2) * step(abs(x - 0.5), 0.48),
        0.6 * (1 - fork ^ 2) * step(abs(x - 0.54), 0.14));
      let h = 0.7 + 0.3 * sqrt(tube);
      [h, h, h, smoothstep(0, 0.3, tube)]
  sticks:
    type: scatter
    in: twig
    grid: 7
    jitter: 1
    amount: $twigs
    size: 0.38
    vary_size: 0.7
    vary_value: 0.35
    seed: 2
  bent: {type: warp, in: {source: sticks, by: crumple}, mode: vector, amount: 0.02}
  # Twigs lie at about the height of the top leaves, so they dip in and out of them.
  raised:
    type: expression
    in: {twigs: bent, blotch: blotches}
    formula: twigs.r * twigs.a * (0.56 + 0.14 * blotch)
  layered: {type: height_blend, in: {b: heap, a: raised}, softness: 0.02}
  twig_bark:
    type: gradient_map
    in: blotches
    gradient: [[0.3, "#3c2d20"], [0.52, "#6b5741"], [0.7, "#958a70"]]
  albedo: {type: merge, in: {b: leafy, a: twig_bark, mask: layered.coverage}}
  roughness:
    type: expression
    in: {cover: cover, uv: place, blotch: blotches, twig: layered.coverage}
    formula: 0.82 - cover * (1 - twig) * (0.1 + 0.17 * uv.b) - 0.45 * $damp + 0.3 * blotch
  material:
    type: material
    in: {albedo: albedo, height: layered.height, roughness: roughness}
    depth: 0.05
    shape: plane
    light_elevation: 40
    exposure: 0.2
notes:
  stamps: {text: Stamps, backdrop: true, at: [209, 14], size: [612, 120], color: "#4f86c6"}
  noise: {text: Noise, backdrop: true, at: [1060, 14], size: [414, 322], color: "#8a8fa3"}
  ground: {text: Ground, backdrop: true, at: [125, 378], size: [408, 586], color: "#6fa64f"}
  leaves: {text: Fallen leaves, backdrop: true, at: [563, 184], size: [469, 464], color: "#4f86c6"}
  colour: {text: Leaf colour, backdrop: true, at: [561, 690], size: [218, 606], color: "#d1a03f"}
  heap: {text: Heap, backdrop: true, at: [808, 690], size: [425, 412], color: "#3fa7a0"}
  twigs: {text: Twigs, backdrop: true, at: [1262, 394], size: [221, 716], color: "#4f86c6"}
  finish: {text: Finish, backdrop: true, at: [807, 1152], size: [450, 420], color: "#9a72c9"}
layout:
  oak: [719, 90]
  beech: [515, 90]
  willow: [311, 90]
  crumple_x: [1165, 90]
  crumple_y: [1369, 90]
  crumple: [1165, 276]
  blotches: [1372, 276]
  crumbs: [227, 596]
  litter: [400, 470]
  rot: [431, 596, hide_inputs]
  ground: [431, 794, hide_inputs]
  ground_tone: [227, 794, hide_inputs]
  humus: [227, 920]
  fall: [719, 276]
  stack: [719, 470]
  leaf: [719, 596]
  place: [930, 470]
  veins: [930, 596]
  canopy: [918, 794, hide_inputs]
  hue: [677, 794, hide_inputs]
  autumn: [677, 920]
  spotted: [677, 1058, hide_inputs]
  cover: [1131, 794]
  piled: [918, 920]
  heap: [918, 1058]
  leafy: [663, 1244]
  twig_canvas: [1372, 470]
  twig: [1372, 596]
  sticks: [1372, 794]
  bent: [1372, 920, hide_inputs]
  raised: [1372, 1058, hide_inputs]
  layered: [1136, 1244]
  twig_bark: [912, 1244]
  albedo: [912, 1398]
  roughness: [1134, 1398, hide_inputs]
  material: [912, 1512]
