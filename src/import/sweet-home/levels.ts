import type { XmlElement } from '@rgrove/parse-xml';
import { DEFAULT_HEIGHT_M } from '../../geometry/shell/shell.ts';
import { type Area, unionOf } from '../../geometry/clipping.ts';
import { groupBy, leastBy } from '../../plan/group.ts';
import { InputError } from '../../plan/input-error.ts';
import type { Storey } from '../../plan/records/storey.ts';
import { GROUND_STOREY } from '../../plan/storeys.ts';
import { Guesses } from '../building/guesses.ts';
import { LOWEST_ROOM_M } from '../building/roof-planes.ts';
import { checkCount, checkNesting, IMPORT_LIMITS, overLimit } from '../limits.ts';
import { shareWithin, withoutSlivers } from '../outlines.ts';
import { bottomOf, childrenOf, isShown, metresOf, type OnLevel, topOf } from './elements.ts';
import type { SweetHome } from './read.ts';
import { isRoof } from './roofs.ts';
import { outlinesOfRoom } from './spaces.ts';
import { isStaircase } from './stairs.ts';
import { envelopeOf, type HomeWall, wallOf } from './walls.ts';

export interface Level {
  name: string;
  elevation: number;
  /** From its floor to its ceilings. */
  height: number;
  /** The thickness of its floor, which lies under `elevation`. */
  slabM: number;
  /** `visible` is only what the editor showed when the file was saved; `viewable` is the user's own choice. */
  viewable: boolean;
  elements: XmlElement[];
}

export interface HomeStorey extends Storey {
  /** The levels whose floor is this storey's. The first gives it its name and heights. */
  layers: Level[];
  /** Levels that are no storey, and lie in or over this one: a false ceiling, a roof, a garden. */
  annexes: Level[];
  /** No level is higher, so its ceilings lie on its walls rather than at its level's height. */
  isLast: boolean;
}

/** Floors this near in height are one. */
const SAME_FLOOR_M = 0.05;
/** Three steps. A wing that is no further up or down shares its walls and doors with the rest. */
const SPLIT_LEVEL_M = 0.6;
const NO_STOREY =
  /ceiling|roof(?! ?(top )?(terrace|garden|deck))|plafond|toit|decke|dach\b|soffitto|tetto|techo|tejado/i;

function ungrouped(file: string, elements: XmlElement[], depth = 1): XmlElement[] {
  checkNesting(file, depth, 'furniture groups');
  return elements
    .filter((element) => isShown(element, 'visible'))
    .flatMap((element) =>
      element.name === 'furnitureGroup' ? ungrouped(file, childrenOf(element), depth + 1) : element,
    );
}

export const levelNames = ({ root }: SweetHome): string[] =>
  childrenOf(root, 'level').map((level, i) => level.attributes.name || `Level ${i + 1}`);

/** In the file's order. A home with no levels has one. What names no level is on the one nearest the ground. */
export function levelsOf(home: SweetHome): Level[] {
  const { file, root } = home;
  const wallHeightM = metresOf(root, 'wallHeight', DEFAULT_HEIGHT_M);
  const [stated, names] = [childrenOf(root, 'level'), levelNames(home)];
  if (stated.length > IMPORT_LIMITS.levels)
    throw new InputError(
      file,
      overLimit(IMPORT_LIMITS.levels, 'levels', 'Delete those that you do not need, and save it again.'),
    );
  const levels = (stated.length ? stated : [root]).map((level, i): Level => ({
    name: names.at(i) ?? GROUND_STOREY.name,
    elevation: metresOf(level, 'elevation'),
    height: metresOf(level, 'height', wallHeightM),
    slabM: metresOf(level, 'floorThickness'),
    viewable: isShown(level, 'viewable'),
    elements: [],
  }));
  const ground = leastBy(levels, ({ elevation }) => Math.abs(elevation));
  const byId = new Map(stated.map(({ attributes }, i) => [attributes.id, levels[i]]));
  const contents = childrenOf(root).filter(({ name }) => name !== 'level');
  for (const [level, elements] of groupBy(contents, ({ attributes }) => byId.get(attributes.level) ?? ground))
    level.elements = ungrouped(file, elements);
  checkCount(file, levels.flatMap(({ elements }) => elements).length, 'objects');
  return levels;
}

export const elementsOn = (levels: Level[], ...kinds: string[]): OnLevel[] =>
  levels.flatMap(({ elements, elevation }) =>
    elements.filter(({ name }) => kinds.includes(name)).map((element) => ({ element, baseM: elevation })),
  );

export const wallsOn = (levels: Level[]): HomeWall[] =>
  levels.flatMap((level) => elementsOn([level], 'wall').flatMap((wall) => wallOf(wall, level.height) ?? []));

export const PIECES = ['pieceOfFurniture', 'shelfUnit'];

/** Levels at one height, which people use as layers. */
interface Tier {
  layers: Level[];
  elevation: number;
  /** Of its highest wall. */
  wallsM: number;
  /** Its rooms, or else what its walls enclose. */
  floor: Area;
}

function tiersOf(levels: Level[]): Tier[] {
  const groups: Level[][] = [];
  for (const level of levels.toSorted((a, b) => a.elevation - b.elevation)) {
    const last = groups.at(-1);
    if (last && level.elevation - last[0].elevation <= SAME_FLOOR_M) last.push(level);
    else groups.push([level]);
  }
  return groups.map((group) => {
    const layers = group.toSorted(
      (a, b) => elementsOn([b], 'wall', 'room').length - elementsOn([a], 'wall', 'room').length,
    );
    const walls = wallsOn(layers);
    const rooms = groups.length > 1 ? elementsOn(layers, 'room').flatMap(({ element }) => outlinesOfRoom(element)) : [];
    return {
      layers,
      elevation: layers[0].elevation,
      wallsM: walls.reduce((most, { heightM }) => Math.max(most, heightM), 0),
      floor: groups.length > 1 && !rooms.length ? withoutSlivers(envelopeOf(walls), 1) : unionOf(rooms),
    };
  });
}

/** A floor with no walls of its own is a gallery or a roof terrace if people can use it, and otherwise a ceiling. */
function isUsedFloor(tier: Tier, storeys: Tier[], stairs: OnLevel[]): boolean {
  if (!tier.floor.length || storeys.some(({ elevation }) => Math.abs(elevation - tier.elevation) < LOWEST_ROOM_M))
    return false;
  if (NO_STOREY.test(tier.layers[0].name) || (storeys.length && tier.layers[0].height < LOWEST_ROOM_M)) return false;
  const below = storeys.filter(({ elevation }) => elevation < tier.elevation);
  const isReached = stairs.some((flight) => bottomOf(flight) < tier.elevation && topOf(flight) > tier.elevation - 0.3);
  const isFurnished = elementsOn(tier.layers, ...PIECES, 'doorOrWindow').some(({ element }) => !isRoof(element));
  const isClear = below.every(({ elevation, layers }) => elevation + layers[0].height <= tier.elevation);
  return !storeys.length || (below.length > 0 && (isReached || (isFurnished && isClear)));
}

/** A level just under a storey's floor is the false ceiling of the one below if it lies over that, and otherwise the ground outside. */
function hostOf(annex: Tier, storeys: Tier[]): number {
  const below = storeys.findLastIndex(({ elevation }) => elevation <= annex.elevation);
  const next = storeys.at(below + 1);
  if (below < 0) return 0;
  const isGround =
    next &&
    next.elevation - annex.elevation <= SPLIT_LEVEL_M &&
    annex.floor.length &&
    shareWithin(annex.floor, storeys[below].floor) < 0.5;
  return isGround ? below + 1 : below;
}

/** From the lowest up; none if no level has a wall or a room. */
export function storeysAmong(levels: Level[], guesses: Guesses): HomeStorey[] {
  const tiers = tiersOf(levels);
  const bySize = tiers.toSorted((a, b) => elementsOn(b.layers, 'wall').length - elementsOn(a.layers, 'wall').length);
  const chosen: Tier[] = [];
  const joined = new Map<Tier, Tier>();
  for (const tier of bySize.filter(({ wallsM, floor }) => wallsM >= LOWEST_ROOM_M && floor.length)) {
    const apartM = (other: Tier): number => Math.abs(other.elevation - tier.elevation);
    const near = chosen.find((other) => apartM(other) <= SPLIT_LEVEL_M);
    if (near) joined.set(tier, near);
    else if (!chosen.some((other) => apartM(other) < LOWEST_ROOM_M && shareWithin(tier.floor, other.floor) > 0.5))
      chosen.push(tier);
  }
  const stairs = elementsOn(levels, ...PIECES).filter(({ element }) => isStaircase(element));
  for (const tier of bySize) if (!joined.has(tier) && isUsedFloor(tier, chosen, stairs)) chosen.push(tier);
  if (!chosen.length)
    chosen.push(...bySize.filter(({ layers }) => elementsOn(layers, 'wall', 'room').length).slice(0, 1));

  const sorted = chosen.toSorted((a, b) => a.elevation - b.elevation);
  const storeys = sorted.map((tier, i): HomeStorey => ({
    id: `storey${i + 1}`,
    name: tier.layers[0].name,
    elevation: tier.elevation,
    layers: [...tier.layers],
    annexes: [],
    isLast: tier === tiers.at(-1),
  }));
  const hasContent = ({ elements }: Level): boolean => elements.length > 0;
  for (const tier of storeys.length ? tiers : []) {
    const own = sorted.indexOf(joined.get(tier) ?? tier);
    const storey = storeys[own >= 0 ? own : hostOf(tier, sorted)];
    const kind = own < 0 ? 'annex' : joined.has(tier) ? 'step' : 'layer';
    for (const level of tier.layers.slice(kind === 'layer' ? 1 : 0)) {
      if (hasContent(level)) guesses.note(kind, level.name, storey.id);
      if (kind === 'annex') storey.annexes.push(level);
      if (kind === 'step') storey.layers.push({ ...level, elevation: storey.elevation });
    }
  }
  return storeys;
}
