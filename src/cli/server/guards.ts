import type { IncomingMessage } from 'node:http';
import { TLSSocket } from 'node:tls';

export const isEncrypted = (request: IncomingMessage): boolean => request.socket instanceof TLSSocket;

export const hostNameOf = (request: IncomingMessage): string =>
  (request.headers.host ?? '').toLowerCase().replace(/:\d+$/, '');

/**
 * Why a request is refused, if it is. A foreign Host is another site whose name was pointed at this machine
 * (DNS rebinding); a foreign Origin is another site's script. Browsers give every WebSocket an Origin.
 */
export function refusalOf(request: IncomingMessage, ownNames: readonly string[]): string | null {
  if (!ownNames.includes(hostNameOf(request))) return 'Luxwalk does not answer to this host name.';
  const { host, origin, upgrade } = request.headers;
  if (origin === undefined && !upgrade) return null;
  const ownOrigin = `${isEncrypted(request) ? 'https' : 'http'}://${host?.toLowerCase()}`;
  return origin === ownOrigin ? null : 'Luxwalk answers only its own page.';
}
