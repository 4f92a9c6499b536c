// One read of the maps. A method chooses a few, and all maps share them.
struct UntileTap {
	vec2 uv;
	vec2 dx;
	vec2 dy;
	// The cosine and sine of the angle by which the patch is turned.
	vec2 turn;
	float weight;
};

// A pixel's place on the endless surface, and the steps to its two neighbours.
// The unit is one width of the material, and y runs down the picture.
struct UntilePixel {
	vec2 place;
	vec2 dx;
	vec2 dy;
};

UntilePixel untile_pixel(vec2 uv, vec2 dx, vec2 dy) {
	UntilePixel pixel;
	pixel.place = uv * UNTILE_REPEAT_SIZE;
	pixel.dx = dx * UNTILE_REPEAT_SIZE;
	pixel.dy = dy * UNTILE_REPEAT_SIZE;
	return pixel;
}

// Integers, so that every GPU lays the same patches.
uint untile_hash(uint bits) {
	uint x = (bits ^ (bits >> 16u)) * 569420461u;
	x = (x ^ (x >> 15u)) * 1935289751u;
	return x ^ (x >> 15u);
}

// Four numbers from 0 to 255/256 for a whole-numbered cell.
vec4 untile_random(vec2 cell, uint salt) {
	uint x = untile_hash(uint(int(cell.x)) + untile_hash(uint(int(cell.y)) + salt * 40503u));
	return vec4(float(x & 255u), float((x >> 8u) & 255u), float((x >> 16u) & 255u), float(x >> 24u)) / 256.0;
}

// Smooth noise from 0 to 1, with a new value in each cell.
float untile_noise(vec2 at, uint salt) {
	vec2 cell = floor(at);
	vec2 along = smoothstep(0.0, 1.0, at - cell);
	float top = mix(untile_random(cell, salt).x, untile_random(cell + vec2(1.0, 0.0), salt).x, along.x);
	float bottom = mix(untile_random(cell + vec2(0.0, 1.0), salt).x, untile_random(cell + 1.0, salt).x, along.x);
	return mix(top, bottom, along.y);
}

vec2 untile_turned(vec2 v, vec2 turn) {
	return vec2(v.x * turn.x - v.y * turn.y, v.x * turn.y + v.y * turn.x);
}

// Octaves at odd angles and sizes, so that no grid shows. From about -1 to 1.
float untile_clouds(vec2 at, uint salt) {
	vec2 finer = untile_turned(at, vec2(1.7, 1.3));
	vec2 finest = untile_turned(finer, vec2(1.7, 1.3));
	return 1.6 * untile_noise(at, salt) + 0.9 * untile_noise(finer, salt) + 0.5 * untile_noise(finest, salt) - 1.5;
}

// Reads at a place in the maps. The gradients are the pixel's own: those of the
// place jump between patches, where the GPU would draw a line of its last mipmap.
UntileTap untile_tap(UntilePixel pixel, vec2 place, vec2 turn, float weight) {
	UntileTap tap;
	tap.uv = place / MAPS_SIZE;
	tap.dx = untile_turned(pixel.dx, turn) / MAPS_SIZE;
	tap.dy = untile_turned(pixel.dy, turn) / MAPS_SIZE;
	tap.turn = turn;
	tap.weight = weight;
	return tap;
}
