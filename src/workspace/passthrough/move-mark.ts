import { moveRecords } from '../../geometry/edits/arrange.ts';
import { facesDown, isWall } from '../../geometry/holding-surfaces.ts';
import { mountOf, remount } from '../../geometry/mounting.ts';
import { drawnToOutlet } from '../../geometry/outlets.ts';
import { hitPlane, type Ray, raycast } from '../../geometry/raycast.ts';
import type { Surface } from '../../geometry/surface.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { findRecord, referredIn } from '../../plan/lookup.ts';
import type { RecordRef } from '../../plan/schema.ts';
import { roundToMm } from '../../plan/units.ts';
import { distance3, dot3, sub2, type Vec3 } from '../../plan/vector.ts';
import type { SiteMark } from '../../report/site-marks.ts';
import { editor, plan } from '../document.ts';
import { geometry } from '../home.ts';
import { select } from '../selection.ts';
import { activeStorey, dragStorey, inActiveStorey, rayInActiveStorey, type StoreyEdit } from '../storey.ts';
import { onNearestWall } from '../tools/switch-tool.ts';
import type { PointingTool } from '../tools/vr-tools.ts';

/** A ceiling's plane runs on through the wall. This far past it, the pointer is no longer on the ceiling. */
const BEYOND_M = 0.3;

/** A track that was only assumed from its heads has no record to move. */
export const canMove = ({ ref }: SiteMark): boolean => findRecord(plan.get(), ref.list, ref.id) !== undefined;

/** Where a ray asks a mark to go, in the active storey's space: on its own surface, on another wall, or across a kink of the ceiling. */
function pointedAt(point: Vec3, facing: Vec3, ray: Ray): Vec3 | null {
  const accept = ({ role, decorative }: Surface): boolean => role !== 'furniture' && !decorative;
  const seen = raycast(geometry.get().surfaces, ray, { frontOnly: true, accept });
  const isOnWall = Math.abs(facing[2]) < 0.01;
  const isAlike = seen && (isOnWall ? isWall(seen) : facing[2] < 0 && facesDown(seen));
  if (isAlike && dot3(seen.normal, facing) < 0.999) return seen.point;
  const met = hitPlane(ray, point, facing);
  return met && distance3(met, ray.origin) <= (seen?.distance ?? Infinity) + BEYOND_M ? met : null;
}

/** What the mark's record becomes when the mark is at a place. Nothing where it cannot be held. */
function editFor(ref: RecordRef, from: Vec3): (place: Vec3) => StoreyEdit | undefined {
  const [view, home] = [activeStorey.get(), geometry.get()];
  const [fixture] = referredIn(view, 'fixtures', ref);
  if (fixture) {
    const luminaire = findRecord(view, 'luminaires', fixture.luminaire);
    const mount = mountOf(home, fixture, luminaire);
    return (place) => {
      const slid = remount(home, fixture, mount, place, place[2]);
      if (!slid) return undefined;
      const pose = drawnToOutlet(view, luminaire, slid, { fixtureId: fixture.id });
      return (draft) => updateRecord(draft, 'fixtures', fixture.id, pose);
    };
  }
  const { list, id } = ref;
  const [outlet] = referredIn(view, 'outlets', ref);
  if (list === 'switches' || (list === 'outlets' && outlet.kind === 'wall'))
    return (place) => {
      const spot = onNearestWall(place, place[2]);
      return spot && place[2] > 0 ? (draft) => updateRecord(draft, list, id, spot) : undefined;
    };
  return (place) => (draft) => moveRecords(draft, [ref], sub2(place, from));
}

/** Slides a mark along its ceiling or wall, as one step of the history. It selects the mark, and so turns to its storey. */
export function moveMarkTool(mark: SiteMark): PointingTool {
  select(mark.ref);
  const point = inActiveStorey(mark.point);
  const editAt = editFor(mark.ref, point);
  let latest = '';
  return {
    hint: `Point where ${mark.tag} should go.`,
    follow(ray) {
      const place = pointedAt(point, mark.facing, rayInActiveStorey(ray))?.map(roundToMm) as Vec3 | undefined;
      const edit = place && place.join() !== latest && editAt(place);
      if (!edit) return;
      latest = place.join();
      dragStorey(`Move ${mark.tag}`, edit);
    },
    finish: () => (editor.endGesture(), true),
    cancel: () => editor.cancelGesture(),
  };
}
