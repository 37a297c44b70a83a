import type { Ray, SurfaceHit } from '../../geometry/raycast.ts';
import { isOpenDoor } from '../../plan/door-leaf.ts';
import { findRecord } from '../../plan/lookup.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import { positionInBuilding } from '../../plan/storeys.ts';
import { along3, distance3, dot3, radians, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { plan } from '../../workspace/document.ts';
import { fromActiveStorey, rayInActiveStorey } from '../../workspace/storey.ts';
import { pickSurface, pointerAlong } from '../../workspace/tools/picking.ts';
import { select, selection } from '../../workspace/selection.ts';
import { pressSwitch, switchAlongRay } from '../../workspace/switches.ts';
import { pointingTool, type PointingTool } from '../../workspace/tools/vr-tools.ts';
import { doorAction, doorOf, handleAlong, toggleDoor } from '../../workspace/walking/doors.ts';
import { reachFor } from '../../workspace/walking/other-storeys.ts';
import { landingAlong } from '../../workspace/walking/standing.ts';
import type { GuiPlane, Hotspot } from '../panels/gui-plane.ts';
import type { DwellTarget } from './dwell.ts';

/** What goes on while a trigger, a grip or a pinch is held. */
export interface Hold {
  move?(ray: Ray): void;
  release(): void;
  /** The hand was lost, or the session ended. */
  cancel(): void;
}

/** What a ray points at, and what selecting it does. A controller, a hand and a gaze all go through here. Its points are in building space. */
export interface Target extends DwellTarget {
  point: Vec3;
  /** What selecting it does, where that is not plain to see. */
  action?: string;
  hotspot?: Hotspot;
  fixture?: Fixture;
  /** The surface whose lux is read. */
  hit?: Pick<SurfaceHit, 'point' | 'normal'> | null;
  /** Where selecting it takes someone who has no thumbstick. */
  landing?: Vec3;
  /** Absent where there is nothing to select. */
  press?(): Hold | undefined;
}

const FAR_M = 6;

function panelTarget(plane: GuiPlane, ray: Ray): Target | undefined {
  const met = plane.meet(ray);
  if (!met?.onCard) return undefined;
  const hotspot = plane.hotspotAt(met.pixel);
  if (!hotspot) return { key: plane.name, point: met.point };
  const { area, kind } = hotspot;
  const pressAt = ([x]: Vec2): void => hotspot.press(0.5 + (x - area.centerX) / area.widthInPixels);
  const release = (): void => hotspot.release?.();
  const move = (dragged: Ray): void => pressAt(plane.meet(dragged)?.pixel ?? met.pixel);
  return {
    key: `control ${area.uniqueId}`,
    exact: kind === 'slider',
    point: met.point,
    hotspot,
    press() {
      pressAt(met.pixel);
      return kind === 'slider' ? { move, release, cancel: release } : undefined;
    },
  };
}

const inBuilding = (hit: SurfaceHit | null): Target['hit'] => hit && { ...hit, point: fromActiveStorey(hit.point) };

function toolTarget(tool: PointingTool, ray: Ray): Target {
  const seen = pickSurface(rayInActiveStorey(ray));
  const hit = inBuilding(seen);
  const press = (): undefined => void (tool.finish(seen) && pointingTool.set(null));
  return { key: 'tool', exact: true, point: hit?.point ?? along3(ray.origin, ray.direction, FAR_M), hit, press };
}

/** With a thumbstick to go through it, all of a door opens it. Without one, only its handle does. */
function surfaceTarget(ray: Ray, seen: SurfaceHit | null, hasStick: boolean): Target {
  const hit = inBuilding(seen);
  const point = hit?.point ?? along3(ray.origin, ray.direction, FAR_M);
  const leaf = doorOf(seen?.surface.owner);
  const handle = handleAlong(ray);
  const door = handle?.door ?? (hasStick ? leaf : undefined);
  if (door) return { key: `door ${door.id}`, point, hit, action: doorAction(door), press: () => void toggleDoor(door) };
  const landing = hasStick ? undefined : landingAlong(ray);
  const action =
    leaf && (landing ? 'Go through. The handle opens it.' : `The handle ${isOpenDoor(leaf) ? 'closes' : 'opens'} it.`);
  return { key: 'surface', exact: true, point, hit, landing, action };
}

function roomTarget(ray: Ray, hasStick: boolean): Target {
  const { hit, target: ref } = pointerAlong(ray);
  const point = inBuilding(hit)?.point ?? along3(ray.origin, ray.direction, FAR_M);
  const plate = switchAlongRay(ray);
  if (plate)
    return {
      key: `switch ${plate.control.id} ${plate.gang ?? ''}`,
      point,
      press: () => void pressSwitch(plate.control.id, plate.gang),
    };
  const record = (ref?.list === 'fixtures' || ref?.list === 'markers') && findRecord(plan.get(), ref.list, ref.id);
  if (!record) return surfaceTarget(ray, hit, hasStick);
  const reachM = Math.min(distance3(ray.origin, positionInBuilding(plan.get(), record)), distance3(ray.origin, point));
  return {
    key: `${ref.list} ${ref.id}`,
    point: along3(ray.origin, ray.direction, reachM),
    fixture: 'tag' in record ? record : undefined,
    press() {
      reachFor(ref);
      select(ref);
    },
  };
}

/** Panels come first, since they are drawn over everything. */
export function targetAlong(ray: Ray, panels: GuiPlane[], hasStick = false): Target {
  const tool = pointingTool.get();
  const onPanel = panels.map((plane) => panelTarget(plane, ray)).find(Boolean);
  return onPanel ?? (tool ? toolTarget(tool, ray) : roomTarget(ray, hasStick));
}

export const clearSelection = (): void => void (selection.get().length && select());

/** A hand shakes by a degree or so as it presses. */
const GRAB_SLOP_COS = Math.cos(radians(3));

/** Drags with a tool, once the ray has clearly moved from where the press began. */
export function grab(tool: PointingTool, start: Ray): Hold {
  let moved = false;
  return {
    move(ray) {
      moved ||= dot3(ray.direction, start.direction) < GRAB_SLOP_COS || distance3(ray.origin, start.origin) > 0.08;
      if (moved) tool.follow?.(ray);
    },
    release: () => void tool.finish(null),
    cancel: () => tool.cancel?.(),
  };
}
