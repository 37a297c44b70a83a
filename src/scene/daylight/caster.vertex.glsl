// In plan space, unlike every other mesh: no camera sees these.
attribute vec3 position;
attribute float passes;
uniform mat4 toSunMap;
// The map's width in texels, and the depth of the nearest caster, which is at most 0.
uniform vec2 range;
varying vec2 vDepthAndPasses;

void main() {
  vec3 place = (toSunMap * vec4(position, 1.0)).xyz;
  vDepthAndPasses = vec2(place.z, passes);
  gl_Position = vec4(2.0 * vec3(place.xy / range.x, (place.z - range.y) / (1.0 - range.y)) - 1.0, 1.0);
}
