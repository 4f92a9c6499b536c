// Blue is never read, so a map of two channels will do.
vec3 untile_normal(sampler2D map, UntileTap taps[TAPS]) {
	vec2 lean = LEAN(untile_read(map, taps));
	return normalize(vec3(lean, sqrt(max(1.0 - dot(lean, lean), 0.01))));
}
