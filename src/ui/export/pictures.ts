import { nameOf } from '../../plan/lookup.ts';
import { memoByRecord, memoLatest } from '../../plan/memo.ts';
import type { SavedView } from '../../plan/records/saved-view.ts';
import type { ViewPicture } from '../../report/sheets/pictures.ts';
import { captureBlob, capturePng, type CaptureOptions } from '../../scene/capture.ts';
import { currentStage } from '../../scene/current-stage.ts';
import type { Stage } from '../../scene/stage.ts';
import { plan } from '../../workspace/document.ts';
import { building, sources } from '../../workspace/home.ts';
import { refining } from '../../workspace/status.ts';
import { savedViewShot } from '../../workspace/view/saved-views.ts';
import type { JobControl } from './job.svelte.ts';

/** A preview takes the light as it is; a file waits for all its shadows and reflections. */
export type Purpose = 'preview' | 'file';

const VIEW_ASPECT = 1.6;
const REPORT_WIDTH = { preview: 480, file: 1440 };
const PNG_WIDTH = { preview: 800, file: 1920 };

/** False in a browser without WebGL2. */
export const canDrawPictures = (): boolean => currentStage.get() !== null;

function stage(): Stage {
  const current = currentStage.get();
  if (current) return current;
  throw new Error('There is no picture to export, since this browser cannot draw one.');
}

/** Shows how far the light has come while a picture waits for it. */
function withLightProgress<Result>({ onProgress }: JobControl, work: Promise<Result>): Promise<Result> {
  const stop = refining.subscribe((jobs) => {
    const fractions = Object.values(jobs).filter((done) => done !== undefined);
    if (fractions.length) onProgress(Math.min(...fractions));
  });
  return work.finally(stop);
}

export async function currentViewPng(purpose: Purpose, control: JobControl): Promise<Uint8Array> {
  const { clientWidth, clientHeight } = stage().canvas;
  const scale = PNG_WIDTH[purpose] / Math.max(clientWidth, clientHeight);
  const size = { width: clientWidth * scale, height: clientHeight * scale };
  return withLightProgress(
    control,
    capturePng(stage(), { ...size, settled: purpose === 'file', signal: control.signal }),
  );
}

async function pictureOf(view: SavedView, purpose: Purpose, signal?: AbortSignal): Promise<ViewPicture> {
  const width = REPORT_WIDTH[purpose];
  const options: CaptureOptions = {
    ...savedViewShot(view),
    width,
    height: width / VIEW_ASPECT,
    settled: purpose === 'file',
    signal,
  };
  const blob = await captureBlob(stage(), options, 'image/jpeg');
  return {
    name: nameOf(view),
    storey: view.storey,
    jpeg: new Uint8Array(await blob.arrayBuffer()),
    aspect: VIEW_ASPECT,
  };
}

/** Kept until something that shows changes, so that choosing paper or sheets draws none of them again. */
const previews = memoLatest<unknown[], (view: SavedView) => Promise<ViewPicture>>(() =>
  memoByRecord((view: SavedView) => pictureOf(view, 'preview')),
);

/** `layout` only keeps their places, so that the other sheets need not wait for them. */
export async function savedViewPictures(
  views: SavedView[],
  purpose: Purpose | 'layout',
  control: JobControl,
): Promise<ViewPicture[]> {
  if (purpose === 'layout')
    return views.map((view) => ({ name: nameOf(view), storey: view.storey, aspect: VIEW_ASPECT }));
  const preview = previews(building.get(), sources.get(), plan.get().circuits);
  const pictures: ViewPicture[] = [];
  for (const view of views) {
    control.signal.throwIfAborted();
    control.onProgress(pictures.length / views.length);
    pictures.push(
      await (purpose === 'preview'
        ? preview(view)
        : withLightProgress(control, pictureOf(view, purpose, control.signal))),
    );
  }
  return pictures;
}
