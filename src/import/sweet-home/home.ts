import type { XmlElement } from '@rgrove/parse-xml';
import { addWalls } from '../../geometry/edits/walls.ts';
import { DEFAULT_HEIGHT_M } from '../../geometry/shell/shell.ts';
import { InputError } from '../../plan/input-error.ts';
import { indexByPlace } from '../../plan/near.ts';
import { checkPlan } from '../../plan/parse.ts';
import { polygonBounds } from '../../plan/polygon.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import { emptyPlan, type Plan } from '../../plan/schema.ts';
import { counted, withoutEnding } from '../../plan/text.ts';
import { formatLength } from '../../plan/units.ts';
import { atHeight, distance2, sub2 } from '../../plan/vector.ts';
import { wallPoints } from '../../plan/wall-path.ts';
import { addImportedLights, levelIndex, otherLevelsWarning, type ImportedHome } from '../imported-home.ts';
import { checkCount, checkNesting } from '../limits.ts';
import { childrenOf, metresOf, placeOf } from './elements.ts';
import { openingsOf } from './openings.ts';
import { furnitureOf, lightOf } from './pieces.ts';
import type { SweetHome } from './read.ts';
import { lowWallPieces, roomsOf, usualHeight, wallOf, type HomeWall } from './shell.ts';

/** Walls lower than this hold up no ceiling. */
const LOWEST_ROOM_M = 1.8;

const onLevel = (element: XmlElement, level: XmlElement): boolean => element.attributes.level === level.attributes.id;
const viewable = (level: XmlElement): boolean => level.attributes.viewable !== 'false';

export const levelNames = ({ root }: SweetHome): string[] =>
  childrenOf(root, 'level').map((level, i) => level.attributes.name || `Level ${i + 1}`);

/** The storey with the most rooms and walls. A garden or a false ceiling is a level too, but has few. */
export function mainLevel({ root }: SweetHome): number {
  const [walls, rooms] = [childrenOf(root, 'wall'), childrenOf(root, 'room')];
  const scores = childrenOf(root, 'level').map((level) => {
    const [wallCount, roomCount] = [walls, rooms].map((all) => all.filter((each) => onLevel(each, level)).length);
    return (viewable(level) ? 1 : 0.001) * (wallCount + 0.1) * (roomCount + 0.1);
  });
  return Math.max(0, scores.indexOf(Math.max(...scores)));
}

function ungrouped(file: string, elements: XmlElement[], depth = 1): XmlElement[] {
  checkNesting(file, depth, 'furniture groups');
  return elements
    .filter((element) => element.attributes.visible !== 'false')
    .flatMap((element) =>
      element.name === 'furnitureGroup' ? ungrouped(file, childrenOf(element), depth + 1) : element,
    );
}

/** A level's elements, with those of the levels at its height that have no walls: people use them as layers. */
function elementsOf({ file, root }: SweetHome, level: XmlElement | undefined): XmlElement[] {
  const all = childrenOf(root);
  const walled = new Set(childrenOf(root, 'wall').map((wall) => wall.attributes.level));
  const layers = childrenOf(root, 'level').filter(
    (other) =>
      other === level ||
      (level &&
        viewable(other) &&
        !walled.has(other.attributes.id) &&
        metresOf(other, 'elevation') === metresOf(level, 'elevation')),
  );
  const elements = ungrouped(file, level ? all.filter((each) => layers.some((layer) => onLevel(each, layer))) : all);
  checkCount(file, elements.length, 'objects');
  return elements;
}

const numbered = <Item>(prefix: string, items: Item[]): (Item & { id: string })[] =>
  items.map((item, i) => ({ id: `${prefix}${i + 1}`, ...item }));

function addShell(plan: Plan, walls: HomeWall[], roomElements: XmlElement[], ceilingM: number): void {
  const wallsNear = indexByPlace(walls, ({ wall }) => wallPoints(wall));
  const heightOf = (around: HomeWall[]): number =>
    usualHeight(around.filter(({ heightM }) => heightM >= LOWEST_ROOM_M)) ?? ceilingM;
  const rooms = roomElements.flatMap((element) => roomsOf(element, (outline) => wallsNear(outline, 0.5), heightOf));
  plan.rooms = numbered('room', rooms).map((room, i) => ({ ...room, name: room.name || `Room ${i + 1}` }));
  if (rooms.length) {
    plan.walls = walls.map(({ wall }) => wall);
    return;
  }
  addWalls(
    plan,
    walls.map(({ wall }) => wall),
  );
  for (const room of plan.rooms) room.height = ceilingM;
}

export function importSweetHome(home: SweetHome, levelName?: string): ImportedHome {
  const names = levelNames(home);
  const chosen = levelName === undefined ? mainLevel(home) : levelIndex(home.file, names, levelName);
  const level = childrenOf(home.root, 'level').at(chosen);
  const elements = elementsOf(home, level);
  const named = (...kinds: string[]): XmlElement[] => elements.filter((element) => kinds.includes(element.name));
  const warnings = otherLevelsWarning(names, chosen);

  const homeHeightM = metresOf(home.root, 'wallHeight', DEFAULT_HEIGHT_M);
  const levelHeightM = level ? metresOf(level, 'height', homeHeightM) : homeHeightM;
  const walls = named('wall')
    .map((element, i) => wallOf(element, `wall${i + 1}`, levelHeightM))
    .filter(({ wall }) => distance2(wall.from, wall.to) > 0.005);
  const tallM = usualHeight(walls.filter(({ heightM }) => heightM >= LOWEST_ROOM_M));
  const ceilingM = tallM ?? (levelHeightM >= LOWEST_ROOM_M ? levelHeightM : DEFAULT_HEIGHT_M);
  const isLow = ({ heightM }: HomeWall): boolean => tallM !== undefined && heightM < LOWEST_ROOM_M;

  const plan = emptyPlan([withoutEnding(home.file), ...(names.length > 1 ? [names[chosen]] : [])].join(', '));
  addShell(
    plan,
    walls.filter((wall) => !isLow(wall)),
    named('room'),
    ceilingM,
  );
  if (!plan.walls.length && !plan.rooms.length)
    throw new InputError(home.file, `there are no walls or rooms ${level ? `on level "${names[chosen]}"` : 'in it'}.`);

  const wallsNear = indexByPlace(plan.walls, wallPoints);
  const highestM = plan.rooms.reduce((most, room) => Math.max(most, room.height), ceilingM);
  const cuts = named('doorOrWindow').map((piece) =>
    openingsOf(piece, wallsNear([placeOf(piece)], metresOf(piece, 'width') + metresOf(piece, 'depth')), highestM),
  );
  plan.openings = numbered('opening', cuts.flat());
  const pieces = named('pieceOfFurniture', 'shelfUnit').map(furnitureOf);
  const kept: Omit<Furniture, 'id'>[] = pieces.filter((piece) => piece !== undefined);
  plan.furniture = numbered('piece', [...kept, ...walls.filter(isLow).flatMap(lowWallPieces)]);

  const wallHeightM = walls.reduce((most, { heightM }) => Math.max(most, heightM), 0) || ceilingM;
  const [drawn, raised] = [wallHeightM, ceilingM].map((metres) => formatLength(metres, 'metric'));
  const notes: [boolean | number, string][] = [
    [
      walls.length && !tallM,
      `The walls are only ${drawn} high. Is that right? They were raised to a ceiling at ${raised}.`,
    ],
    [walls.some((wall) => wall.sloping), 'Sloping walls were made level, since every wall reaches its ceiling.'],
    [named('room').some((room) => room.attributes.ceilingVisible === 'false'), 'Rooms with no ceiling were given one.'],
    [!plan.rooms.length, 'The walls close no room. Close the gaps between them, and rooms will appear.'],
    [
      cuts.some((cut) => !cut.length),
      `Left out ${counted(cuts.filter((cut) => !cut.length).length, 'door or window', 'doors or windows')} that no wall holds.`,
    ],
    [kept.length, 'Furniture is shown as simple pieces of the same size.'],
    [
      kept.length < pieces.length,
      `Left out ${counted(pieces.length - kept.length, 'small or airy object')}, such as dishes.`,
    ],
  ];
  warnings.push(...notes.filter(([applies]) => applies).map(([, text]) => text));
  warnings.push(
    ...addImportedLights(
      plan,
      named('light').map((lamp) => lightOf(lamp, ceilingM)),
    ),
  );

  const extent = plan.walls.length
    ? plan.walls.flatMap((wall) => [wall.from, wall.to])
    : plan.rooms.flatMap((room) => room.outline);
  const { min, max } = polygonBounds(extent);
  return { plan: checkPlan(plan, home.file), size: atHeight(sub2(max, min), wallHeightM), warnings };
}
