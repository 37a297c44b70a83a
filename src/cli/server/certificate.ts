import { createPrivateKey, X509Certificate } from 'node:crypto';
import { mkdir, readFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { InputError, messageOf } from '../../plan/input-error.ts';
import { writeOutput } from '../files.ts';
import { ownNames } from './addresses.ts';

const DAY_MS = 86_400_000;
/** Apple's systems refuse a certificate that lasts over 825 days. */
const VALID_DAYS = 800;

export interface Certificate {
  /** The certificate and its key. */
  pem: string;
  fingerprint: string;
}

export function settingsFolder(): string {
  const { LUXWALK_HOME, XDG_CONFIG_HOME, APPDATA } = process.env;
  return LUXWALK_HOME || join(XDG_CONFIG_HOME || APPDATA || join(homedir(), '.config'), 'luxwalk');
}

function usable(pem: string): Certificate | null {
  try {
    const certificate = new X509Certificate(pem);
    const lasts = Date.parse(certificate.validTo) > Date.now() + DAY_MS;
    const sound = lasts && certificate.checkPrivateKey(createPrivateKey(pem));
    return sound ? { pem, fingerprint: certificate.fingerprint256 } : null;
  } catch {
    return null;
  }
}

async function makePem(): Promise<string> {
  const { generate } = await import('selfsigned');
  const altNames = ownNames()
    .filter((name) => /^[\w.-]+$/.test(name))
    .map((name) => (isIP(name) ? { type: 7 as const, ip: name } : { type: 2 as const, value: name }));
  const made = await generate([{ name: 'commonName', value: 'Luxwalk' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    notBeforeDate: new Date(Date.now() - DAY_MS),
    notAfterDate: new Date(Date.now() + VALID_DAYS * DAY_MS),
    extensions: [
      { name: 'basicConstraints', cA: false },
      { name: 'keyUsage', digitalSignature: true, critical: true },
      { name: 'extKeyUsage', serverAuth: true },
      { name: 'subjectAltName', altNames },
    ],
  });
  return `${made.cert}\n${made.private}\n`;
}

/** The same one from run to run, so that the headset's browser warns once. Made anew if it is damaged or expiring. */
export async function keptCertificate(folder: string): Promise<Certificate> {
  const path = join(folder, 'certificate.pem');
  const kept = usable(await readFile(path, 'utf8').catch(() => ''));
  if (kept) return kept;
  const pem = await makePem();
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeOutput(path, pem, 0o600);
  } catch (error) {
    const reason = error instanceof InputError ? error.reason : messageOf(error);
    throw new InputError(path, `cannot keep the certificate there (${reason}). Set LUXWALK_HOME to another folder`);
  }
  return { pem, fingerprint: new X509Certificate(pem).fingerprint256 };
}
