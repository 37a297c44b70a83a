varying vec4 vFoot;
varying vec2 vExtent;
// The shadow multiplies what is already drawn: this is 1 for luminance, and less after the tone map.
uniform float response;

void main() {
  float outM = max(vFoot.x, 1e-4);
  // The share of the sky that an endless wall of this height hides, and the share of that which this length of it does.
  float endless = 0.5 - 0.5 * outM * inversesqrt(outM * outM + vExtent.x * vExtent.x);
  vec2 ends = vFoot.yz * inversesqrt(vFoot.yz * vFoot.yz + outM * outM);
  // A leg's shadows from all the lamps overlap at its foot, so it is darker there than the sky alone would make it.
  float thin = 1.0 + 0.6 * step(vFoot.y - vFoot.z, 0.07);
  float pastM = max(max(-vFoot.y, vFoot.z), 0.0);
  float fade = smoothstep(1.0, 0.3, length(vec2(outM, pastM)) / vExtent.y);
  float hidden = thin * vFoot.w * endless * 0.5 * (ends.x - ends.y) * fade;
  gl_FragColor = vec4(vec3(pow(1.0 - clamp(hidden, 0.0, 0.9), response)), 1.0);
}
