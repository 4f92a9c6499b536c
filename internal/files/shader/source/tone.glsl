// Lighter and darker ground, some repeats wide, which keeps the distance from looking flat.
float untile_tone(UntilePixel pixel) {
	return exp2(UNTILE_TONE_VARIATION * untile_clouds(pixel.place / UNTILE_TONE_SIZE, 4u));
}
