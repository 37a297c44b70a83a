// Direct lux from the mesh's fake and real lights. Both use the full candela table; they differ in what stops them.
// An emitter is four texels, which `emitter-table.ts` writes:
//   position, first texel of its wall map | C0 axis, length | gamma 0 axis, first candela row | peak candela, real slot
// An int of a fragment shader is otherwise mediump, which on a headset ends at 32,767: the 128th wall map.
precision highp int;
uniform highp sampler2D emitters;
uniform highp sampler2D wallMaps;
uniform highp sampler2DArray candela;
// The mesh's first emitter, its first line, and the end.
uniform ivec3 emitterRange;

vec4 texelAt(highp sampler2D table, int index) {
  return texelFetch(table, ivec2(index & 2047, index >> 11), 0);
}

// A fraction of the peak, towards a unit direction. A table is 145 rows of C planes, each of 361 gammas.
float intensity(vec3 direction, vec3 c0, vec4 nadir) {
  float x = dot(direction, c0);
  float y = dot(direction, cross(c0, nadir.xyz));
  float gamma = atan(sqrt(x * x + y * y) + 1e-9, dot(direction, nadir.xyz)) / 3.14159265;
  float c = fract(atan(y, x + 1e-9) / 6.2831853);
  float layerRows = float(textureSize(candela, 0).y);
  float layer = floor((nadir.w + 0.5) / layerRows);
  float row = nadir.w - layer * layerRows + c * 144.0;
  return textureLod(candela, vec3((gamma * 360.0 + 0.5) / 361.0, (row + 0.5) / layerRows, layer), 0.0).r;
}

// A fake light stops at the walls in its wall map (`wall-map.ts`), a real one at its shadow map.
float visibility(vec2 offset, float wallMap, float slot, vec4 shadows) {
  float along = offset.x / (abs(offset.x) + abs(offset.y) + 1e-9);
  float turn = offset.y >= 0.0 ? 1.0 - along : 3.0 + along;
  vec4 walls = texelAt(wallMaps, int(wallMap) + min(int(turn * 64.0), 255));
  float inFront = step(max(dot(walls.xy, offset), dot(walls.zw, offset)), 1.0);
  return slot < 0.0 ? inFront : dot(shadows, vec4(equal(vec4(slot), vec4(0.0, 1.0, 2.0, 3.0))));
}

// The mean of I cos(incidence) / r^2 along a line. With a the angle along it, seen from a distance h,
// dl / r^2 = da / h, so even steps in a stay accurate however near the line is.
float lineLight(vec3 offset, vec3 normal, vec4 c0, vec4 nadir) {
  vec3 axis = c0.w > 0.0 ? c0.xyz : cross(c0.xyz, nadir.xyz);
  float lengthM = abs(c0.w);
  float along = dot(offset, axis);
  vec3 square = offset - along * axis;
  float h = max(length(square), 0.005);
  float first = atan((along - 0.5 * lengthM) / h);
  float span = atan((along + 0.5 * lengthM) / h) - first;
  float steps = ceil(span * 4.0 + 0.01);
  float sum = 0.0;
  for (float i = 0.5; i < steps; i++) {
    float a = first + span * i / steps;
    vec3 direction = square * (cos(a) / h) + axis * sin(a);
    sum += intensity(direction, c0.xyz, nadir) * max(-dot(direction, normal), 0.0);
  }
  return sum * span / (steps * h * lengthM);
}

void liveLights(vec3 lux, vec4 shadows, out vec3 result) {
  vec3 normal = normalize(vNormal);
  // Lights beyond the budget of `live-budget.ts` are spread evenly.
  result = lux + texelAt(emitters, 4 * emitterRange.z).rgb + normal.z * texelAt(emitters, 4 * emitterRange.z + 1).rgb;
  for (int i = emitterRange.x; i < emitterRange.y; i++) {
    vec4 place = texelAt(emitters, 4 * i);
    vec4 peak = texelAt(emitters, 4 * i + 3);
    vec3 offset = vPositionM - place.xyz;
    float inverseM = inversesqrt(max(dot(offset, offset), 1e-4));
    vec3 direction = offset * inverseM;
    float share = intensity(direction, texelAt(emitters, 4 * i + 1).xyz, texelAt(emitters, 4 * i + 2));
    share *= max(-dot(direction, normal), 0.0) * inverseM * inverseM;
    result += peak.rgb * (share * visibility(offset.xy, place.w, peak.w, shadows));
  }
  for (int i = emitterRange.y; i < emitterRange.z; i++) {
    vec4 place = texelAt(emitters, 4 * i);
    vec4 peak = texelAt(emitters, 4 * i + 3);
    vec3 offset = vPositionM - place.xyz;
    float share = lineLight(offset, normal, texelAt(emitters, 4 * i + 1), texelAt(emitters, 4 * i + 2));
    result += peak.rgb * (share * visibility(offset.xy, place.w, peak.w, shadows));
  }
}
