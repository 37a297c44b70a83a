import { containsPoint, interiorPoint, polygonArea, polygonBounds, rectangleBetween } from '../../plan/polygon.ts';
import { formatArea } from '../../plan/units.ts';
import { add2, sub2, type Vec2 } from '../../plan/vector.ts';
import { outside } from '../length-units.ts';
import type { Segment } from './evidence.ts';
import type { Doubt, Found, FoundRoom, FoundWall } from './found.ts';
import { glassDoors, isBeside } from './glass-doors.ts';
import { USUAL_THICKNESS_M } from './lone-faces.ts';
import { sidesOf } from './masonry.ts';
import { indoorName, isPassedThrough } from './names.ts';
import { endsOf, lengthOf, medianOf, middleOf, totalLength } from './segments.ts';
import { floorAreaOf } from './sizes.ts';
import { scaleByWrittenSizes } from './written-sizes.ts';

/** The leaves of a home's doors, at their median. Japanese and old British doors are the narrowest. */
const DOOR_M = { range: [0.6, 1.05], usual: 0.8 } as const;
const DOORS_TO_JUDGE = 2;
/** Printed areas are measured in many ways, so only a larger difference in length is questioned. */
const PRINTED_AREA_SLACK = 0.07;
/** Shorter single lines are not worth a question. */
const NOTABLE_WALL_M = 1;
const SMALL_ROOM_M2 = 6;
const CUPBOARD_M2 = 2;
/** A smaller room often has no window. */
const LIVED_IN_M2 = 8;
/** A cleanly read home has about half a wall to the square metre. */
export const RAGGED = { walls: 30, wallsPerM2: 1.2 };
/** A name further than this from every wall is a legend's or a title's. */
const NEAR_M = 1;

type Format = (value: number) => string;
const inMetres: Format = (length) => `${length.toFixed(2)} m`;
const inSquareMetres: Format = (area) => formatArea(area, 'metric');

export const roomName = ({ rooms }: Found, room: FoundRoom): string => room.name ?? `Room ${rooms.indexOf(room) + 1}`;

/** The usual width of the doors whose swing is drawn, if there are enough to judge by. */
export function doorWidthOf({ openings }: Found): number | undefined {
  const leaves = openings.flatMap(({ swing }) => swing?.radius ?? []);
  return leaves.length < DOORS_TO_JUDGE ? undefined : medianOf(leaves, (leaf) => leaf);
}

/** By what the home's lengths would have to be multiplied for its doors to be of the usual width. */
export const scaleByDoors = (found: Found): number => DOOR_M.usual / (doorWidthOf(found) ?? DOOR_M.usual);

function scaleDoubts(found: Found, metres: Format): Doubt[] {
  const advice = (factor: number): string =>
    `The home may be ${Math.round(Math.abs(factor - 1) * 100)} % ${factor > 1 ? 'longer' : 'shorter'} than this. Is the scale right?`;
  const [byAreas, doorM] = [scaleByWrittenSizes(found)?.factor, doorWidthOf(found)];
  if (byAreas && Math.abs(byAreas - 1) > PRINTED_AREA_SLACK)
    return [{ kind: 'scale', text: `The rooms do not have the sizes that are printed in them. ${advice(byAreas)}` }];
  if (byAreas || !doorM || !outside(doorM, DOOR_M.range)) return [];
  const text = `The doors come out ${metres(doorM)} wide, and most doors are about ${metres(DOOR_M.usual)}.`;
  return [{ kind: 'scale', text: `${text} ${advice(scaleByDoors(found))}` }];
}

export const isRagged = (found: Found): boolean =>
  found.walls.length > Math.max(RAGGED.walls, RAGGED.wallsPerM2 * floorAreaOf(found));

/** As the panels of an elevation are, or rooms at the wrong scale. */
export const isCramped = ({ rooms }: Found): boolean =>
  rooms.length > 1 && rooms.every(({ outline }) => polygonArea(outline) < SMALL_ROOM_M2);

/** Everything that was guessed or left out, the weightiest first. */
export function doubtsAbout(found: Found, metres = inMetres, squareMetres = inSquareMetres): Doubt[] {
  const { walls, openings, rooms, texts, unclosed, strays } = found;
  if (!rooms.length)
    return [{ kind: 'no-room', text: 'The walls close no room. Close the gaps between them, and rooms will appear.' }];
  const roomAt = (point: Vec2): FoundRoom | undefined => rooms.find(({ outline }) => containsPoint(outline, point));
  const placeOf = (segment: Segment): string => {
    const beside = [0.2, 0.45].map((clearM) => sidesOf({ ...segment, thickness: 0 }, clearM).map(roomAt));
    const names = [...new Set([0, 1].flatMap((side) => beside[0][side] ?? beside[1][side] ?? []))].map((room) =>
      roomName(found, room),
    );
    return names.length === 2 ? ` between ${names.join(' and ')}` : names.length ? ` of ${names[0]}` : '';
  };
  const about = (kind: Doubt['kind'], segment: Segment, noun: string, rest: string): Doubt => ({
    kind,
    at: middleOf(segment),
    text: `The ${metres(lengthOf(segment))} ${noun}${placeOf(segment)} ${rest}`,
  });
  const { min, max } = polygonBounds(walls.flatMap(endsOf));
  const around = rectangleBetween(sub2(min, [NEAR_M, NEAR_M]), add2(max, [NEAR_M, NEAR_M]));
  const labels = texts.filter((text) => indoorName(text) && !roomAt(text.at) && containsPoint(around, text.at));
  const unnamed = unclosed.filter((space) => !labels.some(({ at }) => containsPoint(space, at)));

  const isRail = (wall: FoundWall): boolean => {
    const beside = sidesOf(wall).flatMap((point) => roomAt(point) ?? []);
    return beside.length > 0 && beside.every(({ roofless }) => roofless);
  };
  const ways = openings.filter(({ kind }) => kind !== 'window');
  const isReached = (room: FoundRoom): boolean => ways.some((way) => isBeside(room, way));
  // A drawing with hardly a door in it leaves them out on purpose.
  const shut =
    2 * ways.length < rooms.length || ways.length < 2
      ? []
      : rooms.filter((room) => !room.roofless && polygonArea(room.outline) > CUPBOARD_M2 && !isReached(room));

  // Only a drawing's windows are easily missed, and only those come with no heights.
  const windows = openings.filter(({ kind, sill }) => kind === 'window' && sill === undefined);
  const lit = [...windows, ...glassDoors(found)];
  const dark = rooms.filter(
    (room) =>
      windows.length > 1 &&
      !room.roofless &&
      polygonArea(room.outline) > LIVED_IN_M2 &&
      !isPassedThrough(room.name) &&
      !lit.some((pane) => isBeside(room, pane)),
  );
  const singles = walls.filter((wall) => wall.guessed === 'thickness' && lengthOf(wall) >= NOTABLE_WALL_M);
  const unpaired: Doubt[] =
    singles.length > 3
      ? [
          {
            kind: 'wall',
            text: `${singles.length} walls show only one line, so they were made ${metres(USUAL_THICKNESS_M)} thick.`,
          },
        ]
      : singles.map((wall) => ({
          ...about('wall', wall, 'wall', `shows only one line, so it was made ${metres(wall.thickness)} thick.`),
          wall,
        }));

  return [
    ...scaleDoubts(found, metres),
    ...(isCramped(found)
      ? [
          {
            kind: 'plans' as const,
            text: 'The rooms are too small for a home. Is the scale wrong, or is this no floor plan?',
          },
        ]
      : []),
    ...(isRagged(found)
      ? [
          {
            kind: 'wall' as const,
            text: 'The walls came out in many small pieces. Furniture or hatching may have been taken for walls, doors or windows.',
          },
        ]
      : []),
    ...labels.map((label): Doubt => ({
      kind: 'no-room',
      at: label.at,
      text: `"${indoorName(label)}" is written where the walls close no room, so it has none.`,
    })),
    ...rooms
      .filter(({ guessed }) => guessed)
      .map((room): Doubt => ({
        kind: 'balcony',
        at: interiorPoint(room.outline),
        room,
        text: `${roomName(found, room)} has only thin lines round it. It was taken for a balcony, with no ceiling.`,
      })),
    ...unnamed.map((space): Doubt => ({
      kind: 'no-room',
      at: interiorPoint(space),
      text: `A space of ${squareMetres(polygonArea(space))} is not walled in, so it has no room. It may be a balcony or a terrace.`,
    })),
    ...walls
      .filter((wall) => wall.guessed === 'wall' && lengthOf(wall) >= NOTABLE_WALL_M / 2 && !isRail(wall))
      .map((wall) => ({
        ...about('wall', wall, 'wall', 'is not shown as one. It was added to close the room.'),
        wall,
      })),
    ...openings
      .filter(({ guessed }) => guessed)
      .map((opening) => ({
        ...about('opening', opening, 'gap', `has no clear symbol. It was made a ${opening.kind}.`),
        opening,
      })),
    ...shut.map((room): Doubt => ({
      kind: 'built',
      at: interiorPoint(room.outline),
      text: `No door to ${roomName(found, room)} was found. If it has one, add it in the plan.`,
    })),
    ...dark.map((room): Doubt => ({
      kind: 'built',
      at: interiorPoint(room.outline),
      text: `No window of ${roomName(found, room)} was found. If it has one, add it in the plan.`,
    })),
    ...unpaired,
    ...strays.map((group): Doubt => ({
      kind: 'stray',
      at: middleOf(group[0]),
      text: `${metres(totalLength(group))} of lines look like walls, but close no room. They were left out.`,
    })),
  ];
}

/** A doubt as a line of the command's warnings, with its place in the plan. */
export function doubtAsWarning({ text, at }: Doubt, storeyName?: string): string {
  const place =
    at &&
    `At (${at.map((part) => (Math.round(10 * part) / 10 + 0).toFixed(1)).join(', ')})${storeyName ? ` on "${storeyName}"` : ''}: `;
  return (place ?? '') + text;
}
