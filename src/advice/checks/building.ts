import { overlapOf, polygonWithout, regionsWithout } from '../../geometry/clipping.ts';
import type { Update } from '../../geometry/edits/follow/storey-change.ts';
import { indexRooms } from '../../geometry/shell/shell.ts';
import { wallSolids } from '../../geometry/solids.ts';
import { type Shaft, shaftsOf } from '../../geometry/voids.ts';
import { ceilingPlanes, heightOn, levelPlane, roomHeightAt, slopePlane } from '../../plan/ceiling.ts';
import { leastBy } from '../../plan/group.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { byId, nameOf, roomAt } from '../../plan/lookup.ts';
import { clipToHalfPlane, interiorPoint, polygonArea, signedArea } from '../../plan/polygon.ts';
import type { Room, Slope } from '../../plan/records/room.ts';
import { type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { counted } from '../../plan/text.ts';
import { roundToMm } from '../../plan/units.ts';
import { along2, atHeight, dot2, left2, scale2, type Vec2 } from '../../plan/vector.ts';
import { pointOnWall } from '../../plan/wall-path.ts';
import { aboutRecord, finding, type Finding, lengthIn, placeText } from './finding.ts';
import { mendBy } from './mend.ts';

/** Less than this is two outlines drawn a little differently. */
const SLIVER_M2 = 0.1;
const ROUNDING_M = 0.005;
/** A mended ceiling leaves this much for the floor over it, and is at least so high. */
const SLAB_M = 0.2;
const LOWEST_ROOM_M = 2;
/** A door or window that had to be lower than this is not mended by lowering it. */
const LOWEST_OPENING_M = { door: 1.8, passage: 1.8, window: 0.3 };

const areaOf = (parts: Vec2[][]): number => parts.reduce((sum, part) => sum + polygonArea(part), 0);

/** The part of some floor over which a room rises above a height. A balcony needs room to stand. */
function partHigherThan(room: Room, floor: Vec2[], heightM: number): Vec2[] {
  const planes = room.roofless ? [levelPlane(LOWEST_ROOM_M)] : ceilingPlanes(room);
  return planes.reduce((part: Vec2[], { level, gradient }) => {
    const steepness = dot2(gradient, gradient);
    if (!steepness) return level > heightM ? part : [];
    return clipToHalfPlane(part, scale2(gradient, (heightM - level) / steepness), gradient);
  }, floor);
}

/** Rooms side by side at different levels are a split level. One that rises through another's floor is an overlap. */
function overlapFindings(view: StoreyView): Finding[] {
  const views = storeyViews(view);
  const uppers = views.slice(views.findIndex(({ storey }) => storey.id === view.storey.id) + 1);
  return uppers.flatMap((upper) => {
    const riseM = upper.storey.elevation - view.storey.elevation;
    const holes = upper.voids.map(({ outline }) => outline);
    const clashes = view.rooms
      .filter(({ height, roofless }) => (roofless ? LOWEST_ROOM_M : height) > riseM + ROUNDING_M)
      .flatMap((room) =>
        indexRooms(upper.rooms)(room.outline, 0).flatMap((over) => {
          const parts = regionsWithout(overlapOf(room.outline, over.outline), holes).map((rings) =>
            rings.map((ring) => partHigherThan(room, ring, riseM + ROUNDING_M)),
          );
          const areaM2 = parts.flat().reduce((sum, ring) => sum + signedArea(ring), 0);
          return areaM2 > SLIVER_M2
            ? { room, over, place: interiorPoint(leastBy(parts.flat(), (ring) => -signedArea(ring))) }
            : [];
        }),
      );
    if (!clashes.length) return [];
    const rooms = [...new Set(clashes.map(({ room }) => room))];
    const [{ room, over, place }] = clashes;
    const others =
      rooms.length > 1 ? ` So ${rooms.length > 2 ? 'do' : 'does'} ${counted(rooms.length - 1, 'other room')}.` : '';
    const text = `${nameOf(room)} rises through the floor of ${nameOf(over)} on ${nameOf(upper.storey)}, which is only ${lengthIn(view, riseM)} higher.${others} Lower the ceiling, or raise that storey.`;
    const height = roundToMm(riseM - SLAB_M);
    const lowered = rooms.map(({ id }): Update => ({ list: 'rooms', id, fields: { height } }));
    return finding('storeys-overlap', [view.storey.id, upper.storey.id], text, {
      refs: [...rooms, over].map(({ id }) => ({ list: 'rooms', id })),
      positions: [atHeight(place, riseM)],
      mend: height >= LOWEST_ROOM_M ? mendBy(`Lower to ${lengthIn(view, height)}`, ...lowered) : undefined,
    });
  });
}

function slopeFindings(view: StoreyView): Finding[] {
  return view.rooms.flatMap((room) => {
    const { id, outline, slopes = [], roofless } = room;
    const lowestOn = (slope: Slope): number =>
      Math.min(...outline.map((corner) => heightOn(slopePlane(slope), corner)));
    if (roofless || slopes.every((slope) => lowestOn(slope) >= -ROUNDING_M)) return [];
    const corner = leastBy(outline, (point) => roomHeightAt(room, point));
    const reversed = (slope: Slope): Slope => ({ ...slope, from: slope.to, to: slope.from });
    const isBackwards = (slope: Slope): boolean =>
      lowestOn(slope) < -ROUNDING_M && lowestOn(reversed(slope)) >= slope.height - ROUNDING_M;
    const mended = slopes.map((slope) =>
      isBackwards(slope)
        ? reversed(slope)
        : {
            ...slope,
            height: Math.min(
              PLAN_LIMITS.heightM,
              Math.ceil((slope.height - Math.min(0, lowestOn(slope))) * 1000 - 1e-6) / 1000,
            ),
          },
    );
    const [label, advice] = slopes.some(isBackwards)
      ? ['Turn it round', 'It falls where it should rise.']
      : ['Raise it to the floor', 'Raise it, or make it less steep.'];
    const text = `A slope of ${nameOf(room)} goes ${lengthIn(view, -roomHeightAt(room, corner))} below the floor at ${placeText(view, corner)}. ${advice}`;
    return finding(
      'slope-through-floor',
      [id],
      text,
      aboutRecord('rooms', id, atHeight(corner, 0), mendBy(label, { list: 'rooms', id, fields: { slopes: mended } })),
    );
  });
}

/** The part of a void that none of these storeys has a room or a wall at. */
function partBeyond({ regions, hole }: Shaft, views: StoreyView[]): Vec2[][] {
  const built = views.flatMap(({ rooms, walls }) => [
    ...indexRooms(rooms)(hole.outline, 0),
    ...wallSolids(walls)(hole.outline, 0),
  ]);
  const parts = polygonWithout(
    hole.outline,
    built.map(({ outline }) => outline),
  );
  return regions.length && areaOf(parts) > Math.min(SLIVER_M2, polygonArea(hole.outline) / 2) ? parts : [];
}

function voidFindings(view: StoreyView): Finding[] {
  const lowers = storeyViews(view).filter(({ storey }) => storey.elevation < view.storey.elevation);
  return shaftsOf(view.building)
    .filter(({ upper }) => upper.storey.id === view.storey.id)
    .flatMap((shaft) => {
      const { id, name, outline } = shaft.hole;
      const faults = [
        [
          'void-over-nothing',
          partBeyond(shaft, lowers),
          'has no room under it, so light is lost through it. Move it over a room of the storey below.',
        ],
        [
          'void-uncovered',
          partBeyond(shaft, [view]),
          'has no room around it on this storey, so it is open to the sky. Draw a room over it.',
        ],
      ] as const;
      return faults.flatMap(([kind, parts, cause]) => {
        if (!parts.length) return [];
        const place = interiorPoint(leastBy(parts, (part) => -polygonArea(part)));
        const isWhole = areaOf(parts) > polygonArea(outline) - SLIVER_M2;
        const text = `${isWhole ? 'The' : 'Part of the'} void${name && ` “${name}”`} at ${placeText(view, place)} ${cause}`;
        const mend =
          isWhole && !shaft.hole.stairs
            ? { label: 'Remove the void', remove: { list: 'voids', id } as const }
            : undefined;
        return finding(kind, [id], text, aboutRecord('voids', id, atHeight(place, 0), mend));
      });
    });
}

function openingFindings(view: StoreyView): Finding[] {
  const sloping = view.rooms.filter(({ slopes, roofless }) => slopes?.length && !roofless);
  const walls = byId(sloping.length ? view.walls : []);
  return view.openings.flatMap(({ id, kind, wall: wallId, offset, width, sill, height }) => {
    const wall = walls.get(wallId);
    if (!wall) return [];
    const cuts = [1, -1].flatMap((side) => {
      const onFace = (alongM: number): Vec2 => {
        const { point, direction } = pointOnWall(wall, alongM);
        return along2(point, left2(direction), (side * wall.thickness) / 2);
      };
      const room = roomAt(sloping, onFace(offset + width / 2));
      return room
        ? [offset, offset + width].map(onFace).map((jamb) => ({ room, jamb, clearM: roomHeightAt(room, jamb) }))
        : [];
    });
    const cut = cuts.filter(({ room, clearM }) => clearM < Math.min(room.height, sill + height) - ROUNDING_M);
    if (!cut.length) return [];
    const { room, jamb, clearM } = leastBy(cut, (other) => other.clearM);
    const text = `A ${kind} of ${nameOf(room)} is ${lengthIn(view, sill + height)} high at its top, but the slope comes down to ${lengthIn(view, clearM)} there. Lower it, or move it along the wall.`;
    const fitted = Math.floor((clearM - sill) * 100) / 100;
    const mend =
      fitted >= LOWEST_OPENING_M[kind]
        ? mendBy('Cut it down to fit', { list: 'openings', id, fields: { height: fitted } })
        : undefined;
    return finding('opening-cut', [id], text, aboutRecord('openings', id, atHeight(jamb, Math.max(0, clearM)), mend));
  });
}

/** What cannot be built of a storey's rooms, slopes and voids. */
export const buildingFindings = (view: StoreyView): Finding[] => [
  ...overlapFindings(view),
  ...slopeFindings(view),
  ...voidFindings(view),
  ...openingFindings(view),
];
