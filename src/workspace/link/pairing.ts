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

/** A guest takes its lightmaps from the desktop. Never rejects. */
export async function borrowLight(...args: Parameters<LinkSession['borrowLight']>): Promise<void> {
  if (linkRole === 'guest') await session?.then((link) => link.borrowLight(...args)).catch(() => undefined);
}

export const pairWithCode = (code: string): void => void session?.then((link) => link.pair(code));
export const rejoinLink = (): void => void session?.then((link) => link.rejoin());
export const unpairAll = (): void => void session?.then((link) => link.unpairAll());
