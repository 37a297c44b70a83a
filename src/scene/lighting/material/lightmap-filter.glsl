// From close by, bilinear filtering shows the texels as steps along a beam's edge. There a cubic B-spline is read
// instead, in four bilinear taps (Sigg and Hadwiger 2005), which draw together as the texels shrink to pixels.
vec3 filteredLux(highp sampler2D map) {
  vec2 size = vec2(textureSize(map, 0));
  vec2 texel = vLightmapUv * size - 0.5;
  vec2 texelsPerPixel = fwidth(texel);
  float share = clamp(3.0 - 8.0 * min(texelsPerPixel.x, texelsPerPixel.y), 0.0, 1.0);
  vec2 t = fract(texel);
  vec2 upper = (1.0 + t * (3.0 + t * (3.0 - 2.0 * t))) / 6.0;
  vec2 second = (4.0 + t * t * (3.0 * t - 6.0)) / 6.0;
  vec4 offsets = vec4(second / (1.0 - upper) - 1.0, t * t * t / (6.0 * upper) + 1.0) - t.xyxy;
  vec4 taps = clamp(vLightmapUv.xyxy + share * offsets / size.xyxy, vChartBox.xyxy, vChartBox.zwzw);
  vec3 lux = textureLod(map, taps.xy, 0.0).rgb;
  if (share > 0.0) {
    vec3 below = mix(lux, textureLod(map, taps.zy, 0.0).rgb, upper.x);
    vec3 above = mix(textureLod(map, taps.xw, 0.0).rgb, textureLod(map, taps.zw, 0.0).rgb, upper.x);
    lux = mix(below, above, upper.y);
  }
  return lux;
}
