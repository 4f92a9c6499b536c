tilewright: 2
params:
  amount: 3
nodes:
  source: {type: input}
  strong: {type: subgraph, file: "group:punch", in: source, gain: $amount}
  other: {type: subgraph, file: "group:punch", in: {source: strong.lifted}, seed: 2}
  out: {type: output, in: other.speckled}
groups:
  punch:
    params:
      gain: 0.8
    nodes:
      source: {type: input}
      harder: {type: contrast, in: source, amount: $gain}
      grain: {type: subgraph, file: "group:grain"}
      mixed: {type: merge, in: {b: harder, a: grain}, mix: 0.5}
      speckled: {type: output, in: mixed}
      lifted: {type: output, in: harder}
  grain:
    nodes:
      clouds: {type: perlin}
