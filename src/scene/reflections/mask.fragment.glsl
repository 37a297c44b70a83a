uniform vec3 background;

void main() {
  gl_FragColor = vec4(background, 1.0);
}
