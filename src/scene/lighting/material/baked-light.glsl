uniform highp sampler2D lightmap;
// Stands in for the reflected light that the lightmap lacks.
uniform vec3 ambientLux;

void bakedLight(out vec3 result) {
  // A slight slant lets faces that the even estimate lights alike be told apart.
  float slant = 1.0 + dot(vNormal, vec3(0.07, -0.12, 0.05));
  result = filteredLux(lightmap) + ambientLux * slant;
}
