import type { LightSource } from '../../geometry/light-source.ts';
import { lightSources } from '../../geometry/light-sources.ts';
import { freeOutlets } from '../../geometry/outlets.ts';
import { hitPlane, raycast, UP, type Ray, type SurfaceHit } from '../../geometry/raycast.ts';
import { pointOnTrack, TRACK_SECTION, trackLength, tracksOf } from '../../geometry/tracks.ts';
import { doorLeaf, isOpenDoor } from '../../plan/door-leaf.ts';
import { wallNear } from '../../plan/edits/openings.ts';
import { findRecord } from '../../plan/lookup.ts';
import { containsPoint, distanceToOutline, distanceToSegment } from '../../plan/polygon.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { raised } from '../../plan/storeys.ts';
import { projectOnWall } from '../../plan/wall-path.ts';
import type { RecordRef } from '../../plan/schema.ts';
import { along3, clamp, distance3, dot3, sub3, unit3, type Vec3 } from '../../plan/vector.ts';
import { rayInActiveStorey, shownStorey } from '../storey.ts';
import { cutaway } from '../view/cutaway.ts';
import { geometry } from '../home.ts';
import { hitOnOtherStorey, storeysInSight } from '../walking/other-storeys.ts';
import type { Pointer } from './tool.ts';
import { inVr, planViewport, viewMode } from '../view/view.ts';

/** About a fingertip on a screen, or the steadiness of a gaze. */
const TOLERANCE_RAD = 0.018;
const TOLERANCE_PX = 11;
const BODY_RADIUS_M = 0.08;

const fromAbove = (): boolean => viewMode.get() === 'plan' && !inVr.get();

const toleranceAt = (distance: number): number =>
  fromAbove() ? TOLERANCE_PX / planViewport.get().pixelsPerMetre : distance * TOLERANCE_RAD;

/** The surface that the user sees along a ray: what the view cuts away does not count. */
export function pickSurface(ray: Ray): SurfaceHit | null {
  const { hides } = cutaway.get();
  const own = raycast(geometry.get().surfaces, ray, { frontOnly: true, accept: (surface) => !hides(surface) });
  return hitOnOtherStorey(ray, own) ?? own;
}

/** The point of a line, up to `halfM` either way from its middle, that comes nearest to the ray. */
function nearestOnLine(middle: Vec3, axis: Vec3, halfM: number, ray: Ray): Vec3 {
  const offset = sub3(ray.origin, middle);
  const cos = dot3(axis, ray.direction);
  const along = (dot3(offset, axis) - cos * dot3(offset, ray.direction)) / (1 - cos * cos || 1);
  return along3(middle, axis, clamp(along, -halfM, halfM));
}

const nearestPoints = (source: LightSource, ray: Ray): Vec3[] =>
  source.emitters.map(({ position, c0, c90, sizeM }) =>
    nearestOnLine(position, sizeM[0] >= sizeM[1] ? c0 : c90, Math.max(...sizeM) / 2, ray),
  );

/** A quick test, since in VR every fixture is asked in every frame. */
const mayBePassed = ({ emitters }: LightSource, { origin, direction }: Ray): boolean =>
  emitters.some(({ position, sizeM }) => {
    const [x, y, z] = [position[0] - origin[0], position[1] - origin[1], position[2] - origin[2]];
    const [awayM, halfM] = [Math.sqrt(x * x + y * y + z * z), Math.max(sizeM[0], sizeM[1]) / 2];
    const alongM = x * direction[0] + y * direction[1] + z * direction[2];
    return awayM ** 2 - alongM ** 2 <= (halfM + Math.max(BODY_RADIUS_M, toleranceAt(awayM + halfM))) ** 2;
  });

/** A storey's fixtures, switches, outlets and markers, with its floor at `floorM`. */
function smallThingsOn(view: StoreyView, floorM: number, ray: Ray): [RecordRef, Vec3[]][] {
  const local = { ...ray, origin: raised(ray.origin, -floorM) };
  const things: [RecordRef, Vec3[]][] = [
    ...lightSources(view)
      .filter((source) => mayBePassed(source, local))
      .map((source): [RecordRef, Vec3[]] => [{ list: 'fixtures', id: source.fixtureId }, nearestPoints(source, local)]),
    ...view.switches.map(({ id, position }): [RecordRef, Vec3[]] => [{ list: 'switches', id }, [position]]),
    // A light that covers an outlet is meant before it.
    ...freeOutlets(view).map(({ id, position }): [RecordRef, Vec3[]] => [{ list: 'outlets', id }, [position]]),
    ...view.markers.map(({ id, position }): [RecordRef, Vec3[]] => [{ list: 'markers', id }, [position]]),
  ];
  return things.map(([ref, points]) => [ref, points.map((point) => raised(point, floorM))]);
}

/** Small things are picked by nearness to the ray, since their bodies are too thin to hit. */
function pickSmall(ray: Ray, seenDistance: number): RecordRef | null {
  const candidates = storeysInSight().flatMap(({ view, floorM }) => smallThingsOn(view, floorM, ray));
  let best: RecordRef | null = null;
  let least = 1;
  for (const [ref, points] of candidates) {
    for (const point of points) {
      const distance = dot3(sub3(point, ray.origin), ray.direction);
      const miss =
        distance3(point, along3(ray.origin, ray.direction, distance)) / Math.max(BODY_RADIUS_M, toleranceAt(distance));
      if (distance <= 0 || miss >= least) continue;
      // The Plan view draws every symbol on top. Elsewhere a ray that grazes the ceiling may stop just short of a lamp in it.
      if (!fromAbove() && distance > seenDistance + 0.1 && !isInSight(ray.origin, point)) continue;
      best = ref;
      least = miss;
    }
  }
  return best;
}

/** The track that a ray passes, unless it is hidden. One that heads only imply is picked as its first head. */
function pickTrack(ray: Ray, seenDistance: number): RecordRef | null {
  for (const { track, heads, isImplied } of tracksOf(shownStorey.get())) {
    const axis = unit3(sub3(track.to, track.from));
    const point = nearestOnLine(pointOnTrack(track, trackLength(track) / 2), axis, trackLength(track) / 2, ray);
    const distance = dot3(sub3(point, ray.origin), ray.direction);
    const isNear =
      distance3(point, along3(ray.origin, ray.direction, distance)) <
      Math.max(TRACK_SECTION.widthM, toleranceAt(distance) / 2);
    if (distance > 0 && isNear && (fromAbove() || distance <= seenDistance + 0.1 || isInSight(ray.origin, point)))
      return isImplied ? { list: 'fixtures', id: heads[0].id } : { list: 'tracks', id: track.id };
  }
  return null;
}

function isInSight(eye: Vec3, point: Vec3): boolean {
  const distance = distance3(eye, point);
  const hit = pickSurface({ origin: eye, direction: along3([0, 0, 0], sub3(point, eye), 1 / distance) });
  return !hit || hit.distance > distance - 0.03;
}

const OUTLINED = ['rooflights', 'obstacles', 'keepOuts', 'taskAreas', 'droppedCeilings'] as const;

/** What the Plan view draws as lines: walls with their openings, open doors, beams, voids and the edges of areas. */
function pickDrawn(point: Vec3, toleranceM: number, isOverSomething: boolean): RecordRef | null {
  const current = shownStorey.get();
  const wall = wallNear(current, point, toleranceM / 3);
  if (wall) {
    const { offset } = projectOnWall(wall, point);
    const opening = current.openings.find(
      (other) => other.wall === wall.id && offset > other.offset && offset < other.offset + other.width,
    );
    return opening ? { list: 'openings', id: opening.id } : { list: 'walls', id: wall.id };
  }
  const swung = current.openings.filter(isOpenDoor).find((door) => {
    const host = findRecord(current, 'walls', door.wall);
    const leaf = host && doorLeaf(door, host);
    return leaf && distanceToSegment(leaf.hinge, leaf.edge, point) < toleranceM / 2;
  });
  if (swung) return { list: 'openings', id: swung.id };
  for (const list of OUTLINED) {
    const area = current[list].find(({ outline }) => distanceToOutline(outline, point) < toleranceM / 2);
    if (area) return { list, id: area.id };
  }
  const beam = current.droppedCeilings.find(({ kind, outline }) => kind === 'beam' && containsPoint(outline, point));
  if (beam) return { list: 'droppedCeilings', id: beam.id };
  const hole = current.voids.find(({ outline }) => containsPoint(outline, point));
  if (hole && !isOverSomething) return { list: 'voids', id: hole.id };
  return null;
}

/** Everything that a tool, or a controller in VR, needs to know about a ray of building space. The answer is in the active storey's. */
export function pointerAlong(pointed: Ray, keys: { shift?: boolean; alt?: boolean } = {}): Pointer {
  const ray = rayInActiveStorey(pointed);
  const hit = pickSurface(ray);
  const point = hit?.point ?? hitPlane(ray, [0, 0, 0], UP) ?? ray.origin;
  const toleranceM = toleranceAt(distance3(ray.origin, point));
  const drawn = fromAbove() ? pickDrawn(point, toleranceM, hit !== null) : null;
  return {
    ray,
    hit,
    target:
      pickSmall(ray, hit?.distance ?? Infinity) ??
      pickTrack(ray, hit?.distance ?? Infinity) ??
      drawn ??
      hit?.surface.owner ??
      null,
    place: [point[0], point[1]],
    toleranceM,
    shift: keys.shift ?? false,
    alt: keys.alt ?? false,
  };
}
