vec4 untile_read(sampler2D map, UntileTap taps[TAPS]) {
	return textureGrad(map, taps[0].uv, taps[0].dx, taps[0].dy);
}
