precision highp float;
precision highp int;

// Nodes from the quad's corner.
varying vec2 vNode;
// The quad's first entry, the end of its entries, the nodes in a row of its layers, and how many patches it adds.
flat varying ivec4 vQuad;
// Where those are read, two to a vector.
varying vec4 vFinerPatches;
varying vec4 vCoarserPatches;

vec4 texelAt(highp sampler2D table, int index) {
  return texelFetch(table, ivec2(index & 2047, index >> 11), 0);
}
