import { computed } from 'nanostores';
import { decodeLayers, planFromUnderlay, shownLines, type DrawingLayer } from '../import/drawings/drawing.ts';
import { fileBytes } from '../plan/files.ts';
import { findRecord } from '../plan/lookup.ts';
import { memoByRecord, memoLatest } from '../plan/memo.ts';
import { polygonBounds, rectangleBetween } from '../plan/polygon.ts';
import type { EmbeddedFile } from '../plan/records/embedded-file.ts';
import type { Underlay } from '../plan/records/underlay.ts';
import type { Plan } from '../plan/schema.ts';
import { counted } from '../plan/text.ts';
import { atHeight, distance2, scale2, sub2 } from '../plan/vector.ts';
import { editor } from './document.ts';
import { notify, notifyError } from './notices.ts';
import { select } from './selection.ts';
import { activeStorey, editStorey } from './storey.ts';
import { extraSnapLines } from './tools/snapping.ts';
import { cameraRequest, viewMode } from './view/view.ts';

/** Every line is tried at every move of the pointer, so only the longest are offered. */
const MAX_SNAP_LINES = 10_000;

/** A damaged file is reported once, and then shows nothing. */
const orNothing = <Result>(read: (file: EmbeddedFile) => Result): ((file: EmbeddedFile) => Result | undefined) =>
  memoByRecord((file: EmbeddedFile) => {
    try {
      return read(file);
    } catch (error) {
      // This runs while the page draws, when no state may change.
      queueMicrotask(() => notifyError(error));
      return undefined;
    }
  });

const layersIn = orNothing((file) => decodeLayers(fileBytes(file), file.id));
const bytesIn = orNothing(fileBytes);

export function layersOf(current: Plan, underlay: Underlay): DrawingLayer[] {
  const file = findRecord(current, 'files', underlay.file);
  return (file && underlay.kind === 'lines' && layersIn(file)) || [];
}

export function pictureOf(current: Plan, underlay: Underlay): Uint8Array<ArrayBuffer> | undefined {
  const file = findRecord(current, 'files', underlay.file);
  return file && underlay.kind === 'picture' ? bytesIn(file) : undefined;
}

const snapLinesOf = memoLatest((underlays: Underlay[]) =>
  underlays
    .flatMap((underlay) => (underlay.hidden ? [] : shownLines(underlay, layersOf(activeStorey.get(), underlay))))
    .map((line) => ({ line, length: distance2(...line) }))
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_SNAP_LINES)
    .map(({ line }) => line),
);

/** Keeps the drawing tools snapping to the underlays' shown lines, until the returned function is called. */
export const snapToUnderlays = (): (() => void) =>
  computed([activeStorey, editor.inGesture], ({ underlays }, dragging) => (dragging ? null : underlays)).subscribe(
    (underlays) => {
      if (underlays) extraSnapLines.set(snapLinesOf(underlays as Underlay[]));
    },
  );

export function showUnderlay(id: string): void {
  const underlay = findRecord(activeStorey.get(), 'underlays', id);
  if (!underlay) return;
  viewMode.set('plan');
  select({ list: 'underlays', id });
  const centre = atHeight(planFromUnderlay(underlay, scale2(underlay.size, 0.5)), 0);
  const corners = rectangleBetween([0, 0], underlay.size).map((corner) => planFromUnderlay(underlay, corner));
  const halfSizeM = sub2(polygonBounds(corners).max, centre);
  cameraRequest.set({
    kind: 'show',
    place: { centre, radiusM: Math.max(...halfSizeM), halfSizeM },
  });
}

/** More doubts than these are counted, not spelt out. */
const DOUBTS_TOLD = 3;

export async function turnLinesIntoWalls(underlay: Underlay): Promise<void> {
  const { addDrawnHome } = await import('../import/drawings/home.ts');
  const layers = layersOf(activeStorey.get(), underlay);
  try {
    const { found, doubts } = editStorey('Turn lines into walls', (draft) => addDrawnHome(draft, underlay, layers));
    const made = `Made ${counted(found.walls.length, 'wall')} and ${counted(found.rooms.length, 'room')}.`;
    const untold = doubts.length - DOUBTS_TOLD;
    const told = doubts.slice(0, DOUBTS_TOLD).map(({ text }) => text);
    notify({
      tone: doubts.length ? 'warning' : 'info',
      text: [
        made,
        ...told,
        ...(untold > 0 ? [`Check ${counted(untold, 'more guess', 'more guesses')} against the drawing.`] : []),
      ].join(' '),
    });
  } catch (error) {
    notifyError(error);
  }
}
