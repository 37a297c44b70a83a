import { atom } from 'nanostores';
import { isInputError, messageOf } from '../plan/input-error.ts';

export interface Notice {
  tone: 'info' | 'warning' | 'error';
  text: string;
  action?: { label: string; run: () => void };
}

/** Information fades by itself; warnings and errors stay until dismissed. */
export const notices = atom<Notice[]>([]);

const INFO_MS = 6000;

export function dismiss(notice: Notice): void {
  notices.set(notices.get().filter((other) => other !== notice));
}

export function dismissErrors(): void {
  notices.set(notices.get().filter(({ tone, action }) => tone !== 'error' || action));
}

export function notify(notice: Notice): void {
  notices.set([...notices.get().filter((other) => other.text !== notice.text), notice]);
  if (notice.tone === 'info') setTimeout(() => dismiss(notice), INFO_MS);
}

export const notifyError = (error: unknown): void => notify({ tone: 'error', text: messageOf(error) });

/** Runs an edit that may be refused, and shows why if it is. */
export function attempt<Result>(edit: () => Result): Result | undefined {
  try {
    return edit();
  } catch (error) {
    if (!isInputError(error)) throw error;
    notify({ tone: 'warning', text: error.message });
    return undefined;
  }
}
