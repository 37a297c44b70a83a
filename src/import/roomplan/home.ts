import { addFurniture } from '../../geometry/edits/furniture.ts';
import { FURNITURE_DEFAULTS, type ParametricKind } from '../../geometry/furniture/kinds.ts';
import { boundsOf } from '../../geometry/bounds.ts';
import { edited } from '../../plan/editor.ts';
import { leastBy } from '../../plan/group.ts';
import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { roomAt } from '../../plan/lookup.ts';
import { freeName } from '../../plan/names.ts';
import { containsPoint, distanceToSegment, interiorPoint } from '../../plan/polygon.ts';
import type { Furniture, FurnitureKind } from '../../plan/records/furniture.ts';
import type { RoomKind } from '../../plan/records/room.ts';
import { emptyPlan } from '../../plan/schema.ts';
import { onStorey, type StoreyView } from '../../plan/storey-view.ts';
import { GROUND_STOREY, raised, storeyOf } from '../../plan/storeys.ts';
import { counted, withoutEnding } from '../../plan/text.ts';
import { formatLength, roundToMm } from '../../plan/units.ts';
import { add2, atHeight, clamp, headingDeg, rotate2, sub3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { statedImport, type StatedImport, type StoreyDoubt } from '../building/findings.ts';
import { furnitureKindOf } from '../building/furniture-kind.ts';
import { Guesses } from '../building/guesses.ts';
import { nameByFurniture } from '../building/names.ts';
import { levelIndex, otherLevelsWarning } from '../imported-home.ts';
import { addFound } from '../recognise/add-found.ts';
import { doubtsAbout } from '../recognise/doubts.ts';
import type { Doubt, FoundOpening } from '../recognise/found.ts';
import { USUAL_THICKNESS_M } from '../recognise/lone-faces.ts';
import { sidesOf } from '../recognise/masonry.ts';
import { recognise } from '../recognise/recognise.ts';
import { directionOf, endsOf, lengthOf, medianOf, middleOf } from '../recognise/segments.ts';
import { scannedCeiling } from './ceilings.ts';
import { evidenceOfScan, LETS_DAYLIGHT_IN, wallsOf } from './evidence.ts';
import { rectangleAbout, type Scan, type ScannedObject, type ScannedStorey } from './scan.ts';

const ROOM_NAMES: Record<string, [name: string, RoomKind] | undefined> = {
  livingRoom: ['Living room', 'living'],
  kitchen: ['Kitchen', 'kitchen'],
  diningRoom: ['Dining room', 'dining'],
  bedroom: ['Bedroom', 'bedroom'],
  bathroom: ['Bathroom', 'bath'],
};

/** The first that matches. Stairs are a mere box in a scan, and are left out. */
const PIECES: [RegExp, string, FurnitureKind][] = [
  [/^storage.*shelf/, 'Shelves', 'shelves'],
  [/^storage/, 'Cabinet', 'base-unit'],
  [/^refrigerator/, 'Fridge', 'tall-unit'],
  [/^stove/, 'Hob', 'hob'],
  [/^oven/, 'Oven', 'box'],
  [/^dishwasher/, 'Dishwasher', 'box'],
  [/^washer/, 'Washing machine', 'box'],
  [/^sink/, 'Sink', 'sink'],
  [/^toilet/, 'Toilet', 'toilet'],
  [/^bathtub/, 'Bath', 'bath'],
  [/^bed/, 'Bed', 'bed'],
  [/^table/, 'Table', 'table'],
  [/^sofa/, 'Sofa', 'sofa'],
  [/^chair.*stool/, 'Stool', 'stool'],
  [/^chair/, 'Chair', 'chair'],
  [/^television/, 'Television', 'television'],
  [/^fireplace/, 'Fireplace', 'box'],
  [/^plant/, 'Plant', 'plant'],
  [/^picture/, 'Picture', 'picture'],
  [/^other$/, 'Object', 'box'],
];

/** Turns a scan so that its longest wall runs east, as a plan is drawn, and puts a floor at 0. */
function squaredUp(
  { surfaces, objects, floors, sections }: ScannedStorey,
  turnDeg: number,
  floorM: number,
): ScannedStorey {
  const moved = (point: Vec3): Vec3 => atHeight(rotate2(point, turnDeg), point[2] - floorM);
  return {
    surfaces: surfaces.map((each) => ({
      ...each,
      from: rotate2(each.from, turnDeg),
      to: rotate2(each.to, turnDeg),
      bottom: each.bottom - floorM,
      top: each.top.map(moved),
    })),
    objects: objects.map((each) => ({ ...each, position: moved(each.position), rotation: each.rotation + turnDeg })),
    floors: floors.map((outline) => outline.map((corner) => rotate2(corner, turnDeg))),
    sections: sections.map(({ label, at }) => ({ label, at: rotate2(at, turnDeg) })),
  };
}

function pieceOfObject({ words, position, size, rotation }: ScannedObject): Omit<Furniture, 'id'> | undefined {
  const [, name, listed] = PIECES.find(([pattern]) => pattern.test(words)) ?? [];
  if (!name || !listed || Math.min(...size) < 0.005 || Math.max(...size) > PLAN_LIMITS.heightM) return undefined;
  const bottomM = position[2] < 0.1 ? 0 : position[2];
  const kind = listed === 'base-unit' ? furnitureKindOf('cabinet', bottomM, size[2]) : listed;
  const { finish, trim, size: usual } = FURNITURE_DEFAULTS[kind as ParametricKind];
  // A scanned sink or hob is its bowl or its body. Ours lies on the worktop.
  const liesOnTop = kind === 'sink' || kind === 'hob';
  return {
    name,
    kind,
    finish,
    ...(trim && { trim }),
    rotation: Math.round(rotation + 360) % 360,
    position: atHeight(position, liesOnTop ? position[2] + size[2] : bottomM).map(roundToMm) as Vec3,
    size: [size[0], size[1], liesOnTop ? usual[2] : size[2]].map(roundToMm) as Vec3,
  };
}

/** What differs between the devices that scan: how their planes are read, and what to say of every scan. */
export interface Scanner {
  evidenceOf: typeof evidenceOfScan;
  notes: string[];
}

const PHONE: Scanner = {
  evidenceOf: evidenceOfScan,
  notes: [
    `The lengths are a phone's, and can be several centimetres out: check them with a tape. A scan has no thicknesses, so walls are ${formatLength(USUAL_THICKNESS_M, 'metric')} thick, and ceilings are at their tops.`,
  ],
};

function buildStorey(
  view: StoreyView,
  file: string,
  storey: ScannedStorey,
  scanner: Scanner,
  guesses: Guesses,
): Doubt[] {
  const { evidence, doubts } = scanner.evidenceOf(storey);
  const recognised = recognise(file, evidence);
  // A scan names its doors and windows, so a gap in it is a part that was not scanned, or a way through.
  const isScanned = (opening: FoundOpening): boolean =>
    evidence.signs?.some(({ from, to }) => distanceToSegment(from, to, middleOf(opening)) < 4 * USUAL_THICKNESS_M) ??
    false;
  const found = {
    ...recognised,
    openings: recognised.openings.filter((opening) => opening.kind !== 'window' || isScanned(opening)),
  };
  addFound(view, found, 'scan');
  const unroomed = storey.sections.filter(({ at }) => !roomAt(view.rooms, at, USUAL_THICKNESS_M));
  for (const room of view.rooms) {
    const named = storey.sections
      .filter(({ at }) => containsPoint(room.outline, at))
      .flatMap(({ label }) => (Object.hasOwn(ROOM_NAMES, label) ? [ROOM_NAMES[label]] : []))
      .filter((entry) => entry !== undefined);
    const name = new Intl.ListFormat('en-GB').format(
      [...new Set(named.map(([each]) => each))].map((each, i) => (i ? each.toLowerCase() : each)),
    );
    Object.assign(
      room,
      scannedCeiling(room.outline, wallsOf(storey)),
      name && { name: freeName(name, [...view.building.rooms, ...view.rooms]), kind: named[0][1] },
    );
    room.height = clamp(room.height, 0.5, PLAN_LIMITS.heightM);
    if (room.slopes) guesses.note('gableSlope', room.name, view.storey.id, room.outline);
  }
  for (const object of storey.objects) {
    const piece = pieceOfObject(object);
    if (piece) addFurniture(view, piece);
    guesses.note(piece ? 'furniture' : object.words.startsWith('stairs') ? 'scannedStairs' : 'smallPiece', '');
  }
  nameByFurniture(
    view.rooms.filter(({ kind }) => !kind),
    view.furniture,
    [...view.building.rooms, ...view.rooms],
    guesses,
    view.storey.id,
  );
  const named = found.rooms.map((room) => ({ ...room, name: roomAt(view.rooms, interiorPoint(room.outline))?.name }));
  const leadsNowhere = (way: FoundOpening): boolean =>
    way.kind === 'passage' &&
    !way.guessed &&
    !sidesOf({ ...way, thickness: USUAL_THICKNESS_M }).every((point) => roomAt(view.rooms, point, 0)) &&
    !doubts.some(({ at }) => at && distanceToSegment(way.from, way.to, at) < 2 * USUAL_THICKNESS_M);
  return [
    ...unroomed.map(({ at }): Doubt => ({
      kind: 'no-room',
      at,
      text: 'The scan has a room here, but its walls do not close it.',
    })),
    ...doubts,
    ...found.openings.filter(leadsNowhere).map((way): Doubt => ({
      kind: 'opening',
      at: middleOf(way),
      text: `Nothing was scanned beyond this passage. ${LETS_DAYLIGHT_IN}`,
    })),
    ...doubtsAbout({ ...found, rooms: named }),
  ];
}

const drawnIn = ({ surfaces, floors, objects }: ScannedStorey): Vec2[][] => [
  ...surfaces.map(endsOf),
  ...floors,
  ...objects.map(({ position, size, rotation }) =>
    rectangleAbout(size).map((corner) => add2(position, rotate2(corner, rotation))),
  ),
];

export const scanStoreyNames = ({ storeys }: Scan): string[] =>
  storeys.map((_, i) => (storeys.length > 1 ? `Storey ${i + 1}` : GROUND_STOREY.name));

/** Every storey, or the one that is named. */
export function importScan(scan: Scan, levelName?: string, scanner = PHONE): StatedImport {
  const names = scanStoreyNames(scan);
  const chosen = levelName === undefined ? undefined : levelIndex(scan.file, names, levelName);
  const walls = scan.storeys.flatMap(wallsOf);
  if (!walls.length) throw new InputError(scan.file, 'the walls in the scan have no length. Scan the room again.');
  const longest = leastBy(walls, (wall) => -lengthOf(wall));
  const turnDeg = -(((headingDeg(directionOf(longest)) + 405) % 90) - 45);
  const floors = scan.storeys.map((storey) => medianOf(wallsOf(storey), ({ bottom }) => bottom) ?? 0);
  const taken = scan.storeys
    .map((storey, i) => ({
      id: `storey-${i + 1}`,
      name: names[i],
      elevation: roundToMm(floors[i] - floors[0]),
      scanned: squaredUp(storey, turnDeg, floors[i]),
    }))
    .filter((_, i) => (chosen ?? i) === i);
  const guesses = new Guesses();
  const doubts: StoreyDoubt[] = [];
  const plan = edited(emptyPlan(withoutEnding(scan.file)), (draft) => {
    if (scan.storeys.length > 1) draft.storeys = taken.map(({ id, name, elevation }) => ({ id, name, elevation }));
    for (const { id, scanned } of taken)
      for (const { kind, text, at } of onStorey(draft, id, (view) =>
        buildStorey(view, scan.file, scanned, scanner, guesses),
      ))
        doubts.push({ kind, text, at, storey: id });
  });
  const { min, max } = boundsOf(
    taken.flatMap(({ scanned, elevation }) =>
      wallsOf(scanned).flatMap(({ from, top }) => [
        ...from,
        elevation,
        ...top.flatMap((corner) => raised(corner, elevation)),
      ]),
    ),
  );
  const curved = walls.filter(({ isCurved }) => isCurved).length;
  const told = guesses.told();
  const notes = [
    ...(chosen === undefined ? [] : otherLevelsWarning(names, chosen)),
    ...scanner.notes,
    ...(plan.openings.some(({ kind }) => kind === 'door')
      ? [
          'A scan does not tell a glass door from a solid one. For daylight, select any that has glass and switch on Glazed.',
        ]
      : []),
    ...(curved ? [`${counted(curved, 'curved wall')} became straight. Set the curve in the wall's properties.`] : []),
    ...told.notes,
  ];
  const drawn = Object.fromEntries(
    taken.map(({ id, scanned }) => [storeyOf(plan, { storey: id }).id, drawnIn(scanned)]),
  );
  return statedImport(scan.file, plan, sub3(max, min), { doubts: [...doubts, ...told.doubts], notes, drawn });
}
