import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { luxwalk, scratchFolder } from '../support/cli.ts';
import { house } from '../support/attic-house.ts';
import { smallPlan } from '../support/plans.ts';

function run(command, plan, ...flags) {
  const file = join(scratchFolder(), 'home.json');
  writeFileSync(file, JSON.stringify(plan));
  return luxwalk(command, file, ...flags);
}

const buried = house({ switches: [{ id: 'lost', name: 'Hall', position: [6.05, 2, 1.1] }] });

test('lists the findings with their records, and exits with 0', () => {
  const { status, stdout } = run('check', buried, '--json');
  expect([status, JSON.parse(stdout).findings]).toMatchObject([
    0,
    [{ kind: 'buried', ids: ['lost'], storey: 'ground' }],
  ]);
  expect(run('check', buried).stdout).toMatch(
    /^problem: Buried\. Ground: Hall is inside the wall in lower\..*\n1 thing to look at\.\n$/,
  );
});

test('leaves out what was accepted, and refuses a file that is no plan', () => {
  const accepted = { ...buried, guidance: { accepted: ['buried:switch:lost'] } };
  expect(JSON.parse(run('check', accepted, '--json').stdout)).toMatchObject({
    findings: [],
    accepted: [{ ids: ['lost'] }],
  });
  expect(run('check', { walls: 3 }, '--json')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('home.json'),
  });
});

test('calc says on standard error what it leaves out', () => {
  const { status, stdout, stderr } = run(
    'calc',
    smallPlan({
      furniture: [
        {
          id: 'm',
          kind: 'bath',
          position: [1, 1, 0],
          size: [1.7, 0.7, 0.6],
          finish: { reflectance: 0.9, mirror: true },
        },
      ],
    }),
    '--json',
    '--quality',
    'draft',
  );
  expect([status, JSON.parse(stdout).rooms.length, stderr]).toEqual([
    0,
    1,
    expect.stringContaining('A mirror finish is calculated as matt on what is curved'),
  ]);
});
