// Quilez's third technique: a slow noise numbers the copies of the plain tiling,
// and a pixel mixes the two between which it lies.
void untile_choose(UntilePixel pixel, out UntileTap taps[TAPS]) {
	float index = 5.0 * untile_clouds(pixel.place / (8.0 * UNTILE_PATCH_SIZE), 3u);
	float copy = floor(index);
	// Cubes keep the join narrow, though the noise is so slow.
	vec2 share = vec2(copy + 1.0 - index, index - copy);
	share *= share * share;
	taps[0] = untile_patch(pixel, vec2(copy, 0.0), share.x);
	taps[1] = untile_patch(pixel, vec2(copy + 1.0, 0.0), share.y);
}
