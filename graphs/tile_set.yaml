tilewright: 2
title: Tiles for a 2D game
description: One patch of gravel becomes 16 tiles of 128 pixels that join in any legal order, so a level never repeats.
size: 512
params:
  span: {default: 0.5, min: 0.25, max: 1, doc: How much of the gravel one tile shows}
nodes:
  gravel: {type: subgraph, file: "example:gravel"}
  lit:
    type: subgraph
    file: "example:lib/relief"
    in: {height: gravel.height, color: gravel.albedo}
    depth: 0.035
  # With the height as their guide, the cuts run between the stones.
  tiles: {type: tile_set, in: {source: lit, guide: gravel.height}, span: $span}
  out: {type: write, in: tiles, file: tile_set.png}
  # Enable this for a file a tile, and a tile set for the map editor Tiled.
  for_tiled: {type: write_tiles, in: tiles, file: tiles/gravel.png, disabled: true}
