uniform highp sampler2D entries;
uniform highp sampler2D layerValues;
uniform highp sampler2D weights;
uniform highp sampler2D patchSums;
uniform int firstWeight;

void main() {
  int node = int(vNode.y + 0.5) * vQuad.z + int(vNode.x + 0.5);
  // Summed here at full precision: blending into half floats would round once for every layer.
  vec3 lux = vec3(0.0);
  for (int i = vQuad.x; i < vQuad.y; i++) {
    ivec2 entry = ivec2(texelAt(entries, i).xy);
    int hasColour = entry.y & 1;
    int first = entry.x + node * (1 + 2 * hasColour);
    vec3 value = texelAt(layerValues, first).rrr;
    for (int more = 0; more < hasColour; more++)
      value.gb = vec2(texelAt(layerValues, first + 1).r, texelAt(layerValues, first + 2).r);
    lux += value * texelAt(weights, firstWeight + (entry.y >> 1)).rgb;
  }
  // Loops rather than branches, because a software renderer pays for every branch, taken or not.
  vec4 next = vFinerPatches;
  vec4 later = vCoarserPatches;
  for (int i = 0; i < vQuad.w; i++) {
    lux += textureLod(patchSums, next.xy, 0.0).rgb;
    next = vec4(next.zw, later.xy);
    later.xy = later.zw;
  }
  gl_FragColor = vec4(min(lux, 65504.0), 1.0);
}
