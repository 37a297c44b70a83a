varying vec3 vPositionM;
varying vec3 vNormal;
varying vec4 vAlbedo;
uniform vec3 eyeM;
uniform vec3 gain;
// As in `SkyShape`: a, b, c, d; then e, base, what scales it to cd/m2, and 1 for the overcast sky.
uniform vec4 shape[2];
// In cd/m2: the sky's mean and the ground's; then how blue the sky is, and how low the sun.
uniform vec4 levels;
uniform vec3 beamLux;

const vec3 BLUE = vec3(0.5, 1.02, 2.3);
const vec3 GLOW = vec3(1.9, 0.82, 0.25);
const vec3 GRASS = vec3(0.92, 1.06, 0.66);
// The cosine of the sun's radius, which is drawn twice its size.
const float DISC = 0.99996;
// An eye takes in a shaded wall and a sunset at once, which a screen can show only with their contrast lessened.
const float CONTRAST = 0.45;

vec3 skyTowards(vec3 direction) {
  float up = max(direction.z, 0.01);
  float toSun = dot(direction, sun.xyz);
  float angle = acos(clamp(toSun, -1.0, 1.0));
  float shaped = (1.0 + shape[0].x * exp(shape[0].y / up)) * (shape[1].y + shape[0].z * exp(shape[0].w * angle) + shape[1].x * toSun * toSun);
  float level = shape[1].z * mix(shaped, 1.0 + 2.0 * up, shape[1].w);
  // Haze whitens the horizon and the sun's surroundings, and a low sun reddens them.
  float haze = max(exp(-7.0 * up), exp(-3.5 * angle));
  vec3 hazeTint = mix(vec3(0.9, 1.01, 1.2), GLOW, levels.w * exp(-0.9 * angle));
  vec3 sky = level * mix(vec3(1.0), mix(BLUE, hazeTint, haze), levels.z) + beamLux * step(DISC, toSun);
  vec3 ground = mix(levels.y * GRASS, sky, 0.6 * exp(30.0 * min(direction.z, 0.0)));
  return mix(ground, sky, smoothstep(-0.002, 0.002, direction.z));
}

// Rows of windows give a neighbour its size. They are drawn only: the lux take its finish as it is given.
float facade() {
  vec2 bay = fract(vec2(dot(vPositionM.xy, vec2(-vNormal.y, vNormal.x)), vPositionM.z) / vec2(2.6, 3.0));
  vec2 inWindow = smoothstep(0.23, 0.22, abs(bay - 0.52));
  return vAlbedo.a < -0.5 && abs(vNormal.z) < 0.1 ? 1.15 - 0.85 * inWindow.x * inWindow.y : 1.0;
}

void main() {
  vec3 direction = normalize(vPositionM - eyeM);
  // From above, a window would show nothing but ground.
  if (vAlbedo.a > 1.5) direction = normalize(vec3(direction.xy, 0.3));
  vec3 lit = mix(levels.y, levels.x, 0.5 + 0.5 * vNormal.z) + beamLux * sunShare(vPositionM, vNormal, 1.0) / 3.14159265;
  vec3 seen = vAlbedo.a > 0.5 ? skyTowards(direction) : vAlbedo.rgb * lit * facade();
  float relative = dot(seen, vec3(0.2126, 0.7152, 0.0722)) / max(levels.x, levels.y);
  gl_FragColor = vec4(toneMap(gain * seen * pow(relative + 1e-6, CONTRAST - 1.0)), 1.0);
}
