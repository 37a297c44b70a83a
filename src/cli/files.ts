import { readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { InputError, messageOf } from '../plan/input-error.ts';
import { overSizeLimit } from '../plan/text.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

const reasonOf = (error: unknown): string => REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);

/** Reads a user's file, refusing one above the limit before any of it is in memory. */
export async function readInput(path: string, maxBytes: number): Promise<Uint8Array> {
  try {
    const info = await stat(path);
    if (!info.isFile()) throw new Error(info.isDirectory() ? REASONS.EISDIR : 'it is not an ordinary file');
    if (info.size > maxBytes) throw new Error(overSizeLimit(info.size, maxBytes));
    return await readFile(path);
  } catch (error) {
    throw new InputError(path, reasonOf(error));
  }
}

/** Writes beside the target and then renames, so that a failure never leaves half a file. */
export async function writeOutput(path: string, content: Uint8Array | string): Promise<void> {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    await writeFile(temporary, content, { flush: true });
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw new InputError(path, `cannot write it: ${reasonOf(error)}`);
  }
}
