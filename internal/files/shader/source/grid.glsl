// Quilez's first technique: a patch lies on each corner of a square grid, and a
// pixel mixes the four around it.
void untile_choose(UntilePixel pixel, out UntileTap taps[TAPS]) {
	vec2 at = pixel.place / UNTILE_PATCH_SIZE;
	vec2 cell = floor(at);
	vec2 along = at - cell;
	taps[0] = untile_patch(pixel, cell, (1.0 - along.x) * (1.0 - along.y));
	taps[1] = untile_patch(pixel, cell + vec2(1.0, 0.0), along.x * (1.0 - along.y));
	taps[2] = untile_patch(pixel, cell + vec2(0.0, 1.0), (1.0 - along.x) * along.y);
	taps[3] = untile_patch(pixel, cell + 1.0, along.x * along.y);
}
