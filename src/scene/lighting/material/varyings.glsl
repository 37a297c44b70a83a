// In plan space.
varying vec3 vPositionM;
varying vec3 vNormal;
// Sampled inside the triangle: multisampling would otherwise read the neighbouring chart along an edge.
centroid varying vec2 vLightmapUv;
// The chart's first and last texel.
varying vec4 vChartBox;
varying vec2 vChartM;
// Reflectance, and the index of the material.
varying vec4 vFinish;

// The roughness, which is 0 when matt; 0 for a coat, 1 for metal and 2 for a pane; and the size of a face whose edges are eased.
varying vec4 vSheen;
#ifdef GLOSSY
varying vec3 vToEye;
#endif
