// Corner tiles, after Lagae and Dutre. Each corner of a grid has one of two colours,
// and the maps are an atlas of 4 x 4 tiles, one for each way to colour four corners.
uint untile_colour(vec2 corner) {
	return uint(2.0 * untile_random(corner, 5u).x);
}

void untile_choose(UntilePixel pixel, out UntileTap taps[TAPS]) {
	vec2 tile = abs(MAPS_SIZE) / 4.0;
	vec2 cell = floor(pixel.place / tile);
	uint top = untile_colour(cell) + 2u * untile_colour(cell + vec2(1.0, 0.0));
	uint bottom = untile_colour(cell + vec2(0.0, 1.0)) + 2u * untile_colour(cell + 1.0);
	// These two numbers list the column and the row of each tile, in two bits apiece.
	uint entry = 2u * (top + 4u * bottom);
	vec2 slot = vec2(float((1179425595u >> entry) & 3u), float((1351055535u >> entry) & 3u));
	taps[0] = untile_tap(pixel, pixel.place + (slot - cell) * tile, vec2(1.0, 0.0), 1.0);
}
