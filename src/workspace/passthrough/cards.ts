import { atom } from 'nanostores';
import { type Differences, SAME_SURFACE_M, type WallDifference } from '../../geometry/alignment/differences.ts';
import { toFloorPlan } from '../../geometry/alignment/fit.ts';
import type { RealRoom } from '../../geometry/alignment/real-room.ts';
import { nameOf, roomAt } from '../../plan/lookup.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { storeyOf } from '../../plan/storeys.ts';
import { counted } from '../../plan/text.ts';
import { printedLength, toMm } from '../../report/lengths.ts';
import { type SiteMark, withUnit } from '../../report/site-marks.ts';
import { editor, plan } from '../document.ts';
import { cancelPointing, pointingTool, startPointing } from '../tools/vr-tools.ts';
import { LiningUp, type Step } from './lining-up.ts';
import { canMove, moveMarkTool } from './move-mark.ts';
import { TAPE_WORDS } from './state.ts';
export interface CardButton {
  label: string;
  press(): void;
  /** What most people want next, or a switch that is on. */
  chosen?: boolean;
}

/** What passthrough says and offers. A headset shows it on a panel, and a phone over its camera's picture. */
export interface Card {
  title: string;
  lines: string[];
  warning?: string;
  /** At most `MOST_BUTTONS`. */
  buttons: CardButton[];
}

export const MOST_BUTTONS = 6;

export const showBeams = atom(true);

/** What the cards need of the session. */
export interface Device {
  /** It aims with the middle of its screen, and has nothing to touch with. */
  isPhone: boolean;
  /** Marks the corner that a phone aims at. Absent while it has found no floor there. */
  markCorner?: () => void;
  /** Starts the headset's own room scan. It can be asked once in a session. */
  capture?: () => void;
  /** The mark that is pointed at, or else the one that is selected. */
  focus?: SiteMark;
  differences?: Differences;
  /** Whether the next visit will find the plan lined up. Absent until that is known. */
  remembers?: boolean;
  leave(): void;
}

/** Walls that are nearer than this agree, as far as a scan can tell. */
export const AGREES_M = 0.02;
/** Beyond this the plan itself is probably wrong. */
export const DOUBTFUL_M = 0.05;

const short = (metres: number): string => withUnit(printedLength(Math.abs(metres), plan.get().units), plan.get().units);

export const differenceWords = ({ worst }: WallDifference): string =>
  worst && !toMm(worst.gapM)
    ? 'As planned'
    : worst
      ? `${short(worst.gapM)} ${worst.gapM > 0 ? 'further out' : 'further in'}`
      : 'Not in the plan';

function comparison(differences: Differences | undefined): Pick<Card, 'lines' | 'warning'> {
  if (!differences?.walls.length) return { lines: [] };
  const { walls, ceilingM = 0 } = differences;
  const gaps = walls.flatMap(({ worst }) => (worst ? Math.abs(worst.gapM) : []));
  const missing = walls.length - gaps.length;
  const words = [
    missing > 0 && `The plan lacks ${counted(missing, 'scanned wall')}.`,
    gaps.length > 0 && `The ${missing ? 'other' : 'real'} walls are within ${short(Math.max(...gaps))} of the plan’s.`,
    Math.abs(ceilingM) > AGREES_M && `The ceiling is ${short(ceilingM)} ${ceilingM > 0 ? 'higher' : 'lower'}.`,
  ]
    .filter(Boolean)
    .join(' ');
  return missing || Math.max(...gaps, Math.abs(ceilingM)) > DOUBTFUL_M
    ? { lines: [], warning: `${words} Tape the room, and correct the plan.` }
    : { lines: [words] };
}

const offered = (...buttons: (CardButton | false | undefined)[]): CardButton[] => buttons.filter((button) => !!button);

function roomCard(lining: LiningUp, page: number, device: Device): Omit<Card, 'warning'> {
  const { rooms } = lining;
  const { storeys } = plan.get();
  const others = offered(
    lining.scan.walls.length
      ? { label: 'Use the walls', press: () => lining.useWalls() }
      : device.capture && { label: 'Scan the room', press: device.capture },
    { label: 'Leave', press: device.leave },
  );
  const room = MOST_BUTTONS - others.length;
  const perPage = rooms.length > room ? room - 1 : room;
  const pages = Math.ceil(rooms.length / perPage);
  const shown = rooms.slice(page * perPage, (page + 1) * perPage);
  const floors = [...new Set(shown.map((each) => nameOf(storeyOf(plan.get(), each))))].join(', ');
  return {
    title: 'Which room are you in?',
    lines: [
      'You will mark two of its corners, and the plan is laid on them.',
      ...(storeys.length > 1 ? [`These are on: ${floors}.`] : []),
    ],
    buttons: offered(
      ...shown.map((each) => ({ label: nameOf(each), press: () => lining.useCornersOf(each) })),
      pages > 1 && { label: 'More rooms', press: () => lining.chooseRoom((page + 1) % pages) },
      ...others,
    ),
  };
}

function cornersCard(lining: LiningUp, { room, first }: Extract<Step, { kind: 'corners' }>, device: Device): Card {
  const which = first ? 'another corner, far from the first' : `any corner of ${nameOf(room)}`;
  const how = !device.isPhone
    ? `Put the dot at your hand into ${which}, at any height, and pull the trigger or pinch.`
    : device.markCorner
      ? `Aim the dot at the floor in ${which}.`
      : 'Point the phone at the floor, and move it slowly from side to side until a ring appears.';
  return {
    title: first ? 'Second corner' : 'First corner',
    lines: [how, 'Take the corner of the walls, not that of the skirting.'],
    buttons: offered(
      device.markCorner && { label: 'Mark this corner', press: device.markCorner, chosen: true },
      first && { label: 'Start again', press: () => lining.useCornersOf(room) },
      { label: 'Another room', press: () => lining.chooseRoom() },
      { label: 'Leave', press: device.leave },
    ),
  };
}

function checkCard(lining: LiningUp, { matches, index, span }: Extract<Step, { kind: 'check' }>, device: Device): Card {
  const { fit, storeyId } = matches[index];
  const room = roomAt(storeyView(plan.get(), storeyId).rooms, toFloorPlan(fit, lining.eye), SAME_SURFACE_M);
  const { lines, warning } = comparison(device.differences);
  const outM = span ? span.touchedM - span.plannedM[index] : 0;
  const corners =
    span && `The corners are ${short(outM)} ${outM > 0 ? 'further apart' : 'nearer together'} than in the plan.`;
  const isOut = Math.abs(outM) > DOUBTFUL_M;
  const doubt = matches.length > 1 && `The plan fits in ${matches.length} ways, and this is number ${index + 1}.`;
  return {
    title: `Is this ${room ? nameOf(room) : 'the room'}, the right way round?`,
    lines: [
      ...(corners && !isOut ? [corners] : []),
      ...lines,
      'Check that the drawn corners, doors and windows lie on the real ones.',
    ],
    warning: [doubt, isOut && corners, warning].filter(Boolean).join(' '),
    buttons: offered(
      { label: 'Yes', press: () => lining.accept(), chosen: true },
      matches.length > 1 && { label: 'Try the next', press: () => lining.nextMatch() },
      {
        label: span ? 'Start again' : 'Use two corners',
        press: () => (span && room ? lining.useCornersOf(room) : lining.chooseRoom()),
      },
      { label: 'Leave', press: device.leave },
    ),
  };
}

/** A mark's own figures. */
export const markLines = ({ tapes, notes }: SiteMark): string[] => [
  ...tapes.map(({ figure, words }) => `${figure} ${words}`),
  ...notes.map((note) => note[0].toUpperCase() + note.slice(1)),
];

function marksCard(lining: LiningUp, isRemembered: boolean, device: Device): Card {
  const { focus, isPhone } = device;
  const tool = pointingTool.get();
  const about = isPhone &&
    focus && { title: `${focus.tag}: ${focus.title}`, lines: [...markLines(focus), TAPE_WORDS], warning: focus.fault };
  if (tool) {
    const put = (): void => void (tool.finish(null) && pointingTool.set(null));
    return {
      lines: ['Pull the trigger or pinch to put it there.', TAPE_WORDS],
      ...about,
      title: tool.hint,
      buttons: offered(isPhone && { label: 'Put it here', press: put, chosen: true }, {
        label: 'Cancel',
        press: cancelPointing,
      }),
    };
  }
  const { lines, warning } = comparison(device.differences);
  const how = isPhone
    ? 'Aim the dot at a mark for its distances.'
    : 'Point at a mark for its distances. Hold the trigger or pinch to drag it.';
  return {
    ...(about || {
      title: isRemembered
        ? 'Lined up as last time'
        : device.remembers === false
          ? 'Lined up for this visit'
          : 'Lined up',
      lines: [...lines, plan.get().fixtures.length ? how : 'This plan has no lights yet.', TAPE_WORDS],
      warning,
    }),
    buttons: offered(
      focus && canMove(focus) && { label: `Move ${focus.tag}`, press: () => startPointing(moveMarkTool(focus)) },
      editor.history.get().undo !== undefined && { label: 'Undo', press: () => editor.undo() },
      { label: showBeams.get() ? 'Hide beams' : 'Show beams', press: () => showBeams.set(!showBeams.get()) },
      { label: 'Line up again', press: () => (lining.scan.walls.length ? lining.useWalls() : lining.chooseRoom()) },
      { label: 'Leave', press: device.leave },
    ),
  };
}

export function cardOf(lining: LiningUp, device: Device): Card {
  const { step, problem } = lining;
  const card: Card =
    step.kind === 'room'
      ? roomCard(lining, step.page, device)
      : step.kind === 'corners'
        ? cornersCard(lining, step, device)
        : step.kind === 'check'
          ? checkCard(lining, step, device)
          : step.kind === 'marks'
            ? marksCard(lining, step.isRemembered, device)
            : {
                title: 'Looking for the room',
                lines: ['Look around slowly.'],
                buttons: [
                  { label: 'Use two corners', press: () => lining.chooseRoom() },
                  { label: 'Leave', press: device.leave },
                ],
              };
  return { ...card, warning: problem || card.warning };
}

/** While a scan is being taken for a plan. `take` ends the session and starts the review. */
export function scanCard({ walls, openings }: RealRoom, isPatient: boolean, take: () => void, device: Device): Card {
  const capture = device.capture && {
    label: walls.length ? 'Scan again' : 'Scan the room',
    press: device.capture,
    chosen: !walls.length,
  };
  const leave = { label: 'Leave', press: device.leave };
  const count = (kind: string): string => counted(openings.filter((opening) => opening.kind === kind).length, kind);
  if (walls.length)
    return {
      title: `${counted(walls.length, 'wall')}, ${count('door')} and ${count('window')}`,
      lines: ['This is the room as the headset has scanned it. You can correct it in the next step.'],
      buttons: offered({ label: 'Make a plan', press: take, chosen: true }, capture, leave),
    };
  if (isPatient) return { title: 'Looking for the room scan', lines: ['Look around slowly.'], buttons: [leave] };
  return {
    title: 'No room scan here',
    lines: [
      device.isPhone
        ? 'A phone’s browser does not say what is a wall. Draw the room from a tape, or import a floor plan.'
        : 'Scan the room, and let this page use the headset’s spatial data. On a Quest the scan is Space Setup, in the settings.',
    ],
    buttons: offered(capture, leave),
  };
}
