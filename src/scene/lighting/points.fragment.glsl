varying vec3 vTint;

void main() {
  float radius = 2.0 * length(gl_PointCoord - 0.5);
  if (radius > 1.0) discard;
  // The rim sets a point off from false colour of its own value.
  gl_FragColor = vec4(radius > 0.72 ? vec3(0.04) : vTint, 1.0);
}
