import { groupBy } from '../../plan/group.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import { counted } from '../../plan/text.ts';
import type { Vec2 } from '../../plan/vector.ts';
import type { Doubt } from '../recognise/found.ts';
import type { Findings } from './findings.ts';

const MOST_NAMED = 5;

function listed(names: string[]): string {
  const distinct = [...new Set(names)];
  const rest = distinct.length - MOST_NAMED;
  return `"${distinct.slice(0, MOST_NAMED).join('", "')}"${rest > 0 ? ` and ${rest} more` : ''}`;
}

/** In the order in which they are told: the building first, then what stands in it. */
const WORDINGS = {
  hiddenLevel: (names) => `Left out ${listed(names)}, which the file marks as not viewable.`,
  layer: (names) => `Joined to the storey at the same height: ${listed(names)}.`,
  step: (names) => `The floor of ${listed(names)} was made level with the storey that it nearly meets.`,
  annex: (names) =>
    `Not taken as a storey: ${listed(names)}. Any lights and furniture there are on the storey that they lie in.`,
  falseCeiling: (names) => `The lower ceilings of ${listed(names)} became dropped ceilings.`,
  annexWall: (names) => `Left out ${counted(names.length, 'wall')} on ${listed(names)}, where there is no storey.`,
  noRoom: (names) => `The walls of ${listed(names)} close no room. Close the gaps between them, and rooms will appear.`,
  addedRoom: (names) =>
    `A room was added where walls close a space and the file has none: ${listed(names)}. It may be a courtyard or a shaft.`,
  shaft: () => 'A small walled space with no way in was taken as a shaft, and has no room.',
  closedGap: (names) =>
    `The floor of ${listed(names)} stopped short of a wall or the next room, and was extended to meet it.`,
  namedRoom: (names) => `Guessed from the furniture, as the file gives no name: ${listed(names)}. Is that its name?`,
  patch: (names) =>
    `Left out ${counted(names.length, 'patch', 'patches')} of floor or ceiling drawn within another room.`,
  garden: (names) => `Left out as outdoor ground: ${listed(names)}.`,
  lowFloor: (names) => `Left out as ground, a platform or a foundation: ${listed(names)}.`,
  balcony: (names) => `Taken as open to the sky: ${listed(names)}.`,
  addedCeiling: (names) => `A ceiling was added at the top of the walls in ${listed(names)}, where the file has none.`,
  addedFloor: (names) => `A floor was added in ${listed(names)}, where the file hides it.`,
  void: (names) => `The floor of ${listed(names)} is open to the storey below wherever the file has none.`,
  roofSlope: (names) => `The ceiling of ${listed(names)} follows the underside of the roof.`,
  gableSlope: (names) => `The ceiling of ${listed(names)} follows the tops of the sloping walls. Check its slopes.`,
  kneeSlope: (names) =>
    `The ceiling of ${listed(names)} was guessed to rise at 45° from its low outer wall. Measure the slope.`,
  roughRoof: (names) =>
    `The roof over ${listed(names)} has dormers or valleys, which were left out. Check the ceiling there.`,
  roof: (names) => `Left out as part of the roof: ${listed(names)}. Check the ceilings under it.`,
  levelledWall: (names) =>
    `${counted(names.length, 'sloping wall')} that no ceiling follows became level, on ${listed(names)}.`,
  guessedStairs: (names) =>
    `The steps of ${listed(names)} could not be read from its model. Check its direction, turns and steps.`,
  roughStairs: (names) => `The shape of ${listed(names)} is only roughly that of its model. Check its turns.`,
  stretchedStairs: (names) => `The height of ${listed(names)} was changed so that it meets the floor above.`,
  wallUnderStairs: (names) => `A wall drawn through ${listed(names)} was lowered to fit under its treads.`,
  lostStairs: (names) => `Left out ${listed(names)}: it does not lead from one storey's floor to another's.`,
  scannedStairs: () => 'The scan shows stairs only as a box, so they were left out. Draw them.',
  unreached: (names) => `No stairs lead to ${listed(names)}.`,
  doorInGap: () => 'A wall was added around a door or window standing in a gap between walls.',
  looseDoor: () => 'Left out a door or window that no wall holds.',
  rooflight: () => 'Left out a window in the roof that has no room right under it.',
  furniture: () => 'Furniture is shown as simple pieces of the same size.',
  shapedPiece: () => 'Furniture keeps its own shape, without its finest detail and its upright glass.',
  plainPiece: (names) =>
    `Shown as simple pieces of the same size, as the model is no OBJ, is damaged or is too detailed: ${listed(names)}.`,
  guessedColour: (names) =>
    `The file lacks some colours of ${listed(names)}, so they were guessed from their names. Check how much they reflect.`,
  smallPiece: (names) => `Left out ${counted(names.length, 'small or airy object')}, such as dishes.`,
  outsidePiece: (names) =>
    `Left out ${counted(names.length, 'object')} outside the rooms or above their ceilings: ${listed(names)}.`,
  movedLight: (names) => `Moved ${counted(names.length, 'light')} out of a ceiling or wall, onto its face.`,
} satisfies Record<string, (names: string[]) => string>;

type Kind = keyof typeof WORDINGS;

/** A storey that is taken alone has no stairs or voids to tell of. */
const BETWEEN_STOREYS: Kind[] = ['void', 'guessedStairs', 'roughStairs', 'stretchedStairs', 'unreached'];

/** What the user can do about a guess that has a place. Any other is mended in the plan. */
const DOUBTS: Partial<Record<Kind, Doubt['kind']>> = {
  addedRoom: 'room',
  shaft: 'no-room',
  namedRoom: 'name',
  balcony: 'balcony',
  doorInGap: 'opening',
};

interface Note {
  kind: Kind;
  name: string;
  storeyId?: string;
  outline?: Vec2[];
}

/** What an import guessed or left out. A guess with a place is a doubt of its own; the others make one sentence of each kind. */
export class Guesses {
  private readonly notes: Note[] = [];

  note(kind: Kind, name: string, storeyId?: string, outline?: Vec2[]): void {
    this.notes.push({ kind, name, storeyId, outline });
  }

  /** What was noted of a room is told under the name that it ends up with. */
  rename(from: string, to: string, storeyId?: string): void {
    for (const note of this.notes) if (note.name === from && note.storeyId === storeyId) note.name = to;
  }

  /** Of one storey, or of all. */
  told(only?: string): Pick<Findings, 'doubts' | 'notes'> {
    const told = this.notes.filter(
      ({ kind, storeyId = only }) => only === undefined || (storeyId === only && !BETWEEN_STOREYS.includes(kind)),
    );
    const byKind = groupBy(told, ({ kind }) => kind);
    const inOrder = (Object.keys(WORDINGS) as Kind[]).map((kind) => ({ kind, notes: byKind.get(kind) ?? [] }));
    return {
      doubts: inOrder.flatMap(({ kind, notes }) =>
        notes.flatMap(({ name, storeyId: storey, outline }) =>
          outline
            ? { kind: DOUBTS[kind] ?? 'built', text: WORDINGS[kind]([name]), at: interiorPoint(outline), storey }
            : [],
        ),
      ),
      notes: inOrder.flatMap(({ kind, notes }) => {
        const names = notes.flatMap(({ name, outline }) => (outline ? [] : name));
        return names.length ? WORDINGS[kind](names) : [];
      }),
    };
  }
}
