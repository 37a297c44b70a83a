// Procedural finishes at true scale. Every pattern is a sum of terms whose mean is zero, so that a finish
// averages to its reflectance, near or far. Materials are numbered as in MATERIALS of plan/records/finish.ts.

const float FINISH_WOOD = 1.0;
const float FINISH_TILE = 2.0;
const float FINISH_STONE = 3.0;
const float FINISH_CONCRETE = 4.0;
const float FINISH_FABRIC = 5.0;

// Four numbers, each even from -1 to 1. It takes no sine, whose precision varies between graphics chips.
vec4 finishHash(vec4 x, vec4 y) {
  vec4 mixed = fract(x * 0.3183099 + y * 0.1591549 + 0.13) * 17.0 + fract(y * 0.4142136) * 11.0;
  return fract(mixed * (mixed + fract(x * 0.7320508) * 23.0 + 5.0)) * 2.0 - 1.0;
}

// Value noise, which fades to its mean once a cell is smaller than a pixel.
float finishNoise(vec2 cells, vec2 cellsPerPixel) {
  vec2 corner = floor(cells);
  vec2 t = cells - corner;
  t = t * t * (3.0 - 2.0 * t);
  vec4 values = finishHash(corner.x + vec4(0.0, 1.0, 0.0, 1.0), corner.y + vec4(0.0, 0.0, 1.0, 1.0));
  vec2 rows = mix(values.xz, values.yw, t.x);
  return mix(rows.x, rows.y, t.y) * clamp(1.5 - max(cellsPerPixel.x, cellsPerPixel.y), 0.0, 1.0);
}

// How much of a pixel the joints cover, less their share of the whole. The integral of a pulse train is exact.
float finishJoints(vec2 units, vec2 unitsPerPixel, vec2 share) {
  vec2 from = units - 0.5 * unitsPerPixel;
  vec2 to = units + 0.5 * unitsPerPixel;
  vec2 covered = (floor(to) - floor(from)) * share + min(fract(to), share) - min(fract(from), share);
  vec2 clear = 1.0 - covered / unitsPerPixel;
  return (1.0 - share.x) * (1.0 - share.y) - clear.x * clear.y;
}

// `relief` is how the surface leans here, and how much of it is a joint, which does not shine.
vec3 finishAlbedo(vec3 reflectance, float material, vec3 positionM, vec3 normal, vec2 chartM, out vec4 relief) {
  float kind = floor(material + 0.5);
  bool isFloor = normal.z > 0.99 && abs(positionM.z) < 0.002;
  bool isUpright = abs(normal.z) < 0.3;

  // Floors take plan space, so that boards run on from room to room; tiled walls count their courses from the floor.
  vec2 at = isFloor ? positionM.xy : isUpright ? vec2(chartM.x, positionM.z) : chartM;
  if (kind == FINISH_WOOD && isUpright) at = at.yx;
  vec2 pixelM = max(fwidth(at), 1e-4);

  // A unit is a board or a tile. `strength` weighs its own tone, the coarse noise, the fine noise and the joints.
  vec2 unitM = vec2(1.0);
  vec2 coarseM = vec2(1.0);
  vec2 fineM = vec2(1.0);
  float jointM = 0.003;
  float stagger = 0.0;
  vec4 strength = vec4(0.0);
  float veins = 0.0;
  // In radians: how far a unit lies out of true, and how wavy it is.
  vec2 uneven = vec2(0.0);
  if (kind == FINISH_WOOD) {
    unitM = vec2(1.6, 0.16);
    coarseM = vec2(0.7, 0.035);
    fineM = vec2(0.16, 0.004);
    jointM = 0.002;
    stagger = 0.382;
    strength = isFloor ? vec4(0.14, 0.15, 0.13, -0.6) : vec4(0.0, 0.17, 0.12, 0.0);
    uneven = vec2(isFloor ? 0.012 : 0.0, 0.012);
  } else if (kind == FINISH_TILE) {
    unitM = isUpright ? vec2(0.3, 0.1) : vec2(0.3);
    coarseM = vec2(0.09);
    fineM = vec2(0.01);
    stagger = isUpright ? 0.5 : 0.0;
    strength = vec4(0.06, 0.035, 0.015, reflectance.g < 0.25 ? 0.8 : -0.4);
    uneven = vec2(0.012, isUpright ? 0.014 : 0.004);
  } else if (kind == FINISH_STONE) {
    unitM = vec2(0.9, 0.6);
    coarseM = vec2(0.3, 0.17);
    fineM = vec2(0.06, 0.02);
    stagger = 0.5;
    strength = isFloor ? vec4(0.05, 0.08, 0.07, -0.4) : vec4(0.0, 0.07, 0.04, 0.0);
    veins = isFloor ? 0.08 : 0.3;
    uneven.x = isFloor ? 0.005 : 0.0;
  } else if (kind == FINISH_CONCRETE) {
    coarseM = vec2(0.35);
    fineM = vec2(0.012);
    strength = vec4(0.0, 0.13, 0.09, 0.0);
  } else if (kind == FINISH_FABRIC) {
    coarseM = vec2(0.009, 0.014);
    fineM = vec2(0.007, 0.003);
    strength = vec4(0.0, 0.09, 0.18, 0.0);
  }

  // Veins run across a slab.
  vec2 grain = veins > 0.0 ? mat2(0.8, -0.6, 0.6, 0.8) * at : at;
  vec2 units = at / unitM;
  units.x += stagger * floor(units.y);
  vec2 unit = floor(units);
  float tone = finishHash(unit.xxxx, unit.yyyy).x;
  // Each board is cut from its own part of the tree.
  vec2 cut = strength.x > 0.0 ? grain + 7.0 * tone : grain;
  float coarse = finishNoise(cut / coarseM, pixelM / coarseM);
  float fine = finishNoise(cut / fineM + 1.5 * coarse, pixelM / fineM);
  float joints = finishJoints(units, pixelM / unitM, jointM / unitM);
  tone *= clamp(1.5 - pixelM.y / unitM.y, 0.0, 1.0);

  // A vein follows a contour of the noise, and covers about a sixteenth of the stone.
  float vein = (0.06 - max(1.0 - 12.0 * abs(coarse + 0.12 * fine - 0.15), 0.0)) * clamp(1.5 - 60.0 * pixelM.y, 0.0, 1.0);
  vec2 lean = uneven.x * vec2(tone, 2.0 * fract(7.0 * tone + 0.5) - 1.0) + uneven.y * vec2(coarse, fine);
  relief = vec4(lean.x, lean.y, lean.x - lean.y, strength.w == 0.0 ? 0.0 : clamp(joints, 0.0, 1.0));
  // A pale finish has less room to vary before it would reflect more than it receives.
  float room = min(1.0, 4.0 * (1.0 - max(reflectance.r, max(reflectance.g, reflectance.b))));
  return reflectance * (1.0 + room * (dot(strength, vec4(tone, coarse, fine, joints)) + veins * vein));
}
