// The server only admits pages and passes their frames on. Text frames are between a page and the server;
// binary frames are between pages, and the server puts the sender's number in front of each.

export const LINK_PATH = 'api/link';
export const CODE_DIGITS = 6;

/** The server closes a link that sends more at once. A longer message goes in pieces. */
export const MAX_FRAME_BYTES = 256 * 1024;
export const MAX_MESSAGE_BYTES = 256 * 2 ** 20;
export const SENDER_BYTES = 4;

/** The server says something this often, so that a page can tell a dead link from a quiet one. */
export const BEAT_MS = 5000;

/** WebSocket close codes after which trying again unchanged is pointless. */
export const CLOSE = { notPaired: 4001, wrongCode: 4002, tooManyTries: 4003, replaced: 4004, full: 4005 } as const;
export type Refusal = keyof typeof CLOSE;

export interface Invitation {
  /** The likeliest first. */
  addresses: string[];
  port: number;
  code: string;
  /** SHA-256 of the certificate, to compare with what the headset's browser shows. */
  fingerprint: string;
}

/** The host is the desktop's page; a guest is a paired device. */
export interface Roster {
  you: number;
  host: number | null;
  guests: number[];
}

export type ServerMessage =
  | ({ kind: 'roster' } & Roster)
  | ({ kind: 'invitation' } & Invitation)
  | { kind: 'paired'; token: string }
  | { kind: 'beat' };

/** The host's one request: shut every guest out, and make a new code. */
export const UNPAIR = 'unpair';

/** Opening it pairs at once. The code is in the fragment, which the browser does not send with the request. */
export const pairingUrl = (address: string, port: number, code: string): string =>
  `https://${address}:${port}/#code=${code}`;

export const spacedCode = (code: string): string => `${code.slice(0, 3)} ${code.slice(3)}`;
