// Plain repeats.
void untile_choose(UntilePixel pixel, out UntileTap taps[TAPS]) {
	taps[0] = untile_tap(pixel, pixel.place, vec2(1.0, 0.0), 1.0);
}
