// A plain Monte Carlo reference that shares no code with the solver: no patches, no tree, no caches.
// Reflected light whose last leg is long is found by paths from the fixtures; the rest, by paths from the meter.
import { buildGeometry } from '../../../src/geometry/build.ts';
import { lightSources, sourceWeightRgb } from '../../../src/geometry/light-sources.ts';
import { luminance, reflectanceRgb } from '../../../src/photometry/color.ts';
import { candelaAt } from '../../../src/photometry/distribution.ts';
import { positionInBuilding } from '../../../src/plan/storeys.ts';
import { along3, cross3, degrees, dot3, length3, radians, scale3, sub3, unit3 } from '../../../src/plan/vector.ts';
import { seeded } from './homes.ts';

const SHORT_LEG_M = 0.8;
const LIFT_M = 0.0005;
const times = (a, b) => [a[0] * b[0], a[1] * b[1], a[2] * b[2]];

/** Tests every triangle (Möller and Trumbore 1997). Outer faces are left out: the homes are closed. */
function casterOf(plan) {
  const faces = buildGeometry(plan)
    .surfaces.filter(({ decorative, role }) => !decorative && role !== 'outside' && role !== 'cap')
    .flatMap(({ positions, indices, finish, twoSided }) =>
      Array.from({ length: indices.length / 3 }, (_, i) => {
        const [a, b, c] = [0, 1, 2].map((k) => [...positions.subarray(3 * indices[3 * i + k]).subarray(0, 3)]);
        const [u, v] = [sub3(b, a), sub3(c, a)];
        return (
          twoSided
            ? [
                [u, v],
                [v, u],
              ]
            : [[u, v]]
        ).map(([s, t]) => ({ numbers: [...a, ...s, ...t], normal: unit3(cross3(s, t)), rgb: reflectanceRgb(finish) }));
      }).flat(),
    );
  const t = Float64Array.from(faces.flatMap((face) => face.numbers));
  return ([ox, oy, oz], [dx, dy, dz], reach = Infinity) => {
    let found = -1;
    for (let i = 0; i < t.length; i += 9) {
      const px = dy * t[i + 8] - dz * t[i + 7];
      const py = dz * t[i + 6] - dx * t[i + 8];
      const pz = dx * t[i + 7] - dy * t[i + 6];
      const determinant = t[i + 3] * px + t[i + 4] * py + t[i + 5] * pz;
      if (determinant < 1e-12) continue;
      const sx = ox - t[i];
      const sy = oy - t[i + 1];
      const sz = oz - t[i + 2];
      const u = sx * px + sy * py + sz * pz;
      if (u < 0 || u > determinant) continue;
      const qx = sy * t[i + 5] - sz * t[i + 4];
      const qy = sz * t[i + 3] - sx * t[i + 5];
      const qz = sx * t[i + 4] - sy * t[i + 3];
      const v = dx * qx + dy * qy + dz * qz;
      const distance = (t[i + 6] * qx + t[i + 7] * qy + t[i + 8] * qz) / determinant;
      if (v < 0 || u + v > determinant || distance <= 0 || distance >= reach) continue;
      reach = distance;
      found = i / 9;
    }
    if (found < 0) return null;
    const { normal, rgb } = faces[found];
    return { normal, rgb, distance: reach, point: along3([ox, oy, oz], [dx, dy, dz], reach * (1 - 1e-7)) };
  };
}

/** Running sums over rings of a quarter degree, by which a path chooses its first direction. */
function ringSums(distribution) {
  let sum = 0;
  return Array.from({ length: 720 }, (_, ring) => {
    const brightest = Math.max(...[...distribution.cDeg].map((c) => candelaAt(distribution, c, (ring + 0.5) / 4)));
    return (sum += (brightest + distribution.fluxLm * 1e-5) * Math.sin(radians((ring + 0.5) / 4)));
  });
}

/** The lux at each of a plan's meters. */
export function bruteForceLux(plan, paths) {
  const random = seeded(7);
  const cast = casterOf(plan);
  const lamps = lightSources(plan).flatMap((source) =>
    source.emitters.map((emitter) => ({
      ...emitter,
      distribution: source.distribution,
      rgb: scale3(sourceWeightRgb(plan, source), emitter.scale),
    })),
  );
  const meters = plan.meters.map((meter) => ({
    point: along3(positionInBuilding(plan, meter), meter.normal, LIFT_M),
    normal: meter.normal,
  }));
  const lux = meters.map(() => 0);

  const spotOn = ({ position, c0, c90, nadir, sizeM }, s = random(), t = random()) =>
    along3(along3(along3(position, c0, (s - 0.5) * sizeM[0]), c90, (t - 0.5) * sizeM[1]), nadir, LIFT_M);

  function shine(lamp, from, { point, normal }) {
    const way = unit3(sub3(point, from));
    const distance = length3(sub3(point, from));
    if (dot3(way, normal) >= 0 || cast(point, scale3(way, -1), distance)) return 0;
    const c = (degrees(Math.atan2(dot3(way, lamp.c90), dot3(way, lamp.c0))) + 360) % 360;
    const gamma = degrees(Math.acos(Math.max(-1, Math.min(1, dot3(way, lamp.nadir)))));
    return (-candelaAt(lamp.distribution, c, gamma) * dot3(way, normal)) / distance ** 2;
  }

  function diffuse(normal) {
    const [z, turn] = [2 * random() - 1, 2 * Math.PI * random()];
    const level = Math.sqrt(1 - z * z);
    return unit3([normal[0] + level * Math.cos(turn), normal[1] + level * Math.sin(turn), normal[2] + z]);
  }

  /** Calls `visit` at each bounce with what is left of `rgb`. */
  function walk(hit, rgb, visit) {
    while (hit) {
      rgb = times(rgb, hit.rgb);
      visit(hit, rgb);
      const survival = Math.min(0.98, Math.max(...hit.rgb));
      if (random() >= survival) return;
      rgb = scale3(rgb, 1 / survival);
      hit = cast(hit.point, diffuse(hit.normal));
    }
  }

  meters.forEach((meter, m) => {
    for (const lamp of lamps) {
      for (let i = 0; i < 987; i++)
        lux[m] += (luminance(lamp.rgb) * shine(lamp, spotOn(lamp, (i + 0.5) / 987, (i * 0.618034) % 1), meter)) / 987;
    }
    const count = Math.ceil(paths / 4);
    for (let path = 0; path < count; path++) {
      walk(cast(meter.point, diffuse(meter.normal), SHORT_LEG_M), [1, 1, 1], (hit, rgb) => {
        for (const lamp of lamps) lux[m] += (luminance(times(rgb, lamp.rgb)) * shine(lamp, spotOn(lamp), hit)) / count;
      });
    }
  });

  for (const lamp of lamps) {
    const sums = ringSums(lamp.distribution);
    const count = Math.ceil(paths / lamps.length);
    for (let path = 0, ring = 0; path < count; path++) {
      while (sums[ring] < ((path + 0.5) / count) * sums[719]) ring++;
      const [gamma, c] = [radians((ring + random()) / 4), 2 * Math.PI * random()];
      const perSr = (sums[ring] - (sums[ring - 1] ?? 0)) / sums[719] / (radians(0.25) * 2 * Math.PI * Math.sin(gamma));
      const lumens = candelaAt(lamp.distribution, degrees(c), degrees(gamma)) / perSr / count;
      const level = along3(scale3(lamp.c0, Math.cos(c)), lamp.c90, Math.sin(c));
      const way = along3(scale3(level, Math.sin(gamma)), lamp.nadir, Math.cos(gamma));
      walk(cast(spotOn(lamp), way), scale3(lamp.rgb, lumens), (hit, rgb) => {
        meters.forEach(({ point, normal }, m) => {
          const run = sub3(hit.point, point);
          const [square, ahead, behind] = [dot3(run, run), dot3(run, normal), dot3(run, hit.normal)];
          if (square < SHORT_LEG_M ** 2 || ahead <= 0 || behind >= 0 || cast(point, run, 1)) return;
          lux[m] -= (luminance(rgb) * ahead * behind) / (Math.PI * square * square);
        });
      });
    }
  }
  return lux;
}
