// What `sun-shadow.ts` draws: in red and green the depth of the first thing that the sun meets, and in blue what the
// panes before it pass. Blue is 1 where the beam has crossed no aperture.
uniform highp sampler2D sunMap;
// From plan space to the map's texels, and to depths from 0 to 1.
uniform mat4 toSunMap;
// xyz is towards the sun; w is a texel's width in metres.
uniform vec4 sun;

float beamAt(ivec2 texel, float depth, float inTheOpen) {
  vec3 found = texelFetch(sunMap, texel, 0).rgb;
  return step(depth, found.r + found.g / 255.0) * (found.b > 0.998 ? inTheOpen : found.b);
}

// The share of the beam that lights a point, with the cosine. A closed room takes only what came by an aperture,
// so no sun leaks in along the edge of a ceiling that has no thickness.
float sunShare(vec3 positionM, vec3 normal, float inTheOpen) {
  // Lifting the point by more than the filter's reach keeps its surface from shading itself.
  vec3 place = (toSunMap * vec4(positionM + normal * (1.5 * sun.w) + sun.xyz * (0.5 * sun.w), 1.0)).xyz;
  vec2 last = vec2(textureSize(sunMap, 0) - 2);
  vec2 within = clamp(place.xy - 0.5, vec2(0.0), last);
  ivec2 corner = ivec2(within);
  vec2 blend = fract(within);
  float beam = mix(
    mix(beamAt(corner, place.z, inTheOpen), beamAt(corner + ivec2(1, 0), place.z, inTheOpen), blend.x),
    mix(beamAt(corner + ivec2(0, 1), place.z, inTheOpen), beamAt(corner + ivec2(1, 1), place.z, inTheOpen), blend.x),
    blend.y
  );
  bool isMapped = within == place.xy - 0.5 && place.z < 1.0;
  return max(dot(normal, sun.xyz), 0.0) * (isMapped ? beam : inTheOpen);
}
