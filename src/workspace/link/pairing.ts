import { notifyError } from '../notices.ts';
import type { LinkSession } from './link-session.ts';
import { linkRole } from './link.ts';

let session: Promise<LinkSession> | undefined;

export function startLink(): void {
  const role = linkRole;
  if (!role) return;
  session = import('./link-session.ts').then(({ LinkSession }) => new LinkSession(role));
  session.catch(notifyError);
}

export const pairWithCode = (code: string): void => void session?.then((link) => link.pair(code));
export const rejoinLink = (): void => void session?.then((link) => link.rejoin());
export const unpairAll = (): void => void session?.then((link) => link.unpairAll());
