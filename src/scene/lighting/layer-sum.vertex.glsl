// A quad is three texels, which `sum-tables.ts` writes:
//   x + 2048 y, columns + 32 rows, cells along u + 32 those along v | `vEntries` | up to four patches, and then -1
uniform highp sampler2D quads;
// Of the texture that is drawn to, and of the patches'.
uniform vec4 sizes;

// `code` is 4 (x + 2048 y) + level - 1.
vec2 placeIn(float code, vec2 cells) {
  int bits = int(max(code, 0.0));
  vec2 corner = vec2((bits >> 2) & 2047, bits >> 13);
  return (corner + 0.5 + vNode / min(vec2(2 << (bits & 3)), cells)) / sizes.zw;
}

void main() {
  int quad = gl_VertexID / 6;
  int vertex = gl_VertexID - 6 * quad;
  ivec3 box = ivec3(texelAt(quads, 3 * quad));
  vec2 cells = vec2(box.z & 31, box.z >> 5);
  vec4 patches = texelAt(quads, 3 * quad + 2);
  vec2 reach = vec2(box.y & 31, box.y >> 5) * vec2(vertex & 1, vertex == 2 || vertex > 3);
  vNode = reach - 0.5;
  vEntries = ivec4(texelAt(quads, 3 * quad + 1));
  vQuad = ivec3(cells.x + 1.0, (cells.x + 1.0) * (cells.y + 1.0), dot(step(0.0, patches), vec4(1.0)));
  vFinerPatches = vec4(placeIn(patches.x, cells), placeIn(patches.y, cells));
  vCoarserPatches = vec4(placeIn(patches.z, cells), placeIn(patches.w, cells));
  gl_Position = vec4(2.0 * (vec2(box.x & 2047, box.x >> 11) + reach) / sizes.xy - 1.0, 0.0, 1.0);
}
