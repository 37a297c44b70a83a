attribute vec3 position;
attribute vec3 normal;
attribute vec4 albedo;
varying vec3 vPositionM;
varying vec3 vNormal;
// Its fourth part is -1 for a neighbouring house, 0 for another surface, 1 for the sky, and 2 for a pane that is seen from outside the home.
varying vec4 vAlbedo;

void main() {
  vPositionM = position.xzy;
  vNormal = normal;
  vAlbedo = albedo;
  gl_Position = project(position);
  // The sky lies behind everything, however near the far plane is.
  if (albedo.a == 1.0) gl_Position.z = 0.999999 * gl_Position.w;
}
