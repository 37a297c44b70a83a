import { randomBytes, randomInt, timingSafeEqual } from 'node:crypto';
import { CODE_DIGITS } from '../../storage/link/protocol.ts';

const FREE_TRIES = 5;
const FIRST_PAUSE_MS = 30_000;
const LONGEST_PAUSE_MS = 3_600_000;

export type Admission =
  { token: string } | { refusal: 'notPaired' | 'wrongCode' } | { refusal: 'tooManyTries'; waitS: number };

const newCode = (): string => String(randomInt(10 ** CODE_DIGITS)).padStart(CODE_DIGITS, '0');

function same(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * The right code earns a token, by which a device comes back after a cut. Wrong codes are counted for the whole
 * server and not by address, since on a local network anyone can take more addresses.
 */
export class Pairing {
  code = newCode();
  private readonly tokens = new Set<string>();
  private wrongTries = 0;
  private pausedUntil = 0;

  constructor(private readonly now: () => number = Date.now) {}

  admit(query: URLSearchParams): Admission {
    const token = query.get('token');
    if (token !== null && this.tokens.has(token)) return { token };
    const code = query.get('code');
    if (code === null) return { refusal: 'notPaired' };
    const waitMs = this.pausedUntil - this.now();
    if (waitMs > 0) return { refusal: 'tooManyTries', waitS: Math.ceil(waitMs / 1000) };
    if (same(code, this.code)) return { token: this.newToken() };
    const beyond = ++this.wrongTries - FREE_TRIES;
    if (beyond >= 0) this.pausedUntil = this.now() + Math.min(FIRST_PAUSE_MS * 2 ** beyond, LONGEST_PAUSE_MS);
    return { refusal: 'wrongCode' };
  }

  /** Forgets every paired device. */
  reset(): void {
    const old = this.code;
    while (this.code === old) this.code = newCode();
    this.tokens.clear();
    this.wrongTries = this.pausedUntil = 0;
  }

  private newToken(): string {
    const token = randomBytes(24).toString('base64url');
    this.tokens.add(token);
    return token;
  }
}
