import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { messageOf } from '../../plan/input-error.ts';
import { LINK_PATH } from '../../storage/link/protocol.ts';
import { OFFLINE_QUERY, SERVED_PLAN_PATH, type ServerOffer } from '../../storage/server-api.ts';
import { sendAppFile, type AppFiles } from './app-files.ts';
import { refusalOf } from './guards.ts';
import type { Relay, Role } from './relay.ts';
import { respond, respondJson } from './respond.ts';
import { readServedPlan } from './served-plan.ts';

/** What one listener gives out. */
export interface Site {
  files: AppFiles;
  names: () => readonly string[];
  planPath?: string;
  link?: { relay: Relay; role: Role };
  /** Where to send a request that may not be answered here. */
  redirect?: (request: IncomingMessage) => string | null;
}

const pathOf = (request: IncomingMessage): string => (request.url ?? '').split('?')[0];

function offersOf({ planPath, link }: Site): ServerOffer[] {
  return [...(planPath ? ['plan' as const] : []), ...(link ? [`link-${link.role}` as const] : [])];
}

async function answer(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const refusal = refusalOf(request, site.names());
  if (refusal) return respond(response, 403, refusal);
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return respond(response, 405, 'Luxwalk only gives out its files.', { Allow: 'GET, HEAD', Connection: 'close' });
  const elsewhere = site.redirect?.(request);
  if (elsewhere) return respond(response, 307, '', { Location: elsewhere });

  const path = pathOf(request);
  if (site.planPath && path === `/${SERVED_PLAN_PATH}`)
    return respondJson(response, await readServedPlan(site.planPath).catch((error) => ({ error: messageOf(error) })));
  const file = site.files.get(path);
  if (!file) return respond(response, 404, 'Not found.');
  const offers = request.url?.endsWith(OFFLINE_QUERY) ? [] : offersOf(site);
  await sendAppFile(request, response, file, { offers, compress: site.link?.role === 'guest' });
}

function upgrade(site: Site, request: IncomingMessage, stream: Duplex, head: Buffer): void {
  stream.on('error', () => stream.destroy());
  const allowed = !refusalOf(request, site.names()) && !site.redirect?.(request);
  if (allowed && site.link && pathOf(request) === `/${LINK_PATH}`)
    return site.link.relay.upgrade(site.link.role, request, stream, head);
  stream.end(`HTTP/1.1 ${allowed ? '404 Not Found' : '403 Forbidden'}\r\nConnection: close\r\n\r\n`, () =>
    stream.destroy(),
  );
}

export function serveSite<Listener extends Server>(server: Listener, site: Site): Listener {
  server.on('request', (request, response) => {
    answer(site, request, response).catch(() =>
      respond(response, 500, 'The file cannot be read. Start Luxwalk again.'),
    );
  });
  server.on('upgrade', (request, stream, head) => upgrade(site, request, stream, head));
  return server;
}
