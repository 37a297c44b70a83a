// In plan space.
varying vec3 vPositionM;
varying vec3 vNormal;
// Sampled inside the triangle: multisampling would otherwise read the neighbouring chart along an edge.
centroid varying vec2 vLightmapUv;
varying vec2 vChartM;
// Reflectance, and the index of the material.
varying vec4 vFinish;
