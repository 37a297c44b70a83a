attribute vec3 position;
attribute vec3 tint;
uniform float pointPixels;
varying vec3 vTint;

void main() {
  vTint = tint;
  gl_Position = project(position);
  // Larger up close, as a bead would be.
  gl_PointSize = pointPixels * (gl_Position.w == 1.0 ? 1.0 : clamp(4.0 / gl_Position.w, 0.85, 2.5));
}
