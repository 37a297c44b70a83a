import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeOutput } from '../../src/cli/files.ts';
import { cliPath, luxwalk, scratchFolder } from '../support/cli.ts';
import { smallPlan } from '../support/plans.ts';

function folderWithPlan(plan = smallPlan()) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'plan.json'), JSON.stringify(plan));
  return (name = '') => join(folder, name);
}

describe.skipIf(process.platform === 'win32')('an output file', () => {
  test('is left as it was when writing stops half way', () => {
    const path = folderWithPlan();
    writeFileSync(path('out.dxf'), 'earlier');
    const command = [process.execPath, cliPath, 'report', path('plan.json'), '-o', path('out.dxf')];
    // A limit of one block on the size of a file stands for a full disk.
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', ...command], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/out\.dxf: cannot write it/)]);
    expect(readFileSync(path('out.dxf'), 'utf8')).toBe('earlier');
    expect(readdirSync(path())).toEqual(['out.dxf', 'plan.json']);
  });

  test('keeps its permissions, and a link to it', async () => {
    const path = folderWithPlan();
    chmodSync(path('plan.json'), 0o660);
    symlinkSync(path('plan.json'), path('link.json'));
    await writeOutput(path('link.json'), 'later');
    expect(readFileSync(path('plan.json'), 'utf8')).toBe('later');
    expect([lstatSync(path('link.json')).isSymbolicLink(), statSync(path('plan.json')).mode & 0o777]).toEqual([
      true,
      0o660,
    ]);
  });

  test('may be a pipe', async () => {
    const pipe = folderWithPlan()('pipe');
    execFileSync('mkfifo', [pipe]);
    const [text] = await Promise.all([readFile(pipe, 'utf8'), writeOutput(pipe, 'through')]);
    expect([text, statSync(pipe).isFIFO()]).toEqual(['through', true]);
  });
});

test('a reader that has left is no fault', async () => {
  const child = spawn(process.execPath, [cliPath, 'calc', folderWithPlan()('plan.json'), '--quality', 'draft']);
  child.stdout.destroy();
  const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect([status, errors.join('')]).toEqual([0, '']);
});

test("a file's control characters do not reach the terminal", () => {
  const path = folderWithPlan()('lamp.ies');
  const numbers = '1 -1 1 3 1 1 2 0 0 0\n1 1 5\n0 45 90\n0\n100 70 0\n';
  writeFileSync(path, `IESNA:LM-63-2002\n[LUMINAIRE] Plain\x1b[1mlamp\nTILT=NONE\n${numbers}`);
  expect(luxwalk('photometry', path).stdout).toContain('Plain [1mlamp');
});
