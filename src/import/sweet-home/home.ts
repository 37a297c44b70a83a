import { textureFileIds } from '../../plan/files.ts';
import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { polygonBounds } from '../../plan/polygon.ts';
import { emptyPlan, type Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { formatLength, roundToMm } from '../../plan/units.ts';
import { atHeight, degrees, sub2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { statedImport, type StatedImport } from '../building/findings.ts';
import { Guesses } from '../building/guesses.ts';
import { nameByFurniture } from '../building/names.ts';
import { statedSiteOf } from '../building/stated-site.ts';
import { addImportedLights, levelIndex, otherLevelsWarning } from '../imported-home.ts';
import { overLimit } from '../limits.ts';
import { buildHome, idCounter, layoutsOf } from './building.ts';
import { childrenOf, footprintOf } from './elements.ts';
import { furnish } from './furnish.ts';
import type { Layout } from './layout.ts';
import {
  elementsOn,
  type HomeStorey,
  type Level,
  levelNames,
  levelsOf,
  PIECES,
  storeysAmong,
  wallsOn,
} from './levels.ts';
import { lightsOf, uncoverLamps } from './lights.ts';
import { giveShapes } from './piece-shapes.ts';
import type { SweetHome } from './read.ts';
import { outlinesOfRoom } from './spaces.ts';
import { wallOutlines } from './walls.ts';

/** The file's storeys, from the lowest up. A level that is asked for by name counts even if it is not viewable. */
function storeysIn(levels: Level[], wanted: Level | undefined, guesses: Guesses): HomeStorey[] {
  const isBuilt = (level: Level): boolean => elementsOn([level], 'wall', 'room').length > 0;
  const anyViewable = levels.some((level) => level.viewable && isBuilt(level));
  const shown = levels.filter((level) => level.viewable || level === wanted || !anyViewable);
  for (const level of levels)
    if (!shown.includes(level) && level.elements.length) guesses.note('hiddenLevel', level.name);
  return storeysAmong(shown, guesses);
}

export const storeyNames = (home: SweetHome): string[] =>
  storeysIn(levelsOf(home), undefined, new Guesses()).map(({ name }) => name);

/** Without stairs and voids, which would lead nowhere. */
function oneStorey(plan: Plan, { id, name }: HomeStorey): Plan {
  const { walls, rooms, openings, droppedCeilings, furniture } = storeyView(plan, id);
  const storeys = plan.storeys.filter((storey) => storey.id === id);
  return { ...emptyPlan(`${plan.name}, ${name}`), storeys, walls, rooms, openings, droppedCeilings, furniture };
}

/** Of the walls' centre lines, from the lowest floor to the top of the highest wall as it is drawn. */
function sizeOfHome(layouts: Layout[]): Vec3 {
  const walls = layouts.flatMap((layout) => layout.walls);
  const { min, max } = polygonBounds(
    walls.length
      ? walls.flatMap(({ wall }) => [wall.from, wall.to])
      : layouts.flatMap(({ spaces }) => spaces.flatMap(({ outline }) => outline)),
  );
  const tops = layouts.map(
    (layout) =>
      layout.storey.elevation +
      (layout.walls.reduce((most, { heightM }) => Math.max(most, heightM), 0) || layout.usualM),
  );
  return atHeight(sub2(max, min), roundToMm(Math.max(...tops) - layouts[0].storey.elevation));
}

const drawnOn = ({ layers }: HomeStorey): Vec2[][] => [
  ...wallOutlines(wallsOn(layers)),
  ...elementsOn(layers, 'room').flatMap(({ element }) => outlinesOfRoom(element)),
  ...elementsOn(layers, 'doorOrWindow', ...PIECES).map(({ element }) => footprintOf(element)),
];

/** The compass turns clockwise on the screen. */
function siteOfCompass({ root }: SweetHome): Plan['statedSite'] {
  const compass = childrenOf(root, 'compass').at(0);
  const [latitude, longitude, turn] = ['latitude', 'longitude', 'northDirection'].map((name) =>
    degrees(Number(compass?.attributes[name])),
  );
  return statedSiteOf(latitude, longitude, -turn, compass?.attributes.timeZone);
}

/** Every storey, or the one that holds the named level. */
export function importSweetHome(home: SweetHome, levelName?: string): StatedImport {
  const [guesses, nextId, levels] = [new Guesses(), idCounter(), levelsOf(home)];
  const wanted = levelName === undefined ? undefined : levels[levelIndex(home.file, levelNames(home), levelName)];
  const storeys = storeysIn(levels, wanted, guesses);
  if (storeys.length > PLAN_LIMITS.storeys)
    throw new InputError(
      home.file,
      overLimit(PLAN_LIMITS.storeys, 'storeys', 'Delete the levels that you do not need.'),
    );
  const holdsWanted = ({ layers, annexes }: HomeStorey): boolean =>
    [...layers, ...annexes].some(({ elements }) => elements === wanted?.elements);
  const layouts = layoutsOf(storeys, nextId, guesses);
  const taken = layouts.filter(({ storey }) => !wanted || holdsWanted(storey));
  const isEmptyAnnex =
    wanted && taken.at(0)?.storey.annexes.includes(wanted) && !elementsOn([wanted], 'wall', 'room').length;
  if (isEmptyAnnex || !taken.some(({ walls, spaces }) => walls.length + spaces.length))
    throw new InputError(home.file, `there are no walls or rooms ${wanted ? `on level "${wanted.name}"` : 'in it'}.`);

  const whole = buildHome(home, layouts, nextId, guesses);
  const elements = furnish(whole, storeys, nextId, guesses);
  const spaces = layouts.flatMap((layout) => layout.spaces);
  nameByFurniture(
    whole.rooms.filter((_, i) => spaces[i].isNumbered),
    whole.furniture,
    whole.rooms,
    guesses,
  );
  const only = taken.length < layouts.length ? taken[0].storey : undefined;
  const lights = lightsOf(whole, storeys, guesses).filter(({ storey }) => !only || storey === only.id);
  const plan = only ? oneStorey(whole, only) : whole;
  const textures = new Set(textureFileIds(plan));
  plan.files = whole.files.filter(({ id }) => textures.has(id));
  giveShapes(plan, home, elements, guesses);
  uncoverLamps(plan, lights);
  const statedSite = siteOfCompass(home);
  if (statedSite) plan.statedSite = statedSite;
  const size = sizeOfHome(taken);

  const warnings = only
    ? otherLevelsWarning(
        storeys.map(({ name }) => name),
        storeys.indexOf(only),
      )
    : [];
  if (only && whole.stairs.length + whole.voids.length)
    warnings.push('Stairs and voids come only with the whole house.');
  if (taken[0].isRaised) {
    const [drawn, raised] = [size[2], taken[0].usualM].map((metres) => formatLength(metres, 'metric'));
    warnings.push(`The walls are only ${drawn} high. Is that right? They were raised to a ceiling at ${raised}.`);
  }
  const { doubts, notes } = guesses.told(only?.id);
  return statedImport(home.file, plan, size, {
    doubts,
    notes: [...warnings, ...notes, ...addImportedLights(plan, lights)],
    drawn: Object.fromEntries(taken.map(({ storey }) => [storey.id, drawnOn(storey)])),
  });
}
