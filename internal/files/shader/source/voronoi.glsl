// Quilez's second technique: a patch lies on a random point in each cell of a
// grid. A pixel mixes the nearest three, each by its lead over the fourth.
void untile_choose(UntilePixel pixel, out UntileTap taps[TAPS]) {
	vec2 at = pixel.place / UNTILE_PATCH_SIZE;
	// Each is a cell and its point's distance. No point outside the nine cells is nearer than 1.2.
	vec3 nearest[4];
	for (int i = 0; i < 4; i++) {
		nearest[i] = vec3(0.0, 0.0, 1.2);
	}
	for (int n = 0; n < 9; n++) {
		vec2 cell = floor(at) + vec2(float(n % 3), float(n / 3)) - 1.0;
		vec3 site = vec3(cell, distance(at, cell + 0.2 + 0.6 * untile_random(cell, 2u).xy));
		for (int rank = 0; rank < 4; rank++) {
			vec3 held = nearest[rank];
			if (site.z < held.z) {
				nearest[rank] = site;
				site = held;
			}
		}
	}
	for (int k = 0; k < TAPS; k++) {
		taps[k] = untile_patch(pixel, nearest[k].xy, nearest[3].z - nearest[k].z + 0.000001);
	}
}
