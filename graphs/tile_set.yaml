tilewright: 2
title: Tiles for a 2D game
description: One patch of gravel becomes 16 tiles of 128 pixels that join in any legal order, so a level never repeats.
size: 512
params:
  span: {default: 0.4, min: 0.25, max: 1, doc: How much of the gravel one tile shows}
nodes:
  gravel: {type: subgraph, file: "example:gravel"}
  # The cuts are found once, on the height, so they run between the stones of every map.
  tiles: {type: tile_set, in: gravel, span: $span}
  lit:
    type: subgraph
    file: "example:lib/relief"
    in: {height: tiles.height, color: tiles.albedo}
    depth: 0.012
  out: {type: write, in: lit, file: tile_set.png}
  # Enable this for a file a tile, and a tile set for the map editor Tiled.
  for_tiled: {type: write_tiles, in: lit, file: tiles/gravel.png, disabled: true}
