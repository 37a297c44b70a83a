attribute vec3 position;
uniform vec3 cameraPosition;

void main() {
  // A little towards the eye, so that the faces on either side do not cover it.
  gl_Position = project(mix(position, cameraPosition, 0.004));
}
