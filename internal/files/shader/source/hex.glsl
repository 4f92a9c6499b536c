// Hex tiling, after Heitz and Neyret, and Mikkelsen: a patch lies on each corner
// of a grid of triangles, and a pixel mixes the three around it.
void untile_choose(UntilePixel pixel, out UntileTap taps[TAPS]) {
	vec2 at = pixel.place / UNTILE_PATCH_SIZE;
	vec2 skewed = vec2(at.x - 0.57735 * at.y, 1.1547 * at.y);
	vec2 cell = floor(skewed);
	vec2 along = skewed - cell;
	// A skewed cell holds two triangles, and this is 1 in the second.
	float second = step(1.0, along.x + along.y);
	taps[0] = untile_patch(pixel, cell + second, abs(1.0 - along.x - along.y));
	taps[1] = untile_patch(pixel, cell + vec2(1.0, 0.0), mix(along.x, 1.0 - along.y, second));
	taps[2] = untile_patch(pixel, cell + vec2(0.0, 1.0), mix(along.y, 1.0 - along.x, second));
}
