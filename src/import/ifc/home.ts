import { NEW_ROOM } from '../../geometry/edits/fit-rooms.ts';
import { boundsOf } from '../../geometry/bounds.ts';
import { refuseExcess } from '../../plan/bulk.ts';
import { roomHeightAt } from '../../plan/ceiling.ts';
import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { roomAt } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { checkPlan } from '../../plan/parse.ts';
import { distanceToOutline } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import { emptyPlan, type Plan, type RecordOf } from '../../plan/schema.ts';
import { storeyView, type StoreyView } from '../../plan/storey-view.ts';
import type { Placed, PlacedList } from '../../plan/storeys.ts';
import { counted, withoutEnding } from '../../plan/text.ts';
import { roundToMm } from '../../plan/units.ts';
import { along2, left2, lerp2, sub2, sub3, unit2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { statedImport, type StatedImport } from '../building/findings.ts';
import { Guesses } from '../building/guesses.ts';
import { withCabinetLights } from '../building/held-light.ts';
import { nameByFurniture, stairsName } from '../building/names.ts';
import { addImportedLights, type ImportedLight, levelIndex, otherLevelsWarning } from '../imported-home.ts';
import { overLimit } from '../limits.ts';
import type { Storey } from '../../plan/records/storey.ts';
import { beamOfElement, columnOf, lightOf, pieceOf, plainName, stairsOfElement, switchOf } from './contents.ts';
import { isLying, rooflightOf } from './daylight.ts';
import {
  boxRound,
  type ElementKind,
  type IfcElement,
  type IfcModel,
  middleOfElement,
  ofKind,
  shadowOf,
} from './model.ts';
import { type IfcRoom, roomsOn, voidsOn, withoutShafts } from './rooms.ts';
import { openingsOn, standsOn, type WallRun, wallRunsOn } from './walls.ts';

/** Storeys nearer together than this are one: a structural level and its finished floor. */
const SAME_STOREY_M = 1;
/** A wall that ends this far under the ceilings beside it is a half wall. */
const UNDER_CEILING_M = 0.4;
const HIGHEST_PARAPET_M = 1.8;
const ROUGH_MISFIT = 1.2;

interface Level extends Storey {
  nextFloorM: number;
  runs: WallRun[];
  rooms: IfcRoom[];
  shafts: IfcRoom[];
}

const isBetween = (
  { bounds }: IfcElement,
  { elevation, nextFloorM }: Pick<Level, 'elevation' | 'nextFloorM'>,
): boolean => bounds.min[2] >= elevation - 0.1 && bounds.min[2] < nextFloorM - 0.1;

/** Foundations, and the levels of ridges and parapets, are listed as storeys too. Ours have a room or a light. */
const levelsOf = memoByRecord((model: IfcModel): Level[] => {
  const lowestM = ofKind(model, 'wall', 'space').reduce(
    (least, { bounds }) => Math.min(least, bounds.min[2]),
    Infinity,
  );
  const listed = model.storeys.length
    ? model.storeys
    : [{ name: '', elevation: Number.isFinite(lowestM) ? lowestM : 0 }];
  const distinct = listed.filter(
    ({ elevation }, i) =>
      (listed.at(i + 1)?.elevation ?? Infinity) - elevation >= SAME_STOREY_M &&
      Math.abs(elevation) <= PLAN_LIMITS.elevationM,
  );
  if (distinct.length > PLAN_LIMITS.storeys)
    throw new InputError(model.file, overLimit(PLAN_LIMITS.storeys, 'storeys', 'Export only those that you need.'));
  const levelsAt = (storeys: IfcModel['storeys']): Level[] =>
    storeys.map(({ name, elevation }, i) => {
      const nextFloorM = storeys.at(i + 1)?.elevation ?? Infinity;
      const runs = wallRunsOn(model, elevation);
      const spaces = roomsOn(model, runs, elevation, nextFloorM);
      const rooms = withoutShafts(model, spaces, elevation);
      return {
        id: `storey-${i + 1}`,
        name: name || `Storey ${i + 1}`,
        elevation,
        nextFloorM,
        runs,
        rooms,
        shafts: spaces.filter((space) => !rooms.includes(space)),
      };
    });
  const isLivedIn = (level: Level): boolean =>
    ofKind(model, 'light', 'space').some((element) => isBetween(element, level)) ||
    (level.nextFloorM - level.elevation > HIGHEST_PARAPET_M &&
      level.rooms.some(({ roofless }) => !roofless) &&
      level.runs.some(({ element }) => isBetween(element, level)));
  const all = levelsAt(distinct);
  return all.every(isLivedIn) ? all : levelsAt(all.filter(isLivedIn));
});

export const ifcStoreyNames = (model: IfcModel): string[] => levelsOf(model).map(({ name }) => name);

function halfWallHeight(run: WallRun, rooms: Room[], floorM: number): number | undefined {
  const topM = run.element.bounds.max[2] - floorM;
  const across = left2(unit2(sub2(run.to, run.from)));
  const ceilings = [0.2, 0.5, 0.8].flatMap((share) =>
    [-1, 1].flatMap((side) => {
      const point = along2(lerp2(run.from, run.to, share), across, side * (run.thickness / 2 + 0.03));
      const room = roomAt(rooms, point);
      return room && !room.roofless ? roomHeightAt(room, point) : [];
    }),
  );
  const isHalf = ceilings.length
    ? topM < Math.min(...ceilings) - UNDER_CEILING_M && topM < 2 * HIGHEST_PARAPET_M
    : topM < HIGHEST_PARAPET_M;
  return isHalf ? roundToMm(topM) : undefined;
}

const drawnOn = (model: IfcModel, level: Level): Vec2[][] => [
  ...[
    ...new Set(level.runs.map(({ element }) => element)),
    ...ofKind(model, 'space').filter((space) => isBetween(space, level)),
  ].flatMap(shadowOf),
  ...ofKind(model, 'door', 'window', 'stairs', 'furniture', 'column')
    .filter((element) => isBetween(element, level))
    .map(boxRound),
];

class HomeBuilder {
  readonly plan: Plan;
  readonly guesses = new Guesses();
  readonly unnamed: Room[] = [];
  private count = 0;

  constructor(
    private readonly model: IfcModel,
    levels: Level[],
  ) {
    this.plan = {
      ...emptyPlan(withoutEnding(model.file)),
      ...(model.statedSite && { statedSite: model.statedSite }),
      storeys: levels.map(({ id, name, elevation }) => ({ id, name, elevation: roundToMm(elevation) })),
    };
  }

  addShell({ id: storey, elevation, nextFloorM, runs, rooms: found, shafts }: Level): void {
    const { plan, model, guesses } = this;
    const rooms = found.map(({ isFromWalls, isHeightGuessed, hasRoughRoof, ...fields }, i): Room => {
      const room = {
        id: this.nextId('room'),
        storey,
        ...structuredClone(NEW_ROOM),
        ...fields,
        name: fields.name || `Room ${plan.rooms.length + i + 1}`,
      };
      if (!fields.name) this.unnamed.push(room);
      if (isFromWalls) guesses.note('addedRoom', room.name, storey, room.outline);
      if (isHeightGuessed) guesses.note('addedCeiling', room.name, storey, room.outline);
      if (hasRoughRoof) guesses.note('roughRoof', room.name, storey, room.outline);
      if (room.roofless) guesses.note('balcony', room.name, storey, room.outline);
      return room;
    });
    plan.rooms.push(...rooms);
    for (const { outline } of shafts) guesses.note('shaft', '', storey, outline);
    const { openings, loose } = openingsOn(model, runs, elevation, nextFloorM);
    for (const [run, own] of openings) {
      const { from, to, thickness } = run;
      const wall = {
        id: this.nextId('wall'),
        storey,
        from,
        to,
        thickness: roundToMm(thickness),
        height: halfWallHeight(run, rooms, elevation),
      };
      plan.walls.push(wall);
      plan.openings.push(...own.map((opening) => ({ id: this.nextId(opening.kind), wall: wall.id, ...opening })));
    }
    for (const element of loose)
      if (!isLying(element) || !this.addRooflight(element))
        guesses.note(isLying(element) ? 'rooflight' : 'looseDoor', plainName(element), storey, boxRound(element));
    for (const element of ofKind(model, 'column').filter(
      (column) => standsOn(column, elevation) && roomAt(rooms, middleOfElement(column), 0),
    ))
      this.add('walls', storey, columnOf(element));
  }

  /** One on a flat roof stands on the storey over the room that it lights. */
  private addRooflight(element: IfcElement): boolean {
    return this.plan.storeys.toReversed().some(({ id, elevation }) => {
      const rooflight = rooflightOf(
        element,
        this.plan.rooms.filter(({ storey }) => storey === id),
        elevation,
      );
      this.add('rooflights', id, rooflight);
      return rooflight !== undefined;
    });
  }

  addVoids(lower: Level, upper: Level): void {
    const railings = ofKind(this.model, 'railing').filter((railing) => standsOn(railing, upper.elevation));
    for (const outline of voidsOn(
      this.model,
      upper.elevation,
      upper.rooms.filter(({ roofless }) => !roofless),
      lower.rooms,
    )) {
      const rail = railings.some((railing) => distanceToOutline(outline, middleOfElement(railing)) < 0.5);
      this.add('voids', upper.id, { name: '', outline, ...(rail && { rail }) });
    }
  }

  /** `view` holds the storey's shell, and does not change. */
  addContents(view: StoreyView, level: Level, upper: Level | undefined): ImportedLight[] {
    const { model, guesses } = this;
    const here = (kind: ElementKind): IfcElement[] =>
      ofKind(model, kind).filter((element) => isBetween(element, level));
    for (const element of here('beam')) this.add('droppedCeilings', level.id, beamOfElement(view, element));
    for (const element of here('switch')) this.add('switches', level.id, switchOf(view, element));
    for (const element of here('furniture')) {
      const piece = pieceOf(view, element);
      this.add('furniture', level.id, piece);
      const isIndoors = roomAt(view.rooms, middleOfElement(element)) !== undefined;
      guesses.note(piece ? 'furniture' : isIndoors ? 'smallPiece' : 'outsidePiece', plainName(element), level.id);
    }
    for (const element of upper ? here('stairs') : []) {
      const name = stairsName(upper?.name ?? '', this.plan.stairs);
      const fitted = stairsOfElement(view, element, name, level.nextFloorM - level.elevation, ofKind(model, 'railing'));
      this.add('stairs', level.id, fitted?.stairs);
      if (!fitted || fitted.misfit > ROUGH_MISFIT)
        guesses.note(
          fitted ? 'roughStairs' : 'lostStairs',
          fitted ? name : plainName(element),
          level.id,
          boxRound(element),
        );
    }
    return here('light').map((element) => lightOf(view, element, guesses));
  }

  private add<List extends PlacedList>(
    list: List,
    storey: string,
    record: Omit<RecordOf<List>, 'id'> | undefined,
  ): void {
    if (record) (this.plan[list] as Placed[]).push({ id: this.nextId(list), storey, ...record } as Placed);
  }

  private nextId(prefix: string): string {
    return `${prefix}-${++this.count}`;
  }
}

function sizeOf(model: IfcModel, levels: Level[]): Vec3 {
  const built = levels.flatMap(({ runs }) => runs.map(({ element }) => element));
  const { min, max } = boundsOf(
    (built.length ? built : model.elements).flatMap(({ bounds }) => [...bounds.min, ...bounds.max]),
  );
  return sub3(max, min);
}

/** Every storey, or the one that is named. */
export function importIfc(model: IfcModel, levelName?: string): StatedImport {
  const all = levelsOf(model);
  if (!all.length)
    throw new InputError(
      model.file,
      'there are no rooms, closed walls or lights in it. Export the architectural model, with its spaces.',
    );
  const chosen = levelName === undefined ? undefined : levelIndex(model.file, ifcStoreyNames(model), levelName);
  const levels = chosen === undefined ? all : [all[chosen]];
  const builder = new HomeBuilder(model, levels);
  for (const level of levels) builder.addShell(level);
  for (const [i, upper] of levels.slice(1).entries()) builder.addVoids(levels[i], upper);
  const shell = checkPlan(structuredClone(builder.plan), model.file);
  refuseExcess(shell, model.file);
  const lights = levels.flatMap((level, i) =>
    builder.addContents(storeyView(shell, level.id), level, levels.at(i + 1)),
  );
  const { plan, guesses } = builder;
  nameByFurniture(builder.unnamed, plan.furniture, plan.rooms, guesses);
  for (const [i, upper] of levels.slice(1).entries())
    if (upper.rooms.some(({ roofless }) => !roofless) && !plan.stairs.some(({ storey }) => storey === levels[i].id))
      guesses.note('unreached', upper.name, upper.id);
  const unroomed = levels.filter(({ rooms }) => !rooms.length).map(({ name }) => `"${name}"`);
  const told = guesses.told();
  const notes = [
    ...(chosen === undefined ? [] : otherLevelsWarning(ifcStoreyNames(model), chosen)),
    ...(unroomed.length
      ? [
          `The file has no rooms on ${unroomed.join(', ')}, only what stands in them. Draw the rooms before you trust the lux.`,
        ]
      : []),
    ...told.notes,
    ...(plan.rooms.length
      ? ['Every room has ordinary light finishes, since the colours in an IFC file are seldom the real ones.']
      : []),
    ...(plan.switches.length
      ? [
          `The file does not say what its ${counted(plan.switches.length, 'switch', 'switches')} control. Link each to its circuit.`,
        ]
      : []),
    ...addImportedLights(plan, withCabinetLights(lights, plan.furniture)),
  ];
  const drawn = Object.fromEntries(levels.map((level) => [level.id, drawnOn(model, level)]));
  return statedImport(model.file, plan, sizeOf(model, levels), { doubts: told.doubts, notes, drawn });
}
