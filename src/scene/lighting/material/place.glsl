attribute vec3 position;
attribute vec3 normal;
attribute vec4 chart;
attribute vec4 chartBox;
attribute vec4 finish;
attribute vec4 sheen;
// Outward, at the rim of a flat surface.
attribute vec3 spread;

// Surfaces that meet without sharing their corners would leave a dashed crack. Each grows by a fifth of a pixel.
const float OVERLAP_RAD = 0.0003;

#ifdef GLOSSY
// The eye is where x, y and w of clip space are all 0, which holds for each eye of a headset and in a mirror too.
vec3 towardsEye(mat4 toClip) {
  mat4 rows = transpose(toClip);
  if (rows[3].xyz == vec3(0.0)) return -rows[2].xyz;
  vec3 across = cross(rows[1].xyz, rows[3].xyz);
  vec3 eye = rows[0].w * across + rows[1].w * cross(rows[3].xyz, rows[0].xyz) + rows[3].w * cross(rows[0].xyz, rows[1].xyz);
  return -eye / dot(rows[0].xyz, across) - position;
}
#endif

void place(out vec4 result) {
#ifdef PATTERNED
  placePattern();
#endif
  vPositionM = position.xzy;
  vNormal = normal.xzy;
  vLightmapUv = chart.xy;
  vChartM = chart.zw;
  vChartBox = chartBox;
  vFinish = finish;
  vSheen = sheen;
#ifdef GLOSSY
  vToEye = towardsEye(eyeProjection()).xzy;
#endif
  result = project(position + spread * (OVERLAP_RAD * project(position).w));
}
