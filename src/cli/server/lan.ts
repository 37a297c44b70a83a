import { createServer as createHttpServer, type IncomingMessage } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { createServer, type Server } from 'node:net';
import { LOOPBACK_NAMES } from '../../storage/server-api.ts';
import { ownNames } from './addresses.ts';
import type { AppFiles } from './app-files.ts';
import { hostNameOf } from './guards.ts';
import type { Relay } from './relay.ts';
import { serveSite, type Site } from './site.ts';

const TLS_HANDSHAKE = 0x16;
const IDLE_MS = 60_000;
const MAX_CONNECTIONS = 256;

/** A USB cable (`adb reverse`) arrives on loopback as localhost, which browsers trust without HTTPS. */
function toHttps(request: IncomingMessage): string | null {
  const overCable = request.socket.remoteAddress === '127.0.0.1' && LOOPBACK_NAMES.includes(hostNameOf(request));
  return overCable ? null : `https://${request.headers.host}/`;
}

/**
 * The listener for headsets. It gives out the app and, to the paired, the link; never the served plan.
 * An address typed without "https://" arrives as plain HTTP, so one port takes both, told apart by the first byte.
 */
export function lanServer(files: AppFiles, relay: Relay, pem: string): Server {
  const site: Site = { files, names: ownNames, link: { relay, role: 'guest' } };
  const secure = serveSite(createHttpsServer({ key: pem, cert: pem }), site).setTimeout(IDLE_MS);
  const plain = serveSite(createHttpServer(), { ...site, redirect: toHttps }).setTimeout(IDLE_MS);
  const server = createServer({ noDelay: true }, (socket) => {
    const drop = (): void => void socket.destroy();
    socket.on('error', drop).setTimeout(IDLE_MS, drop);
    socket.once('data', (first) => {
      socket.setTimeout(0, drop).pause().unshift(first);
      (first[0] === TLS_HANDSHAKE ? secure : plain).emit('connection', socket);
      process.nextTick(() => socket.resume());
    });
  });
  server.maxConnections = MAX_CONNECTIONS;
  return server;
}
