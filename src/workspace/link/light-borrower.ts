import type { TakeRecords } from '../../solver/bake/baker.ts';
import { isRecordOf, unpackRecord } from '../../solver/keeper.ts';
import type { Head } from '../../storage/link/peer-message.ts';

/** A desktop that says nothing for this long has gone to sleep. */
export const PATIENCE_MS = 15_000;
/** The desktop lacks layers when its plan is ahead of ours. This is long enough for its edit to get here. */
export const EDIT_ON_ITS_WAY_MS = 600;

export type Wish = Pick<Extract<Head, { kind: 'wantsLight' }>, 'build' | 'preset' | 'withPlanes'>;

/** A guest's part: asks the desktop for the layers that its lightmaps lack. */
export class LightBorrower {
  private requests = 0;
  private open: { lacked: Set<string>; take: TakeRecords; end: () => void } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly send: (head: Head, body: Uint8Array) => void) {}

  /** Resolves when nothing more will come. */
  borrow(host: number, wish: Wish, keys: string[], take: TakeRecords, signal: AbortSignal): Promise<void> {
    this.giveUp();
    return new Promise((end) => {
      const open = (this.open = { lacked: new Set(keys), take, end });
      signal.addEventListener('abort', () => this.open === open && this.giveUp());
      this.giveUpAfter(PATIENCE_MS);
      const body = new TextEncoder().encode(JSON.stringify(keys));
      this.send({ kind: 'wantsLight', to: host, request: ++this.requests, ...wish }, body);
    });
  }

  hear({ request, isLast }: Extract<Head, { kind: 'light' }>, body: Uint8Array): void {
    const { open } = this;
    if (!open) return;
    const parts = isRecordOf('', body) ? unpackRecord(body).map((part) => new Uint8Array(part)) : [];
    const records = new Map<string, Uint8Array>();
    for (let i = 0; i < parts.length; i += 2) {
      const key = new TextDecoder().decode(parts[i]);
      // What an earlier request brings is as good: the key says all.
      if (isRecordOf(key, parts[i + 1]) && open.lacked.delete(key)) records.set(key, parts[i + 1]);
    }
    open.take(records);
    if (!open.lacked.size) this.giveUp();
    else this.giveUpAfter(isLast && request === this.requests ? EDIT_ON_ITS_WAY_MS : PATIENCE_MS);
  }

  /** What has not come is then baked here. */
  giveUp(): void {
    clearTimeout(this.timer);
    this.open?.end();
    this.open = undefined;
  }

  private giveUpAfter(delayMs: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.giveUp(), delayMs);
  }
}
