import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { LOOPBACK_NAMES } from '../../storage/server-api.ts';
import { lanAddresses } from './addresses.ts';
import { listAppFiles, type AppFiles } from './app-files.ts';
import { listen, type Listening } from './listen.ts';
import type { Relay } from './relay.ts';
import { readServedPlan } from './served-plan.ts';
import { serveSite, type Site } from './site.ts';

export interface ServerOptions {
  appFolder: string;
  planPath?: string;
  /** Tried in turn; 0 is any free one. */
  ports: number[];
  /** Also serve the local network, with the certificate that is kept in this folder. */
  lan?: { settingsFolder: string };
}

export interface RunningServer {
  desktop: AddressInfo;
  lan?: { bound: AddressInfo; code: string };
  close: () => void;
}

async function startLan(files: AppFiles, folder: string, ports: number[]): Promise<Listening & { relay: Relay }> {
  const [{ keptCertificate }, { lanServer }, { Relay }] = await Promise.all([
    import('./certificate.ts'),
    import('./lan.ts'),
    import('./relay.ts'),
  ]);
  const { pem, fingerprint } = await keptCertificate(folder);
  const relay: Relay = new Relay(() => ({ addresses: lanAddresses(), port: bound.port, fingerprint }));
  const { bound, close } = await listen(lanServer(files, relay, pem), '0.0.0.0', ports);
  return { relay, bound, close: () => (relay.close(), close()) };
}

/** The desktop's page is always served on loopback alone. `lan` adds a second listener, on the next port. */
export async function startServer({ appFolder, planPath, ports, lan }: ServerOptions): Promise<RunningServer> {
  if (planPath) await readServedPlan(planPath);
  const site: Site = { files: await listAppFiles(appFolder), names: () => LOOPBACK_NAMES, planPath };
  const desktop = await listen(serveSite(createServer(), site), '127.0.0.1', ports);
  if (!lan) return { desktop: desktop.bound, close: desktop.close };
  try {
    const { relay, bound, close } = await startLan(site.files, lan.settingsFolder, [desktop.bound.port + 1, 0]);
    site.link = { relay, role: 'host' };
    return {
      desktop: desktop.bound,
      lan: { bound, code: relay.pairing.code },
      close: () => (close(), desktop.close()),
    };
  } catch (error) {
    desktop.close();
    throw error;
  }
}
