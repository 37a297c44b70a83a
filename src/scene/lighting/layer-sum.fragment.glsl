uniform highp sampler2D entries;
uniform highp sampler2D layerValues;
uniform highp sampler2D patchSums;
layout(std140) uniform LayerWeights {
  vec4 weights[1024];
};

void main() {
  int value = vEntries.w + int(vNode.y + 0.5) * vQuad.x + int(vNode.x + 0.5);
  // Summed here at full precision: blending into half floats would round once for every layer.
  vec3 lux = vec3(0.0);
  for (int i = vEntries.x; i < vEntries.y; i++, value += vQuad.y) {
    ivec4 layers = ivec4(texelAt(entries, i));
    vec4 four = texelAt(layerValues, value);
    lux += four.x * weights[layers.x].rgb + four.y * weights[layers.y].rgb;
    lux += four.z * weights[layers.z].rgb + four.w * weights[layers.w].rgb;
  }
  for (int i = vEntries.y; i < vEntries.z; i++, value += vQuad.y)
    lux += texelAt(layerValues, value).rgb * weights[int(texelAt(entries, i).x)].rgb;
  // Loops rather than branches, because a software renderer pays for every branch, taken or not.
  vec4 next = vFinerPatches;
  vec4 later = vCoarserPatches;
  for (int i = 0; i < vQuad.z; i++) {
    lux += textureLod(patchSums, next.xy, 0.0).rgb;
    next = vec4(next.zw, later.xy);
    later.xy = later.zw;
  }
  gl_FragColor = vec4(min(lux, 65504.0), 1.0);
}
