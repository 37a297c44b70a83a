import { once } from 'node:events';
import type { AddressInfo, Server, Socket } from 'node:net';
import { InputError, messageOf } from '../../plan/input-error.ts';

export interface Listening {
  bound: AddressInfo;
  close: () => void;
}

const REASONS: Record<string, string> = {
  EADDRINUSE: 'it is in use, perhaps by another Luxwalk',
  EACCES: 'permission is denied',
};

/** Listens on the first of the ports that can be had. */
export async function listen(server: Server, address: string, [port, ...others]: number[]): Promise<Listening> {
  try {
    await once(server.listen(port, address), 'listening');
  } catch (error) {
    if (others.length) return listen(server, address, others);
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new InputError(`port ${port}`, `${reason}. Choose another with --port`);
  }
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  return {
    bound: server.address() as AddressInfo,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
