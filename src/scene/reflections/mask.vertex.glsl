attribute vec3 position;
// 1 pushes the mirror to the far plane, which makes room in the depth buffer for what is seen in it.
uniform float opened;

void main() {
  gl_Position = project(position);
  if (opened > 0.5) gl_Position.z = 0.9999997 * gl_Position.w;
}
