import { renderUnicodeCompact } from 'uqr';
import { pairingUrl, spacedCode } from '../../storage/link/protocol.ts';
import { lanAddresses } from './addresses.ts';
import type { RunningServer } from './server.ts';

export const desktopUrl = ({ desktop }: RunningServer): string => `http://localhost:${desktop.port}/`;

/** What the terminal says once the server is up. */
export function greeting(server: RunningServer, withQrCode: boolean): string[] {
  const lines = [`Luxwalk is at ${desktopUrl(server)}`];
  if (!server.lan) return [...lines, 'Press Ctrl+C to stop.'];
  const { code, bound } = server.lan;
  const addresses = lanAddresses();
  const urls = addresses.map((address) => `https://${address}:${bound.port}/`);
  return [
    ...lines,
    '',
    urls.length ? `On the headset, open ${urls.join(' or ')}` : 'This computer is on no network, so use a USB cable.',
    `Pairing code: ${spacedCode(code)}`,
    ...(withQrCode && urls.length ? [renderUnicodeCompact(pairingUrl(addresses[0], bound.port, code))] : []),
    'Its browser warns once that the connection is not private, because this computer made the certificate itself.',
    'Choose "Advanced", then "Proceed". Keep the page on this computer open: the plan comes from there.',
    `With a USB cable: run "adb reverse tcp:${bound.port} tcp:${bound.port}", then open localhost:${bound.port} on the headset.`,
    '',
    'Press Ctrl+C to stop.',
  ];
}
