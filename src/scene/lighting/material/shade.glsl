uniform vec3 exposureGain;
// A faint glow that no lamp gives, so that an unlit room can still be seen and worked on.
uniform float fillLevel;
// 1 puts out luminance in cd/m2, for measuring.
uniform float linearOutput;

void shade(vec3 lux, out vec3 result) {
#ifdef TEXTURED
  vec3 albedo = finishAlbedo(vFinish.rgb, vFinish.a, vPositionM, vNormal, vChartM);
#else
  vec3 albedo = vFinish.rgb;
#endif
#ifdef PATTERNED
  albedo *= patternOverMean();
#endif
  // A matt surface: L = reflectance x E / pi.
  vec3 luminance = albedo * lux / 3.14159265;
  float fill = fillLevel * (1.0 + dot(vNormal, vec3(0.15, -0.25, 0.4)));
  vec3 shown = toneMap(luminance * exposureGain + albedo * fill);
  // Interleaved gradient noise (Jimenez 2014) hides the banding of eight bits in slow gradients.
  shown += (fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715)))) - 0.5) / 255.0;
  result = linearOutput > 0.5 ? luminance : shown;
}
