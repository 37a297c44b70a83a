// Exposed linear light to display sRGB, by the Naka-Rushton response of a photoreceptor, y = x^n / (x^n + k^n).
// Its long shoulder keeps the shape of a scallop ten times as bright as the room, and pales it as film does.
vec3 toneMap(vec3 exposed) {
  vec3 response = pow(max(exposed, 1e-7) / 0.172, vec3(1.36));
  return pow(response / (response + 1.0), vec3(1.0 / 2.2));
}
