// Scene space to clip space, for the one eye being drawn or for both at once.
uniform mat4 viewProjection;
#ifdef MULTIVIEW
uniform mat4 viewProjectionR;
#endif

mat4 eyeProjection() {
#ifdef MULTIVIEW
  return gl_ViewID_OVR == 0u ? viewProjection : viewProjectionR;
#else
  return viewProjection;
#endif
}

vec4 project(vec3 scenePosition) {
  return eyeProjection() * vec4(scenePosition, 1.0);
}
