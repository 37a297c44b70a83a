import { along3, clamp, dot3, scale3, unit3, type Vec3 } from '../../plan/vector.ts';
import { RayCaster } from './ray-caster.ts';
import { areaOf, frontOf, turnOver, type Facing } from './regions.ts';
import { centreOf } from './soup.ts';
import type { Topology } from './topology.ts';

/** What one side of a sheet looks out on. */
export interface Outlook {
  /** The mean distance that its rays travel, each up to `FAR_M`. */
  openM: number;
  /** Most of its rays leave the model. */
  outdoors: boolean;
  rays: number;
  hits: { triangle: number; direction: Vec3 }[];
}

export interface Sides {
  front: Outlook;
  back: Outlook;
}

const FAR_M = 2;
/** No cupboard or wall cavity is as open as this, and every room is. */
const ROOMY_M = 0.8;
const LIFT_M = 0.002;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

function lookOut(mesh: Topology, facing: Facing, caster: RayCaster, sheet: number[]): Sides {
  const area = areaOf(mesh, sheet);
  const rays = Math.round(clamp(24 * Math.sqrt(area), 4, 48));
  const [front, back] = [0, 1].map((): Outlook => ({ openM: 0, outdoors: false, rays, hits: [] }));
  let [next, passed] = [0, 0];
  for (let ray = 0; ray < rays; ray++) {
    while (passed < ((ray + 0.5) / rays) * area && next < sheet.length) passed += mesh.areas[sheet[next++]];
    const [centre, normal] = [centreOf(mesh, sheet[next - 1]), frontOf(mesh, facing, sheet[next - 1])];
    // The normal plus a point of a ball's surface gives directions that are spread by the cosine.
    const z = 1 - 2 * ((ray * 0.7548777 + 0.31) % 1);
    const ring = Math.sqrt(1 - z * z);
    const ball: Vec3 = [ring * Math.cos(ray * GOLDEN_ANGLE + 0.5), ring * Math.sin(ray * GOLDEN_ANGLE + 0.5), z];
    for (const [outlook, side] of [
      [front, 1],
      [back, -1],
    ] as const) {
      const direction = scale3(unit3(along3(normal, ball, 0.95)), side);
      const hit = caster.cast(along3(centre, normal, side * LIFT_M), direction);
      outlook.openM += Math.min(hit?.distance ?? FAR_M, FAR_M) / rays;
      if (hit) outlook.hits.push({ triangle: hit.triangle, direction });
    }
  }
  for (const outlook of [front, back]) outlook.outdoors = outlook.hits.length < rays / 2;
  return { front, back };
}

/** The share of an outlook's rays that meet the back of a triangle. Near 1, it is the inside of a solid. */
export const backsSeen = (mesh: Topology, facing: Facing, { hits, rays }: Outlook): number =>
  hits.filter(({ triangle, direction }) => dot3(frontOf(mesh, facing, triangle), direction) > 0).length / rays;

export const isRoomy = ({ openM, outdoors }: Outlook): boolean => !outdoors && openM > ROOMY_M;

/**
 * Turns each sheet to face the side from which it is seen, since files wind their triangles any way.
 * `inRoom` tells whether a room lies right in front of a sheet (1) or right behind it (-1).
 */
export function orientSheets(
  mesh: Topology,
  facing: Facing,
  sheets: number[][],
  inRoom: (sheet: number[], side: 1 | -1) => boolean,
): Sides[] {
  const caster = new RayCaster(mesh);
  const sides = sheets.map((sheet) => lookOut(mesh, facing, caster, sheet));
  const verdicts = sides.map(({ front, back }, i) => {
    const shutIn = front.openM < back.openM / 3 && back.openM > 1.25 * ROOMY_M;
    if (isRoomy(back) && (front.outdoors || shutIn) && inRoom(sheets[i], -1)) return 'wrong';
    if (back.outdoors && !front.outdoors && inRoom(sheets[i], 1)) return 'right';
    return back.openM > 1.5 * front.openM ? 'less open' : 'right';
  });
  const areaWhere = (counts: (i: number) => boolean): number =>
    sheets.reduce((sum, sheet, i) => sum + (counts(i) ? areaOf(mesh, sheet) : 0), 0);
  // In a file that is mostly wound well, the back of a cupboard is right to face the wall that it stands against.
  const woundWell = areaWhere((i) => verdicts[i] !== 'right') < 0.35 * areaWhere(() => true);
  for (const [i, sheet] of sheets.entries()) if (verdicts[i] === 'wrong') turnOver(facing, sheet);
  const wrong = verdicts.map((verdict, i) =>
    verdict === 'less open' ? !woundWell || backsSeen(mesh, facing, sides[i].back) < 0.5 : verdict === 'wrong',
  );
  return sides.map(({ front, back }, i) => {
    if (wrong[i] && verdicts[i] === 'less open') turnOver(facing, sheets[i]);
    return wrong[i] ? { front: back, back: front } : { front, back };
  });
}
