import { skyOf } from '../daylight/sky.ts';
import { mirrorsOf } from '../geometry/mirrors.ts';
import { vertexAt } from '../geometry/models/chart-surface.ts';
import { tracedSurfaces } from '../geometry/obstacles.ts';
import { isLit, isOfObstacle, type Surface } from '../geometry/surface.ts';
import { reflectanceRgb } from '../photometry/color.ts';
import type { Finish } from '../plan/records/finish.ts';
import type { Plan } from '../plan/schema.ts';
import { positionInBuilding, raised } from '../plan/storeys.ts';
import { along3, unit3 } from '../plan/vector.ts';
import { isSecondFace, radiancePane, radianceSky } from './radiance/daylight.ts';
import { radianceLights } from './radiance/lights.ts';
import { comment, numbers, primitive } from './radiance/syntax.ts';

/** Radiance cannot measure exactly on a surface. */
const METER_LIFT_M = 0.001;

/** Radiance's polygons have no back, so a floor that lies on the ceiling under it is parted from it. */
const FLOOR_LIFT_M = 0.0001;

const HOW_TO_RUN = [
  'Metres; x east, y north, z up. Circuit levels and the maintenance factor are applied.',
  'With this file as plan.rad, these commands print the lux at each meter:',
  '  oconv plan.rad > plan.oct',
  "  sed -n 's/^#meter //p' plan.rad \\",
  '    | rtrace -h -I -dt 0 -dc 1 -dj 0 -ds 0 -dr 0 -aa 0 -as 0 -ab 100 -lr -100 -ad 2048 -lw 0.0001 plan.oct \\',
  "    | awk '{ print 179 * (0.265 * $1 + 0.670 * $2 + 0.065 * $3) }'",
];

const BY_DAY = ['It is day, so windows are glass, to the lamps too. Daylight needs more rays: -ad 65536 -lw 0.000004.'];

const WITH_MIRRORS = ['There are mirrors, so use -dr 1 -dp 0, or -dr 6 where they face each other.'];

/** The corners of each polygon. Two triangles of a flat surface that share an edge make one, which traces faster. */
function polygonsOf({ indices, flat }: Surface): number[][] {
  const polygons: number[][] = [];
  for (let i = 0; i < indices.length; i += 3) {
    const corners = [...indices.subarray(i, i + 3)];
    const next = flat ? [...indices.subarray(i + 3, i + 6)] : [];
    const added = next.filter((corner) => !corners.includes(corner));
    if (added.length === 1) {
      const lone = corners.findIndex((corner) => !next.includes(corner));
      corners.splice(((lone + 1) % 3) + 1, 0, added[0]);
      i += 3;
    }
    polygons.push(corners);
  }
  return polygons;
}

/** By day, `facade` is given: outer faces then reflect, and panes are glass. */
function materialOf(surface: Surface, facade: Finish | undefined): [type: string, reals: number[]] {
  const { finish, glazing } = surface;
  if (facade && glazing) return radiancePane(glazing, finish);
  const outer = facade ? reflectanceRgb(isOfObstacle(surface) ? finish : facade) : [0, 0, 0];
  return ['plastic', [...(isLit(surface) ? reflectanceRgb(finish) : outer), 0, 0]];
}

function radianceSurfaces(surfaces: Surface[], facade: Finish | undefined): string[] {
  const materials = new Map<string, string>();
  const mirrors = new Set(mirrorsOf(surfaces));
  return surfaces.flatMap((surface, index) => {
    const { role, positions, storeyId } = surface;
    const liftM = role === 'floor' && storeyId !== undefined ? FLOOR_LIFT_M : 0;
    const [type, reals] = mirrors.has(surface)
      ? ['mirror', Array<number>(3).fill(surface.finish.reflectance)]
      : materialOf(surface, facade);
    const known = materials.get(type + numbers(reals));
    const material = known ?? `finish${materials.size + 1}`;
    materials.set(type + numbers(reals), material);
    const polygons = polygonsOf(surface).map((corners, i) => {
      const coordinates = corners.flatMap((corner) => raised(vertexAt(positions, corner), liftM));
      return primitive(material, 'polygon', `${role}${index + 1}.${i + 1}`, coordinates);
    });
    return known ? polygons : [primitive('void', type, material, reals), ...polygons];
  });
}

/** The plan as one Radiance scene file that needs no other, with its meters as comments. */
export function radianceScene(plan: Plan): string {
  const meters = plan.meters.map((meter) => {
    const normal = unit3(meter.normal);
    return `#meter ${numbers([...along3(positionInBuilding(plan, meter), normal, METER_LIFT_M), ...normal])}`;
  });
  const sky = skyOf(plan);
  const solid = tracedSurfaces(plan).filter((surface) => !surface.decorative && !(sky && isSecondFace(surface)));
  return [
    ...[
      `${plan.name}, exported by Luxwalk`,
      ...HOW_TO_RUN,
      ...(sky ? BY_DAY : []),
      ...(mirrorsOf(solid).length ? WITH_MIRRORS : []),
    ].map(comment),
    ...meters,
    ...radianceSurfaces(solid, sky && plan.site?.facade),
    ...(sky ? radianceSky(sky) : []),
    ...radianceLights(plan),
    '',
  ].join('\n');
}
