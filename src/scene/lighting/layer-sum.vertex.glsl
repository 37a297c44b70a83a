// A quad is three texels, which `sum-tables.ts` writes:
//   corner, size | first entry, end of entries, cells along u and v | up to four patches, and then -1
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
  vec4 box = texelAt(quads, 3 * quad);
  vec4 list = texelAt(quads, 3 * quad + 1);
  vec4 patches = texelAt(quads, 3 * quad + 2);
  vec2 reach = box.zw * vec2(vertex & 1, vertex == 2 || vertex > 3);
  vNode = reach - 0.5;
  vQuad = ivec4(list.xy, list.z + 1.0, dot(step(0.0, patches), vec4(1.0)));
  vFinerPatches = vec4(placeIn(patches.x, list.zw), placeIn(patches.y, list.zw));
  vCoarserPatches = vec4(placeIn(patches.z, list.zw), placeIn(patches.w, list.zw));
  gl_Position = vec4(2.0 * (box.xy + reach) / sizes.xy - 1.0, 0.0, 1.0);
}
