// Lets what stands high in a map win where patches meet, so that joins run
// around stones and not through them. Most pixels are left with one tap.
void untile_interlock(sampler2D map, inout UntileTap taps[TAPS]) {
	float best = 0.0;
	for (int i = 0; i < TAPS; i++) {
		float level = (textureGrad(map, taps[i].uv, taps[i].dx, taps[i].dy).GUIDE - UNTILE_GUIDE_MEAN) / UNTILE_GUIDE_SPREAD;
		taps[i].weight *= exp2(UNTILE_PATCH_INTERLOCK * clamp(level, -3.0, 3.0));
		best = max(best, taps[i].weight);
	}
	float total = 0.0;
	for (int j = 0; j < TAPS; j++) {
		taps[j].weight = smoothstep(1.0 - UNTILE_PATCH_FADE, 1.0, taps[j].weight / best);
		total += taps[j].weight;
	}
	for (int k = 0; k < TAPS; k++) {
		taps[k].weight /= total;
	}
}

// A mix of patches is flatter than each, so it is stretched about the map's mean,
// as by Heitz and Neyret. Never by more than the patches differ, though: where
// they agree, as on mortar, nothing was lost.
vec4 untile_mix(vec4 values[TAPS], UntileTap taps[TAPS], vec4 mean) {
	vec4 mixed = vec4(0.0);
	float power = 0.0;
	for (int i = 0; i < TAPS; i++) {
		mixed += taps[i].weight * values[i];
		power += taps[i].weight * taps[i].weight;
	}
	vec4 spread = vec4(0.0);
	for (int j = 0; j < TAPS; j++) {
		spread += taps[j].weight * abs(values[j] - mixed);
	}
	return mixed + clamp((mixed - mean) * (inversesqrt(power) - 1.0), -spread, spread);
}

vec4 untile_read(sampler2D map, UntileTap taps[TAPS], vec4 mean) {
	vec4 values[TAPS];
	for (int i = 0; i < TAPS; i++) {
		values[i] = mean;
		if (taps[i].weight > 0.0) {
			values[i] = textureGrad(map, taps[i].uv, taps[i].dx, taps[i].dy);
		}
	}
	return max(untile_mix(values, taps, mean), vec4(0.0));
}
