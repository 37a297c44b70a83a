import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { luxwalk, scratchFolder } from '../support/cli.ts';
import { rectangle, smallPlan } from '../support/plans.ts';
import { pdfPages, pdfWords, withoutPoppler } from '../unit/report/readers.ts';

const folder = scratchFolder();
const planPath = join(folder, 'plan.json');
const desk = { id: 'desk', name: 'Desk', outline: rectangle(1.2, 0.6, 0.2, 0.2), height: 0.75, targetLux: 500 };
writeFileSync(planPath, JSON.stringify(smallPlan({ name: 'Flat 厨', taskAreas: [desk] })));

const report = (name: string, ...flags: string[]) => luxwalk('report', planPath, '-o', join(folder, name), ...flags);

describe('luxwalk report', () => {
  it.each([
    ['out.CSV', /^\uFEFFid,tag,/],
    ['out.xlsx', /^PK/],
    ['out.svg', /^<\?xml[^]*>L1</],
    ['out.dxf', /^0\nSECTION[^]*\nL1\n[^]*EOF\n$/],
    ['out.glb', /^glTF/],
    ['out.rad', / polygon /],
  ])('writes %s', (name, content) => {
    const { status, stdout, stderr } = report(name, '--json');
    expect([status, stderr]).toEqual([0, '']);
    expect(JSON.parse(stdout)).toMatchObject({ file: join(folder, name), fixtures: 1, warnings: [] });
    expect(readFileSync(join(folder, name), 'utf8')).toMatch(content);
  });

  it.skipIf(withoutPoppler)('writes a PDF as its flags ask, with the lux of calc, and warns on standard error', () => {
    const flags = [
      '--paper',
      'a4',
      '--units',
      'imperial',
      '--sheets',
      'rooms,summary',
      '--revision',
      'B2',
      '--date',
      '2030-01-31',
    ];
    const { stdout, stderr } = report('out.pdf', ...flags);
    expect(stdout).toMatch(/1 fixture on 2 sheets/);
    expect(stderr).toMatch(/^warning: .*厨/);
    const [summary, room] = pdfPages(join(folder, 'out.pdf'));
    expect(room).toMatch(/6' 6 3\/4"[^]*2030-01-31 +B2 +2 of 2/);
    expect(pdfWords(join(folder, 'out.pdf'))[0].size[0]).toBeCloseTo(297, 1);
    const { rooms, taskAreas } = JSON.parse(luxwalk('calc', planPath, '--json').stdout);
    expect(summary).toMatch(
      new RegExp(`10 W +${Math.floor(rooms[0].mean)} lx[^]*Desk +room +${Math.floor(taskAreas[0].mean)} lx`),
    );
  });

  it.each([
    ['out.docx', [], /out\.docx: \.docx is no report format\. Use one of \.pdf, /],
    ['missing/out.csv', [], /out\.csv: cannot write it/],
    ['bad.pdf', ['--sheets', 'cover'], /Choose from summary, home/],
    ['bad.pdf', ['--date', '2030-02-30'], /year, month and day/],
  ])('refuses %s %j with the cause and no stack trace', (name, flags, message) => {
    const { status, stdout, stderr } = report(name, ...flags);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(existsSync(join(folder, name))).toBe(false);
  });
});
