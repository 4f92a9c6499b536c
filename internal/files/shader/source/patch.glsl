// Each cell shows its own part of the maps: turned, and shifted by whole steps.
UntileTap untile_patch(UntilePixel pixel, vec2 cell, float weight) {
	vec4 luck = untile_random(cell, 1u);
	float angle = radians(UNTILE_PATCH_TURN) * (2.0 * luck.z - 1.0);
	vec2 turn = vec2(cos(angle), sin(angle));
	vec2 shift = 256.0 * (luck.x * UNTILE_STEP_A + luck.y * UNTILE_STEP_B);
	return untile_tap(pixel, untile_turned(pixel.place, turn) + shift, turn, weight);
}
