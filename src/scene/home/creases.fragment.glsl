precision highp float;

// White, since the isolines are dark wherever there is much light.
void main() {
  gl_FragColor = vec4(1.0, 1.0, 1.0, 0.6);
}
