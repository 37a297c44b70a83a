import { messageOf } from '../../plan/input-error.ts';

export interface JobControl {
  signal: AbortSignal;
  onProgress: (fractionDone: number) => void;
}

/** Work that shows its progress and can be cancelled. Starting it again cancels the run before. */
export class Job<Result> {
  running = $state(false);
  fraction = $state<number>();
  error = $state<string>();
  /** Of the latest run that finished. */
  result = $state.raw<Result>();
  private controller?: AbortController;

  /** Resolves with nothing if the run fails or is cancelled. */
  async run(work: (control: JobControl) => Promise<Result>): Promise<Result | undefined> {
    this.cancel();
    const { signal } = (this.controller = new AbortController());
    [this.running, this.fraction, this.error] = [true, undefined, undefined];
    try {
      const result = await work({ signal, onProgress: (fraction) => !signal.aborted && (this.fraction = fraction) });
      if (!signal.aborted) return (this.result = result);
    } catch (error) {
      if (!signal.aborted) [this.error, this.result] = [messageOf(error), undefined];
    } finally {
      if (!signal.aborted) this.running = false;
    }
    return undefined;
  }

  cancel(): void {
    this.controller?.abort();
    this.running = false;
  }
}
