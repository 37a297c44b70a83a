import type { IncomingMessage } from 'node:http';

export const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '[::1]'];

/**
 * Why a request is refused, if it is. A foreign Host is another site whose name was pointed at this machine
 * (DNS rebinding); a foreign Origin is another site's script.
 */
export function refusalOf(
  request: IncomingMessage,
  scheme: 'http' | 'https',
  ownNames: readonly string[],
): string | null {
  const host = request.headers.host?.toLowerCase() ?? '';
  if (!ownNames.includes(host.replace(/:\d+$/, ''))) return 'Luxwalk does not answer to this host name.';
  const origin = request.headers.origin;
  if (origin !== undefined && origin !== `${scheme}://${host}`) return 'Luxwalk answers only its own page.';
  return null;
}
