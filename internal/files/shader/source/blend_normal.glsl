// Normals are mixed as slopes, each turned back with its patch, as by Mikkelsen.
// Blue is never read, so a map of two channels will do.
vec3 untile_normal(sampler2D map, UntileTap taps[TAPS]) {
	vec2 down = vec2(1.0, UNTILE_GREEN_DOWN);
	vec4 slopes[TAPS];
	for (int i = 0; i < TAPS; i++) {
		slopes[i] = vec4(0.0);
		if (taps[i].weight > 0.0) {
			vec2 lean = LEAN(textureGrad(map, taps[i].uv, taps[i].dx, taps[i].dy));
			vec2 slope = lean * inversesqrt(max(1.0 - dot(lean, lean), 0.01)) - UNTILE_NORMAL_TILT;
			slopes[i].xy = down * untile_turned(down * slope, vec2(taps[i].turn.x, -taps[i].turn.y));
		}
	}
	return normalize(vec3(untile_mix(slopes, taps, vec4(0.0)).xy + UNTILE_NORMAL_TILT, 1.0));
}
