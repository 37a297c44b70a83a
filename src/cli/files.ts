import { chmod, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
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
async function replaceFile(path: string, content: Uint8Array | string, mode: number | undefined): Promise<void> {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    await writeFile(temporary, content, { flush: true, mode });
    // The mode that a file is made with passes through the umask.
    if (mode !== undefined) await chmod(temporary, mode);
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
}

/** Whole or not at all. A file that is there keeps its permissions unless `mode` is given, and a link stays a link. */
export async function writeOutput(path: string, content: Uint8Array | string, mode?: number): Promise<void> {
  try {
    const old = await stat(path).catch(() => undefined);
    if (!old) await replaceFile(path, content, mode);
    else if (old.isFile()) await replaceFile(await realpath(path), content, mode ?? old.mode & 0o777);
    // A pipe or a device, which renaming would replace with a file.
    else await writeFile(path, content);
  } catch (error) {
    throw new InputError(path, `cannot write it: ${reasonOf(error)}`);
  }
}
