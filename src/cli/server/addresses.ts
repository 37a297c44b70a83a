import { hostname, networkInterfaces } from 'node:os';
import { LOOPBACK_NAMES } from '../../storage/server-api.ts';

const VIRTUAL = /^(docker|br-|veth|virbr|vmnet|vbox|utun|tun|tap|wg|tailscale|zt)|vethernet|virtual|vmware/i;

/** This machine's IPv4 addresses on its networks, the one that a headset at home is likeliest to reach first. */
export function lanAddresses(interfaces = networkInterfaces()): string[] {
  const rank = (name: string, address: string): number =>
    (VIRTUAL.test(name) || address.startsWith('169.254.') ? 2 : 0) + (address.startsWith('192.168.') ? 0 : 1);
  return Object.entries(interfaces)
    .flatMap(([name, list = []]) => list.map((info) => ({ ...info, rank: rank(name, info.address) })))
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .sort((a, b) => a.rank - b.rank)
    .map(({ address }) => address);
}

/** The names by which this machine is rightly called. Read afresh, since a laptop changes networks. */
export function ownNames(): string[] {
  const name = hostname().toLowerCase();
  return [...LOOPBACK_NAMES, ...lanAddresses(), name, `${name.split('.')[0]}.local`];
}
