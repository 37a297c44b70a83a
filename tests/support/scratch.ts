import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The global set-up of Vitest and of Playwright: one folder for all of a run's scratch folders, removed at its end. */
export default function keepScratchTogether() {
  const root = (process.env.LUXWALK_SCRATCH = mkdtempSync(join(tmpdir(), 'luxwalk-')));
  const remove = () => rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  // Vitest skips the teardown when it is interrupted.
  process.once('exit', remove);
  return remove;
}

export const scratchFolder = () => mkdtempSync(join(process.env.LUXWALK_SCRATCH ?? tmpdir(), 'luxwalk-'));
