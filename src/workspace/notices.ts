import { atom } from 'nanostores';
import { messageOf } from '../plan/input-error.ts';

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

export function notify(notice: Notice): void {
  notices.set([...notices.get().filter((other) => other.text !== notice.text), notice]);
  if (notice.tone === 'info') setTimeout(() => dismiss(notice), INFO_MS);
}

export const notifyError = (error: unknown): void => notify({ tone: 'error', text: messageOf(error) });
