attribute vec3 position;
attribute vec3 normal;
attribute vec4 chart;
attribute vec4 finish;

void place(out vec4 result) {
#ifdef PATTERNED
  placePattern();
#endif
  vPositionM = position.xzy;
  vNormal = normal.xzy;
  vLightmapUv = chart.xy;
  vChartM = chart.zw;
  vFinish = finish;
  result = project(position);
}
