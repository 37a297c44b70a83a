import { computed } from 'nanostores';
import { ontoRealSurface } from '../../geometry/alignment/differences.ts';
import type { RealRoom } from '../../geometry/alignment/real-room.ts';
import { type Ray, raycast } from '../../geometry/raycast.ts';
import type { Surface } from '../../geometry/surface.ts';
import { leastBy } from '../../plan/group.ts';
import { referredIn, sameRef } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/schema.ts';
import { positionInBuilding } from '../../plan/storeys.ts';
import { add3, along3, distance3, dot3, sub3, unit3, type Vec3 } from '../../plan/vector.ts';
import { markOnTheMove, type SiteMark, siteMarks } from '../../report/site-marks.ts';
import { editor, plan } from '../document.ts';
import { building } from '../home.ts';
import { selection } from '../selection.ts';
/** The plan as it was when no drag was under way. */
let settled: Plan | undefined;

/** The report's marks. During a drag, those of what is selected follow it. */
export const marks = computed([plan, editor.inGesture, selection], (current, dragging, selected) => {
  const before = (settled = dragging && settled ? settled : current);
  if (before === current) return siteMarks(current);
  return siteMarks(before).map((mark) =>
    selected.some((ref) => sameRef(ref, mark.ref)) ? markOnTheMove(before, current, mark) : mark,
  );
});

/** The mark as it lies on the scanned wall or ceiling, where that is not quite the plan's. `real` is in building space. */
export function onRealSurface(mark: SiteMark, real: RealRoom): SiteMark {
  const point = mark.isOnShell ? ontoRealSurface(real, mark.point, mark.facing) : mark.point;
  const shift = sub3(point, mark.point);
  return {
    ...mark,
    point,
    tapes: mark.tapes.map((tape) => ({ ...tape, from: add3(tape.from, shift), to: add3(tape.to, shift) })),
  };
}

/** A mark answers to a ray that passes within this, or within this angle: a hand is less steady than a mouse. */
const [PICK_M, PICK_RAD] = [0.1, 0.05];

/** The mark that a ray points at, by its cross or by its light. */
export function markAlong(ray: Ray, among: SiteMark[]): SiteMark | undefined {
  const missOf = (point: Vec3): number => {
    const distance = dot3(sub3(point, ray.origin), ray.direction);
    return distance > 0
      ? distance3(point, along3(ray.origin, ray.direction, distance)) / Math.max(PICK_M, PICK_RAD * distance)
      : Infinity;
  };
  const current = plan.get();
  const nearestMiss = ({ point, ref }: SiteMark): number =>
    Math.min(
      missOf(point),
      ...referredIn(current, 'fixtures', ref).map((fixture) => missOf(positionInBuilding(current, fixture))),
    );
  const nearest = among.length ? leastBy(among, nearestMiss) : undefined;
  return nearest && nearestMiss(nearest) < 1 ? nearest : undefined;
}

/** A mark may lie a little inside the surface that holds it. */
const CLEAR_M = 0.1;

/** Nothing is drawn to hide a mark behind a real wall, so the plan's walls decide. Furniture may not be there yet. */
export function isMarkInSight({ point, facing }: SiteMark, eye: Vec3): boolean {
  const before = along3(point, facing, CLEAR_M);
  const ray = { origin: eye, direction: unit3(sub3(before, eye)) };
  const accept = ({ role, decorative }: Surface): boolean => role !== 'furniture' && !decorative;
  return !raycast(building.get().surfaces, ray, { maxDistance: distance3(eye, before), accept });
}
