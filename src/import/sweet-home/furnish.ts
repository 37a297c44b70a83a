import type { XmlElement } from '@rgrove/parse-xml';
import { indexRooms } from '../../geometry/shell/shell.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { roomAt } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView, type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { roundToMm } from '../../plan/units.ts';
import { atHeight, type Vec3 } from '../../plan/vector.ts';
import { Guesses } from '../building/guesses.ts';
import { LOWEST_ROOM_M } from '../building/roof-planes.ts';
import { bottomOf, finishOf, footprintOf, type OnLevel, placeOf, placeOnPiece, sizeOf, wordsOf } from './elements.ts';
import type { NextId } from './layout.ts';
import { elementsOn, type HomeStorey, PIECES } from './levels.ts';
import { furnitureOf } from './pieces.ts';
import { isRoof } from './roofs.ts';
import { isStaircase } from './stairs.ts';

const COLUMN = /pillar|column|\bpost\b|pilier|poteau|colonn|säule|stütze|pilastro|\bpilar\b/;
const PLAIN_SHAPE = /^\W*(box|cylinder)\b|\b(box|cylinder)$/;
const BEAM = /\bbeam\b|joist|poutre|balken|\btrave\b|\bviga\b/;
const WIDEST_COLUMN_M = 0.8;
/** Pieces are set against a floor or a ceiling by eye. */
const TOUCHING_M = 0.15;
/** A piece this near a room is in one of its cupboards or niches. */
const NEAR_ROOM_M = 0.6;

/** Finds the storey that a thing is in, whichever level it was drawn on. Outside all rooms, that is its own. */
export function storeyFinder(plan: Plan): (position: Vec3, ownId: string) => StoreyView {
  const views = storeyViews(plan);
  return (position, ownId) =>
    views.findLast(
      ({ storey, rooms }) =>
        storey.elevation <= position[2] + TOUCHING_M / 3 &&
        roomAt(indexRooms(rooms)([position], TOUCHING_M), position, TOUCHING_M),
    ) ?? storeyView(plan, ownId);
}

export const piecesOf = (storeys: HomeStorey[], ...kinds: string[]): (OnLevel & { ownId: string })[] =>
  storeys.flatMap(({ id, layers, annexes }) =>
    elementsOn([...layers, ...annexes], ...kinds).map((piece) => ({ ...piece, ownId: id })),
  );

/** Adds the furniture, and the columns and beams that were drawn as furniture. Returns the element of each piece, by its id. */
export function furnish(plan: Plan, storeys: HomeStorey[], nextId: NextId, guesses: Guesses): Map<string, XmlElement> {
  const shell = { ...plan };
  const storeyAt = storeyFinder(shell);
  const [walls, beams] = [[...plan.walls], [...plan.droppedCeilings]];
  const furniture: Plan['furniture'] = [];
  const elements = new Map<string, XmlElement>();
  for (const piece of piecesOf(storeys, ...PIECES).filter(({ element }) => !isStaircase(element) && !isRoof(element))) {
    const { element } = piece;
    const [place, words, [width, depth, height], name] = [
      placeOf(element),
      wordsOf(element).trim(),
      sizeOf(element),
      element.attributes.name ?? '',
    ];
    const view = storeyAt(atHeight(place, bottomOf(piece) + Math.min(height / 2, TOUCHING_M)), piece.ownId);
    const storey = view.storey.id;
    const bottomM = roundToMm(bottomOf(piece) - view.storey.elevation);
    const room = roomAt(indexRooms(view.rooms)([place], TOUCHING_M), place, TOUCHING_M);
    const ceilingM = room?.roofless ? Infinity : (ceilingAt(view, place)?.height ?? room?.height ?? Infinity);
    const reachesCeiling = bottomM + height > ceilingM - TOUCHING_M && bottomM < ceilingM;
    const isPillar =
      COLUMN.test(words) || (PLAIN_SHAPE.test(words) && Math.min(width, depth) >= 0.1 && Math.max(width, depth) <= 0.5);
    const isOutside =
      view.rooms.length > 0 && !roomAt(indexRooms(view.rooms)([place], NEAR_ROOM_M), place, NEAR_ROOM_M);
    const kept = furnitureOf(element, Math.max(0, bottomM));
    if (isPillar && reachesCeiling && bottomM < TOUCHING_M && Math.max(width, depth) <= WIDEST_COLUMN_M) {
      const [from, to] = [0, 1].map((side) => placeOnPiece(element, side, 0.5));
      walls.push({ id: nextId('wall'), name, storey, kind: 'column', from, to, thickness: depth });
    } else if (BEAM.test(words) && reachesCeiling && bottomM >= LOWEST_ROOM_M && height < WIDEST_COLUMN_M) {
      const finish = finishOf(element, 'color') ?? { reflectance: 0.5 };
      beams.push({
        id: nextId('dropped'),
        name,
        storey,
        kind: 'beam',
        outline: footprintOf(element),
        height: bottomM,
        finish,
      });
    } else if (!kept) guesses.note('smallPiece', name, storey);
    else if (isOutside || bottomM > ceilingM - 0.02 || bottomM + height <= 0)
      guesses.note('outsidePiece', name, storey);
    else {
      const topM = Math.min(bottomM + height, ceilingM);
      const id = nextId('piece');
      elements.set(id, element);
      furniture.push({
        id,
        storey,
        ...kept,
        size: [width, depth, Math.max(0.005, roundToMm(topM - kept.position[2]))],
      });
    }
  }
  Object.assign(plan, { walls, droppedCeilings: beams, furniture });
  return elements;
}
