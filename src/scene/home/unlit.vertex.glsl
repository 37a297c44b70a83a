attribute vec3 position;
attribute vec3 tint;
varying vec3 vTint;

void main() {
  vTint = tint;
  gl_Position = project(position);
}
