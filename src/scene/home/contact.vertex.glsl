attribute vec3 position;
// Metres out from the foot and past each of its ends, and how dark the caster is.
attribute vec4 foot;
// The caster's height, and the shadow's reach.
attribute vec2 extent;
varying vec4 vFoot;
varying vec2 vExtent;

void main() {
  vFoot = foot;
  vExtent = extent;
  gl_Position = project(position);
}
