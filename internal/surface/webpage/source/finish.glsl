// Lays the traced picture on the backdrop, adds a halo around what glows, and encodes it.

uniform sampler2D traced, glow;
// The canvas in pixels, and the share of the textures that the picture fills.
uniform vec2 size, filled;
uniform float glowScale;

out vec4 color;

// Half a texel in from the edge, so that nothing beyond the picture is mixed in.
vec4 within(sampler2D picture, vec2 at, float level) {
	vec2 rim = 0.5 * exp2(level) / size;
	return textureLod(picture, clamp(at * filled, rim, filled - rim), level);
}

vec3 halo(vec2 at) {
	float sigma = 0.012 * min(size.x, size.y), level = max(log2(sigma * filled.x), 0.0);
	vec4 sum = vec4(0.0);
	for (int i = 0; i < 25; i++) {
		vec2 offset = 0.9 * vec2(i % 5 - 2, i / 5 - 2);
		sum += vec4(within(glow, at + offset * sigma / size, level).rgb, 1.0) * exp(-0.5 * dot(offset, offset));
	}
	return sum.rgb / sum.a;
}

void main() {
	vec2 at = gl_FragCoord.xy / size;
	vec2 fromSpot = (2.0 * gl_FragCoord.xy - size) / sqrt(size.x * size.y) - vec2(0.0, 0.3);
	vec4 shape = within(traced, at, 0.0);
	vec3 light = shape.rgb + (1.0 - shape.a) * vec3(0.036, 0.039, 0.046) / (1.0 + 0.9 * dot(fromSpot, fromSpot));
	if (glowScale > 0.0) light += 0.25 * glowScale * halo(at);
	light = clamp(light, 0.0, 1.0);
	vec3 encoded = mix(12.92 * light, 1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, light));
	// Roberts's R2 sequence hides the steps of the dark backdrop.
	color = vec4(encoded + (fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5) / 255.0, 1.0);
}
