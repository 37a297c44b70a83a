import { surfaceInBuilding } from '../../geometry/build.ts';
import { type Ray, raycast, type SurfaceHit } from '../../geometry/raycast.ts';
import type { RecordRef } from '../../plan/schema.ts';
import { type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { raised, storeyOfRef } from '../../plan/storeys.ts';
import { plan, shownPlan } from '../document.ts';
import { building } from '../home.ts';
import { activeStorey, shownStorey, storeyId } from '../storey.ts';
import { inVr, viewMode } from '../view/view.ts';
import { reachInto } from './walker.ts';

// From inside the home, other storeys show through voids and up the stairs. These let picking see them too.

const seesOtherStoreys = (): boolean => (viewMode.get() === 'walk' || inVr.get()) && shownPlan.get().storeys.length > 1;

/** The storeys whose things can be pointed at, each with the height of its floor in the active storey's space. */
export function storeysInSight(): { view: StoreyView; floorM: number }[] {
  const active = shownStorey.get();
  const views = seesOtherStoreys() ? storeyViews(active) : [active];
  return views.map((view) => ({ view, floorM: view.storey.elevation - active.storey.elevation }));
}

/** Another storey's surface that a ray meets before the active storey's own. All are in the active storey's space. */
export function hitOnOtherStorey(ray: Ray, own: SurfaceHit | null): SurfaceHit | null {
  if (!seesOtherStoreys()) return null;
  const { id, elevation } = shownStorey.get().storey;
  const hit = raycast(
    building.get().surfaces,
    { ...ray, origin: raised(ray.origin, elevation) },
    { frontOnly: true, maxDistance: (own?.distance ?? Infinity) - 1e-6, accept: (surface) => surface.storeyId !== id },
  );
  if (!hit) return null;
  const surface = surfaceInBuilding(hit.surface, { id: hit.surface.storeyId ?? id, elevation: -elevation });
  return { ...hit, surface, point: raised(hit.point, -elevation) };
}

export const isOnOtherStorey = (ref: RecordRef): boolean =>
  (storeyOfRef(plan.get(), ref)?.id ?? storeyId.get()) !== storeyId.get();

/** Call it before selecting what a walker points at, so that its storey becomes the active one and they stay put. */
export function reachFor(ref: RecordRef): void {
  const storey = seesOtherStoreys() && storeyOfRef(plan.get(), ref);
  if (storey) reachInto(storey.id);
}

/** Makes the storey of a surface that a walker points at the active one. Returns the hit in that storey's space. */
export function reachTo(hit: SurfaceHit): SurfaceHit {
  const before = activeStorey.get().storey;
  if (!seesOtherStoreys() || hit.surface.storeyId === undefined) return hit;
  reachInto(hit.surface.storeyId);
  const { id, elevation } = activeStorey.get().storey;
  const byM = before.elevation - elevation;
  return { ...hit, surface: surfaceInBuilding(hit.surface, { id, elevation: byM }), point: raised(hit.point, byM) };
}
