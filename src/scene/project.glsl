// Scene space to clip space, for the one eye being drawn or for both at once.
uniform mat4 viewProjection;
#ifdef MULTIVIEW
uniform mat4 viewProjectionR;
#endif

vec4 project(vec3 scenePosition) {
#ifdef MULTIVIEW
  return (gl_ViewID_OVR == 0u ? viewProjection : viewProjectionR) * vec4(scenePosition, 1.0);
#else
  return viewProjection * vec4(scenePosition, 1.0);
#endif
}
