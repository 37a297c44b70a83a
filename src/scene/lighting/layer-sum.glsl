precision highp float;
precision highp int;

// Nodes from the quad's corner.
varying vec2 vNode;
// The quad's first entry, its first coloured one, the end of its entries, and their first value.
flat varying ivec4 vEntries;
// The nodes in a row of an entry and in the whole of it, and how many patches the quad adds.
flat varying ivec3 vQuad;
// Where those are read, two to a vector.
varying vec4 vFinerPatches;
varying vec4 vCoarserPatches;

vec4 texelAt(highp sampler2D table, int index) {
  return texelFetch(table, ivec2(index & 2047, index >> 11), 0);
}
