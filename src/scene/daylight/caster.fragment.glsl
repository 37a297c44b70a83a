varying vec2 vDepthAndPasses;

void main() {
#ifdef PANES
  gl_FragColor = vec4(1.0, 1.0, vDepthAndPasses.y, 1.0);
#else
  float steps = 255.0 * clamp(vDepthAndPasses.x, 0.0, 1.0);
  gl_FragColor = vec4(floor(steps) / 255.0, fract(steps), 1.0, 1.0);
#endif
}
