// How much of each of the mesh's real lights gets past what stands in the way.
// xyz is the light's place; w is the angle of one texel of its shadow map, or 0 for an empty slot.
uniform vec4 realLights[4];
// The near plane, and the near plane plus the far: how Babylon scales the distances in a shadow map.
uniform vec2 shadowDepths;
uniform highp samplerCube shadowMap0;
#ifdef SEVERAL_REAL_LIGHTS
uniform highp samplerCube shadowMap1;
uniform highp samplerCube shadowMap2;
uniform highp samplerCube shadowMap3;
#endif

float unshaded(highp samplerCube shadowMap, vec4 light, vec3 normal) {
  if (light.w == 0.0) return 0.0;
  vec3 offset = vPositionM - light.xyz;
  float texelM = light.w * length(offset);
  // Lifting the point off its surface by more than the filter's reach keeps the surface from shading itself.
  offset += normal * (1.5 * texelM + 0.002);
  vec3 across = 0.7 * texelM * normalize(cross(normal, vec3(0.37, 0.56, 0.74)));
  vec3 along = cross(normal, across);
  float depth = (0.997 * length(offset) - texelM + shadowDepths.x) / shadowDepths.y;
  const vec3 flip = vec3(1.0, -1.0, 1.0);
  vec4 nearest = vec4(
    textureLod(shadowMap, (offset + across).xzy * flip, 0.0).r,
    textureLod(shadowMap, (offset - across).xzy * flip, 0.0).r,
    textureLod(shadowMap, (offset + along).xzy * flip, 0.0).r,
    textureLod(shadowMap, (offset - along).xzy * flip, 0.0).r
  );
  return dot(step(depth, nearest), vec4(0.25));
}

void realShadows(out vec4 result) {
  vec3 normal = normalize(vNormal);
  result = vec4(unshaded(shadowMap0, realLights[0], normal), 0.0, 0.0, 0.0);
#ifdef SEVERAL_REAL_LIGHTS
  result.y = unshaded(shadowMap1, realLights[1], normal);
  result.z = unshaded(shadowMap2, realLights[2], normal);
  result.w = unshaded(shadowMap3, realLights[3], normal);
#endif
}
