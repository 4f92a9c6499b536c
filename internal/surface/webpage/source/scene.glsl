// Traces the sphere or the ground through its relief, and lights it as the
// program's own preview does. The exported shader stands above, as SURFACE.

uniform bool onSphere;
uniform vec3 eye;
// Turns a point of the picture, with 1 as its z, into a ray.
uniform mat3 lens;
// The middle of the picture in pixels, and the share of a pixel that a ray stands for.
uniform vec2 middle;
uniform float sharpness;
// How many tiles span a unit, and the uv at the middle of the shape.
uniform float tiles;
uniform vec2 origin;
// The ground fades over this distance from its middle.
uniform float horizon;

uniform float aspect, texels, depth, lowest, highest, exposure, emissionGain, glowScale;
uniform bool premultiplied;

uniform vec3 key, up, keyColor, skyColor, floorColor;
uniform vec3 boxTowards[4], boxColor[4];
uniform vec2 boxSize[4];

layout(location = 0) out vec4 color;
layout(location = 1) out vec4 glow;

SURFACE_TYPE surfaceAt(vec2 uv, vec2 dx, vec2 dy) {
	gradientX = dx;
	gradientY = dy;
	return SURFACE(uv);
}

float heightAt(vec2 uv, float width) {
	return clamp(surfaceAt(uv, vec2(width, 0.0), vec2(0.0, width * aspect)).height, lowest, highest);
}

float ease(float t) { return smoothstep(0.0, 1.0, t); }

// The sphere is mapped stereographically about the line of sight, so that its one pole is
// always behind it. It rolls by moving the origin.
vec2 locate(vec3 p) {
	float scale = onSphere ? 2.0 * tiles / (length(p) + p.z + 1e-6) : tiles;
	return origin + p.xy * scale * vec2(1.0, -aspect);
}

float altitude(vec3 p) { return onSphere ? length(p) - 1.0 : p.z; }

// Right, up and out at a point of the shape, after the least turn from facing z.
mat3 frameAt(vec3 n) {
	float k = 1.0 / (1.0 + n.z);
	return mat3(1.0 - n.x * n.x * k, -n.x * n.y * k, -n.x, -n.x * n.y * k, 1.0 - n.y * n.y * k, -n.y, n);
}

// Moves far to where the ray first dips under the height map, if it does.
bool march(vec3 ray, float near, inout float far, float relief, float width) {
	float steps = clamp((far - near) * tiles / width / 5.0, 3.0, 48.0);
	float longest = (far - near) / steps, shortest = longest * min(8.0 / steps, 1.0);
	float at = near, above = 0.0, below = 0.0;
	int halvings = -1;
	// One loop both searches and closes in, since each call of the surface is compiled anew.
	while (halvings < 2) {
		vec3 p = eye + ray * at;
		float gap = altitude(p) + relief * (highest - heightAt(locate(p), width));
		if (gap > 0.0) {
			near = at;
			above = gap;
		} else {
			far = at;
			below = gap;
		}
		if (gap <= 0.0 || halvings >= 0) {
			halvings++;
			at = (near + far) / 2.0;
		} else if (at < far) {
			at = min(at + max(clamp(2.0 * gap, shortest, longest), 1e-5 * far), far);
		} else {
			return false;
		}
	}
	far = mix(near, far, above / (above - below + 1e-12));
	return true;
}

// The share of the key light that neither the shape nor the relief hides.
float visible(vec2 uv, float height, mat3 frame, float width) {
	const float penumbra = 0.3;
	vec3 light = key * frame;
	float open = ease(0.5 + light.z / penumbra);
	if (open == 0.0) return 0.0;
	float run = max(length(light.xy), 1e-3), slope = light.z / run, soft = penumbra * (1.0 + slope * slope);
	float end = min(depth * (highest - height) / max(slope - soft / 2.0, 0.02), 0.25), skyline = -1.0;
	for (float away = 1.5 * max(width, 1.0 / texels); away < end; away *= 1.6) {
		float there = heightAt(uv + light.xy * vec2(1.0, -aspect) * away / run, max(width, away / 8.0));
		skyline = max(skyline, (there - height) * depth / away);
	}
	return min(ease(0.5 + (slope - skyline) / soft), open);
}

// The light from a direction, blurred over a cone. A blur of 1 gives the light on a matt surface.
vec3 environment(vec3 towards, float blur) {
	float rise = dot(towards, up), low = 1.0 - abs(rise), spread = sqrt(blur);
	float haze = 1.0 + 2.2 * (1.0 - spread) * (low * low * low - 0.2);
	vec3 light = mix(floorColor, skyColor, ease(0.5 + rise / (0.03 + 2.6 * spread))) * haze;
	for (int i = 0; i < 4; i++) {
		float size = boxSize[i].x + 0.55 * blur;
		float edge = boxSize[i].y + min(2.2 * spread * sqrt(boxSize[i].x) + 0.6 * blur, 2.0 * size);
		light += boxColor[i] * ease(0.5 + (dot(towards, boxTowards[i]) - 1.0 + size) / edge) * boxSize[i].x / size;
	}
	return light;
}

// Pi times GGX (Walter and others) times Smith's visibility (Heitz), for a light of some width.
float highlight(float alpha, float halfway, float lit, float facing) {
	float a2 = min(alpha * alpha + 0.0016, 1.0), d = min(halfway * halfway, 1.0) * (a2 - 1.0) + 1.0;
	return a2 / (d * d) * 0.5 / (lit * sqrt(mix(a2, 1.0, facing * facing)) + facing * sqrt(mix(a2, 1.0, lit * lit)));
}

vec3 shade(SURFACE_TYPE s, mat3 frame, vec3 toEye, float sunlit) {
	vec3 n = frame * s.normal;
	n = normalize(n + toEye * max(0.05 - dot(n, toEye), 0.0));
	float facing = clamp(dot(n, toEye), 0.05, 1.0), alpha = s.roughness * s.roughness, gloss = 1.0 - s.roughness;
	vec3 diffuse = s.albedo * (1.0 - s.metallic), mirror = mix(vec3(0.04), s.albedo, s.metallic);

	// The share of the surroundings that is reflected, by Karis's fit.
	float edge = min(gloss * gloss, pow(1.0 - facing, 6.0)) * gloss + 0.0425 - 0.0275 * s.roughness;
	float scale = 1.04 - 0.572 * s.roughness - 1.04 * edge, bias = max(1.04 * edge + 0.022 * s.roughness - 0.04, 0.0);
	vec3 boost = 1.0 + mirror * (1.0 / (scale + bias) - 1.0);
	vec3 reflected = normalize(mix(2.0 * facing * n - toEye, n, alpha * 0.7));
	vec3 ambient = environment(reflected, min(2.5 * alpha * alpha, 1.0)) * (mirror * scale + bias) * boost * ease(1.0 + 1.3 * dot(reflected, frame[2]));
	vec3 light = (ambient + environment(n, 1.0) * diffuse) * s.occlusion + s.emission * emissionGain;

	float lit = dot(n, key);
	if (lit <= 0.0) return light;
	vec3 halfway = normalize(key + toEye);
	vec3 fresnel = mix(mirror, vec3(1.0), pow(clamp(1.0 - dot(halfway, toEye), 0.0, 1.0), 5.0));
	vec3 direct = 0.96 * diffuse + fresnel * boost * highlight(alpha, dot(n, halfway), lit, facing);
	return light + direct * keyColor * lit * sunlit * (0.4 + 0.6 * s.occlusion);
}

// True up to a knee, and then rolled off towards white, as in Khronos's PBR Neutral.
vec3 toneMapped(vec3 light) {
	const float knee = 0.76;
	float peak = max(light.r, max(light.g, light.b));
	if (peak <= knee) return light;
	float rolled = 1.0 - (1.0 - knee) * (1.0 - knee) / (peak + 1.0 - 2.0 * knee);
	return mix(light * rolled / peak, vec3(rolled), 1.0 - 1.0 / (0.15 * (peak - rolled) + 1.0));
}

void main() {
	color = glow = vec4(0.0);
	vec3 ray = normalize(lens * vec3(gl_FragCoord.xy - middle, 1.0));
	// The top of the height map lies on the shape. Deeper than this, the sphere would be eaten away.
	float span = highest - lowest, relief = onSphere ? min(depth / tiles, 0.4 / max(span, 1e-6)) : depth / tiles;
	float near, far;
	bool meets, solid = true;
	if (onSphere) {
		float nearest = -dot(eye, ray), miss = dot(eye, eye) - nearest * nearest, core = 1.0 - relief * span;
		float chord = sqrt(max(1.0 - miss, 0.0));
		meets = miss < 1.0;
		solid = miss < core * core;
		near = nearest - chord;
		far = solid ? nearest - sqrt(core * core - miss) : nearest + chord;
	} else {
		float fall = max(-ray.z, 0.02);
		meets = -ray.z > 0.02;
		near = eye.z / fall;
		far = near + relief * span / fall;
	}
	// The pixel's size is taken on the smooth shape, before neighbours part ways.
	vec2 top = locate(eye + ray * near), dx = dFdx(top) * sharpness, dy = dFdy(top) * sharpness;
	float width = max(sqrt(abs(dx.x * dy.y - dx.y * dy.x) / aspect), 1e-7);
	if (!meets) return;
	if (relief * span > 0.0 && !march(ray, near, far, relief, width) && !solid) return;

	vec3 p = eye + ray * far;
	vec2 uv = locate(p);
	mat3 frame = frameAt(onSphere ? normalize(p) : vec3(0.0, 0.0, 1.0));
	SURFACE_TYPE s = surfaceAt(uv, dx, dy);
	if (premultiplied) s.albedo = min(s.albedo / max(s.alpha, 1e-3), 1.0);
	float cover = s.alpha;
	if (!onSphere) {
		float away = dot(p.xy, p.xy) / (horizon * horizon);
		cover *= ease((-ray.z - 0.02) * 10.0) / (1.0 + away * sqrt(away));
	}
	float sunlit = visible(uv, clamp(s.height, lowest, highest), frame, width);
	color = vec4(toneMapped(shade(s, frame, -ray, sunlit) * exposure), 1.0) * cover;
	glow = vec4(s.emission * exposure / glowScale, 1.0) * cover;
}
