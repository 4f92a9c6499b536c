tilewright: 2
title: Plastic
description: Plain moulded plastic to layer with, from smooth to the pebbled grain of a tool case.
size: 1024
params:
  color: {default: "#b8442f", doc: Colour of the plastic}
  roughness: {default: 0.38, min: 0.05, max: 0.9, doc: From glossy to matt}
  grain: {default: 0.5, min: 0, max: 1, doc: Depth of the grain that is etched into the mould}
nodes:
  pebbles: {type: worley, frequency: 130, distance: squared}
  # Plastic sinks a little as it cools, which makes its reflections waver.
  sinks: {type: perlin, frequency: 6, octaves: 2, seed: 1}
  height:
    type: expression
    in: {pebbles: pebbles, sinks: sinks}
    formula: 0.6 * sinks + 0.4 * $grain * smoothstep(0.7, 0, pebbles)
  # Handling polishes the tops of the grain.
  handling: {type: perlin, frequency: 8, octaves: 6, gain: 0.7, seed: 2}
  sheen:
    type: expression
    in: {handling: handling, pebbles: pebbles}
    formula: saturate($roughness * (0.75 + 0.4 * handling + 0.4 * $grain * pebbles))
  plastic: {type: surface, in: {height: height, roughness: sheen}, color: $color, depth: 0.0012}
  out: {type: output, in: plastic, doc: The material}
layout:
  pebbles: [265, 0]
  sinks: [469, 0]
  height: [265, 90]
  handling: [61, 0]
  sheen: [61, 90]
  plastic: [265, 196]
  out: [265, 286]
