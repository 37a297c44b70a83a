varying vec3 vTint;

void main() {
  gl_FragColor = vec4(vTint, 1.0);
}
