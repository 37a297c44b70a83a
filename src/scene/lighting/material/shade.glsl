uniform vec3 exposureGain;
// A faint glow that no lamp gives, so that an unlit room can still be seen and worked on.
uniform float fillLevel;
// Above 0 it puts out luminance in cd/m2, times this, for measuring.
uniform float linearOutput;

const float EASED_EDGE_M = 0.003;

// Joinery has its edges taken off. Those that turn up catch the light, and those that turn down lose it.
float easedEdges() {
  vec2 pixelM = fwidth(vChartM) + 1e-6;
  vec2 most = min(EASED_EDGE_M / pixelM, 1.0);
  vec2 low = clamp((EASED_EDGE_M - vChartM) / pixelM + 0.5, vec2(0.0), most);
  vec2 high = clamp((EASED_EDGE_M + vChartM - vSheen.zw) / pixelM + 0.5, vec2(0.0), most);
  float sideways = -0.25 * (low.x + high.x);
  float change = abs(vNormal.z) < 0.5 ? 0.9 * high.y - 0.45 * low.y + sideways : sideways - 0.25 * (low.y + high.y);
  return vSheen.z > 0.0 ? 1.0 + change : 1.0;
}

void shade(vec3 lux, out vec3 result) {
#ifdef TEXTURED
  vec4 relief;
  vec3 albedo = finishAlbedo(vFinish.rgb, vFinish.a, vPositionM, vNormal, vChartM, relief);
#else
  vec3 albedo = vFinish.rgb;
#endif
#ifdef PATTERNED
  albedo *= patternOverMean();
#endif
  albedo *= easedEdges();
  // A matt surface: L = reflectance x E / pi.
  vec3 luminance = albedo * lux / 3.14159265;
#ifdef GLOSSY
  if (vSheen.x > 0.0) luminance = glossyLuminance(albedo, lux, relief);
#endif
  float fill = fillLevel * (1.0 + dot(vNormal, vec3(0.15, -0.25, 0.4)));
  vec3 shown = toneMap(luminance * exposureGain + albedo * fill);
  // Interleaved gradient noise (Jimenez 2014) hides the banding of eight bits in slow gradients.
  shown += (fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715)))) - 0.5) / 255.0;
  result = linearOutput > 0.0 ? linearOutput * luminance : shown;
}
