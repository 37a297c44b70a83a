// The beam's lux facing the sun, and 0 for a closed room or else 1.
uniform vec4 beam;

void sunlight(vec3 lux, out vec3 result) {
  result = lux + beam.rgb * sunShare(vPositionM, normalize(vNormal), beam.a);
}
