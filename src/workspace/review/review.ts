import { atom } from 'nanostores';
import { outside } from '../../import/length-units.ts';
import { scaledFound } from '../../import/recognise/mend.ts';
import { factorFor, type Sizes, sizesOf } from '../../import/recognise/sizes.ts';
import { messageOf } from '../../plan/input-error.ts';
import { containsPoint } from '../../plan/polygon.ts';
import { scale2, type Vec2 } from '../../plan/vector.ts';
import { type FoundDraft, foundIn, FoundReview } from './found-review.ts';
import type { FlatSource, Reading } from './recognise-worker.ts';

export type Read = (
  source: FlatSource,
  metresPerUnit: number | undefined,
  onProgress: (fractionDone: number) => void,
  signal: AbortSignal,
) => Promise<Reading>;

/** A reading, and which of its plans is under review. */
export interface Draft extends Reading, FoundDraft {}

/** A scale within this factor of the one that was read at needs no second reading, so corrections are kept. */
const NEAR_ENOUGH = 1.15;
/** A typed size that makes the home longer or shorter than this is in the wrong unit. */
const HOME_WIDTH_M = [1, 150] as const;

/** What was found in a drawing or a picture, and the user's corrections, until it is made a home. No plan is touched. */
export class Review extends FoundReview<Draft> {
  /** Absent when nothing is being read. */
  readonly progress = atom<number | undefined>();

  private reading?: AbortController;

  constructor(
    readonly source: FlatSource,
    private readonly read: Read,
  ) {
    super();
  }

  /** Undefined if it fails or is cancelled. */
  private async readAt(metresPerUnit?: number): Promise<Reading | undefined> {
    this.cancel();
    const { signal } = (this.reading = new AbortController());
    this.progress.set(0);
    try {
      return await this.read(
        { ...this.source, texts: this.draft.get()?.texts ?? this.source.texts },
        metresPerUnit,
        (fraction) => void (signal.aborted || this.progress.set(fraction)),
        signal,
      );
    } catch (error) {
      if (!signal.aborted) this.fault.set(messageOf(error));
      return undefined;
    } finally {
      if (!signal.aborted) this.cancel();
    }
  }

  async start(metresPerUnit?: number): Promise<void> {
    const reading = await this.readAt(metresPerUnit);
    if (reading) this.push({ ...reading, chosen: reading.likeliest });
  }

  cancel(): void {
    this.reading?.abort();
    this.progress.set(undefined);
  }

  acceptScale(): void {
    const draft = this.draft.get();
    if (draft) this.push({ ...draft, scaleDoubt: undefined, done: 'Kept the scale.' });
  }

  /** Scales everything so that a size of the home, or of the room at a point, is exactly `wanted`. */
  async setSize(which: keyof Sizes, wanted: number, inRoom?: Vec2): Promise<void> {
    const before = this.draft.get();
    if (!before) return;
    const factorIn = (draft: Draft): number | undefined => {
      const point = inRoom && scale2(inRoom, draft.metresPerUnit / before.metresPerUnit);
      const room = point && foundIn(draft).rooms.find(({ outline }) => containsPoint(outline, point));
      const factor = point && !room ? NaN : factorFor(sizesOf(foundIn(draft), room), which, wanted);
      return Number.isFinite(factor) ? factor : undefined;
    };
    const factor = factorIn(before);
    if (!factor) return;
    const widthM = sizesOf(foundIn(before)).widthM * factor;
    if (outside(widthM, HOME_WIDTH_M))
      return this.fault.set(
        `That would make the home ${Number(widthM.toPrecision(3))} m wide. Is it in the right unit?`,
      );

    let [draft, rest] = [before, factor];
    if (outside(factor, [1 / NEAR_ENOUGH, NEAR_ENOUGH])) {
      // Walls and doors are told by their size, so at the true scale more of them are found.
      const reading = await this.readAt(before.metresPerUnit * factor);
      if (!reading && !this.fault.get()) return;
      const again = reading && {
        ...reading,
        chosen: reading.plans.length === before.plans.length ? before.chosen : reading.likeliest,
      };
      const correction = again && factorIn(again);
      if (again && correction && !outside(correction, [1 / NEAR_ENOUGH, NEAR_ENOUGH]))
        [draft, rest] = [again, correction];
    }
    this.push({
      ...draft,
      plans: draft.plans.map((plan) => scaledFound(plan, rest)),
      metresPerUnit: draft.metresPerUnit * rest,
      scaleDoubt: undefined,
      done:
        draft === before ? 'It is scaled to that size.' : 'It is scaled to that size, and the rooms were found afresh.',
    });
  }
}
