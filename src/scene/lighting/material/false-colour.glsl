// log2 of the lux at which the colour changes.
uniform float luxSteps[10];
uniform vec3 luxColours[11];
uniform float isolines;

void falseColour(vec3 lux, out vec3 result) {
  float stops = log2(max(dot(lux, vec3(0.2126, 0.7152, 0.0722)), 1e-3));
  float stopsPerPixel = length(vec2(dFdx(stops), dFdy(stops))) + 1e-6;
  float nearest = 1e3;
  result = luxColours[0];
  for (int i = 0; i < 10; i++) {
    float pixels = (stops - luxSteps[i]) / stopsPerPixel;
    result = mix(result, luxColours[i + 1], clamp(pixels + 0.5, 0.0, 1.0));
    nearest = min(nearest, abs(pixels));
  }
  // Where the steps crowd together, at a shadow's edge, lines would merge into a smudge.
  float line = isolines * (1.0 - smoothstep(0.3, 1.1, nearest)) * (1.0 - smoothstep(0.1, 0.3, stopsPerPixel));
  // Slight enough to leave each colour nearest to its own in the legend, yet enough to show the corners.
  float relief = 0.95 + dot(vNormal, vec3(0.025, -0.035, 0.05));
  result = mix(result * relief, stops > luxSteps[3] ? vec3(0.05) : vec3(0.8), 0.7 * line);
}
