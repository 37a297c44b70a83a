import { atom, computed } from 'nanostores';
import { mountOf } from '../../geometry/mounting.ts';
import { drawnToOutlet } from '../../geometry/outlets.ts';
import type { Ray, SurfaceHit } from '../../geometry/raycast.ts';
import { slideFixture } from '../../geometry/slide-fixture.ts';
import { aimFixture } from '../../plan/edits/fixtures.ts';
import { addMarker } from '../../plan/edits/markers.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { findRecord, nameOf, roomAt } from '../../plan/lookup.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import { roundToMm } from '../../plan/units.ts';
import type { Vec3 } from '../../plan/vector.ts';
import { editor } from '../document.ts';
import { geometry } from '../home.ts';
import { notify } from '../notices.ts';
import { activeStorey, dragStorey, editStorey, rayInActiveStorey } from '../storey.ts';
import { reachFor, reachTo } from '../walking/other-storeys.ts';
import { walkerStorey } from '../walking/walker.ts';
import { pickSurface } from './picking.ts';
import { luminaireOf, type ProvideLuminaire } from './new-fixture.ts';
import { viewpoint } from '../view/view.ts';
import { placeAtHit } from './place-tool.ts';

/** Something that waits for the wearer to point at a place and choose it. */
export interface PointingTool {
  /** What to do, in a line. */
  hint: string;
  /** Called every frame with where the wearer points, in building space. */
  follow?(ray: Ray): void;
  /** `hit` is in the active storey's space. False when the place will not do, and the tool goes on waiting. */
  finish(hit: SurfaceHit | null): boolean;
  cancel?(): void;
}

export const pointingTool = atom<PointingTool | null>(null);

export function cancelPointing(): void {
  pointingTool.get()?.cancel?.();
  pointingTool.set(null);
}

export function startPointing(tool: PointingTool): void {
  cancelPointing();
  pointingTool.set(tool);
}

const rooms = computed(walkerStorey, (current) => current.rooms);
export const wearerRoom = computed([rooms, viewpoint], (all, { eye }) => roomAt(all, eye, 0.3));

/**
 * The moments of a drag become one step in the history when it ends, and none if it is cancelled.
 * `follow` works in the fixture's storey, wherever the wearer goes meanwhile.
 */
const gestureTool = ({ id }: Fixture, hint: string, follow: (ray: Ray) => void): PointingTool => ({
  hint,
  follow(ray) {
    reachFor({ list: 'fixtures', id });
    follow(rayInActiveStorey(ray));
  },
  finish: () => (editor.endGesture(), true),
  cancel: () => editor.cancelGesture(),
});

export function moveTool(fixture: Fixture): PointingTool {
  const luminaire = findRecord(activeStorey.get(), 'luminaires', fixture.luminaire);
  const mount = mountOf(geometry.get(), fixture, luminaire);
  let latest = fixture.position.join();
  return gestureTool(fixture, `Point where ${fixture.tag} should go, and select.`, (ray) => {
    const seen = pickSurface(ray);
    const slid = slideFixture(geometry.get(), fixture, mount, ray, seen);
    if (!slid) return;
    const pose = drawnToOutlet(activeStorey.get(), luminaire, slid, { fixtureId: fixture.id });
    const [x, y, z] = pose.position;
    // A ceiling's plane runs on through the wall, into a room that the wearer cannot see.
    if (seen && Math.hypot(x - ray.origin[0], y - ray.origin[1], z - ray.origin[2]) > seen.distance + 0.3) return;
    const position: Vec3 = [roundToMm(x), roundToMm(y), z];
    if (position.join() === latest) return;
    latest = position.join();
    dragStorey(`Move ${fixture.tag}`, (draft) => updateRecord(draft, 'fixtures', fixture.id, { ...pose, position }));
  });
}

export function aimTool(fixture: Fixture): PointingTool {
  let latest = '';
  return gestureTool(fixture, `Point at what ${fixture.tag} should light, and select.`, (ray) => {
    const target = pickSurface(ray)?.point;
    const centimetres = target?.map((metres) => Math.round(100 * metres)).join();
    if (!target || centimetres === latest) return;
    latest = String(centimetres);
    dragStorey(`Aim ${fixture.tag}`, (draft) => aimFixture(draft, fixture.id, target));
  });
}

export function addTool(name: string, provide: ProvideLuminaire): PointingTool {
  const luminaire = luminaireOf(provide);
  return {
    hint: `Point where the light should go, and select: ${name}`,
    finish(hit) {
      return luminaire !== undefined && placeAtHit(luminaire, provide, hit && reachTo(hit));
    },
  };
}

export const markerTool: PointingTool = {
  hint: 'Point at the place to remember, and select.',
  finish(hit) {
    if (!hit) return false;
    const { point } = reachTo(hit);
    const id = editStorey('Pin a marker', (draft) => addMarker(draft, point));
    const marker = findRecord(activeStorey.get(), 'markers', id);
    if (marker) notify({ tone: 'info', text: `Pinned “${nameOf(marker)}”. It will be on the desktop too.` });
    return true;
  },
};
