import type { RoomKind } from '../../plan/records/room.ts';
import { clamp } from '../../plan/vector.ts';
import type { Move, MoveKind } from './move.ts';

export const STYLE_IDS = ['least-work', 'balanced', 'layered'] as const;
export type StyleId = (typeof STYLE_IDS)[number];

/** A taste in lighting, as what each move is worth. */
export interface Style {
  name: string;
  /** What sets it apart, in a sentence. */
  summary: string;
  /** In downlights bought and fitted. Below 0 for what is wanted for its own sake; undefined for what is never done. */
  priceOf(move: Move): number | undefined;
  /** More than this in some rooms is clutter. */ mostFixtures(areaM2: number, roomCount: number): number;
  /** How much it minds fixtures that are huddled or out of line: above 0, and 1 when absent. */
  neatness?: number;
}

/** For each fixture, and once for the move. */
type Price = [each: number, once?: number];
type Prices = Partial<Record<MoveKind, Price>>;

const FEWEST: Prices = {
  downlights: [2.5],
  'ceiling lights': [1.5],
  'room pendants': [2],
  'void pendants': [2],
  'wall lights': [2.5],
  outlet: [0.5],
  'under cabinets': [1, -2],
  overhead: [2],
  pendants: [1.5, -1],
  'mirror lights': [1.5, -1],
  'aimed spots': [1.5],
  'stair lights': [1.5],
};

const BALANCED: Prices = {
  downlights: [1],
  'ceiling lights': [5],
  'room pendants': [3.5],
  'void pendants': [0.5, -3],
  'wall lights': [2],
  'corner lamps': [5],
  'wet light': [-1],
  outlet: [0, -1],
  'under cabinets': [1, -2],
  overhead: [1],
  pendants: [0.9, -3],
  'mirror lights': [1, -2.5],
  'aimed spots': [1],
  'stair lights': [1.2],
  'picture light': [0.4, -1.8],
  'wall wash': [0.2, -1.6],
  uplight: [0.6, -2.6],
  // A ledge is built for its light.
  cove: [-6],
  'bedside lamps': [-1],
  lamp: [-1.6],
};

const LAYERED: Prices = {
  ...BALANCED,
  downlights: [0.8],
  'ceiling lights': [6],
  'room pendants': [2.4],
  'wet light': [-1.5],
  outlet: [1, -1],
  pendants: [0.5, -3],
  'picture light': [-2],
  'wall wash': [-0.6, -1.2],
  uplight: [-0.3, -2.6],
  sconces: [-0.6, -1],
  'bedside pendants': [-1.4],
};

/** A linear pendant costs this much more than a small one. */
const LINEAR_PENDANT = 1.5;

/** A luminaire of a larger radius is out of scale on stairs. */
const LARGE_M = 0.11;
/** A bar on the ceiling is the last resort for a counter, and costs this much more than one under a cabinet. */
const BATTEN = 7;
/** For a pendant over a table that hangs from an existing outlet, which saves a new point and a blank plate. */
const ON_OUTLET = -2;
/** What plugs into a socket needs no electrician. */
const PLUGGED_IN: Prices = { 'under cabinets': [1, -2], 'corner lamps': [2], 'bedside lamps': [0.2], lamp: [0.5] };

/** Where one soft light is more restful than many small ones, or where looks do not count. */
const SUITS_ONE_LIGHT: RoomKind[] = ['bedroom', 'store', 'study', 'other'];

/** In each room one for every square metre, but from six to a dozen; or in a large room one for every two. */
const mostFixtures = (areaM2: number, roomCount: number): number =>
  Math.max(clamp(areaM2, 6 * roomCount, 12 * roomCount), areaM2 / 2);

function priced(price: Price | undefined, { kind, sites }: Move): number | undefined {
  const [each, once = 0] = price ?? [];
  const saved = kind === 'pendants' && sites[0].pose.outlet ? ON_OUTLET : 0;
  const isLinear = sites[0].role === 'pendant' && sites[0].spine.length > 1;
  return each === undefined ? undefined : (each + (isLinear ? LINEAR_PENDANT : 0)) * sites.length + once + saved;
}

function balancedPrice(move: Move): number | undefined {
  const { kind, goal, where } = move;
  if (kind === 'ceiling lights' && SUITS_ONE_LIGHT.includes(goal.roomKind)) return priced([1.8], move);

  if (kind === 'stair lights' && move.sites[0].radiusM > LARGE_M) return priced([2.6], move);
  if (kind === 'sconces' && where.endsWith('bed')) return priced([-0.8], move);
  if (kind === 'sconces' && goal.roomKind === 'hall') return priced([0.3, -1.9], move);
  return priced(BALANCED[kind], move);
}

const isUtility = ({ kind, goal }: Move): boolean => kind === 'ceiling lights' && goal.roomKind === 'store';
const isOnOutlets = ({ sites }: Move): boolean => sites.every(({ pose }) => pose.outlet !== undefined);

/** The fewest fixtures that do the job, with little regard for looks: for one goal and the luminaire that was asked for. */
export const FEWEST_FIXTURES: Style = {
  name: 'Fewest fixtures',
  summary: '',
  mostFixtures: () => Infinity,
  neatness: 0.5,
  priceOf: ({ kind, sites, goal }) =>
    sites.length + (kind === 'overhead' && goal.area && sites[0].role === 'strip' ? BATTEN * sites.length : 0),
};

/** `hasOutlets` is whether the rooms have existing outlets marked. With none, the least work is the fewest new points. */
export function styleOf(id: StyleId, hasOutlets: boolean): Style {
  if (id === 'balanced')
    return {
      name: 'Balanced',
      summary: 'General light in every room, task light where you work, and a few accents.',
      priceOf: balancedPrice,
      mostFixtures,
    };
  if (id === 'layered')
    return {
      name: 'Layered',
      summary: 'Many small lights, with accents on walls, pictures and ceilings, for the most atmosphere.',
      priceOf: (move) => priced(isUtility(move) ? [1.8] : LAYERED[move.kind], move),
      mostFixtures: (areaM2, roomCount) => 1.35 * mostFixtures(areaM2, roomCount),
    };
  return hasOutlets
    ? {
        name: 'Least work',
        summary: 'Existing outlets only, with lamps and strips that plug in.',
        priceOf: (move) => priced(isOnOutlets(move) ? [0, -2] : PLUGGED_IN[move.kind], move),
        mostFixtures,
      }
    : {
        name: 'Least work',
        summary: 'The fewest new wiring points and holes: a few bright lights, and no accents.',
        priceOf: (move) => priced(FEWEST[move.kind], move),
        mostFixtures,
      };
}
