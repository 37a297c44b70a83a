import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { importSweetHome } from '../../src/import/sweet-home/home.ts';
import { readSweetHome } from '../../src/import/sweet-home/read.ts';
import { polygonArea } from '../../src/plan/polygon.ts';
import { luxwalk, scratchFolder } from '../support/cli.ts';
import { sharedPath, withoutShared } from '../support/shared.ts';

const planPath = join(scratchFolder(), 'plan.json');

/** The mean lux of each room, under one 1000 lm globe. */
function meansWithGlobe(plan, position) {
  const luminaires = [{ id: 'globe', photometry: 'isotropic', lumens: 1000 }];
  writeFileSync(
    planPath,
    JSON.stringify({ ...plan, luminaires, fixtures: [{ id: 'a', luminaire: 'globe', position }] }),
  );
  return JSON.parse(luxwalk('calc', planPath, '--quality', 'draft', '--json').stdout).rooms.map(({ mean }) => mean);
}

describe.skipIf(withoutShared)('the shared Sweet Home 3D cases', () => {
  const expected = withoutShared ? {} : JSON.parse(readFileSync(sharedPath('cases', 'expected.json'), 'utf8'));
  const imported = (name) =>
    importSweetHome(readSweetHome({ name, bytes: readFileSync(sharedPath('cases', name)) })).plan;

  test.each(['sh-some-rooms', 'sh-labels', 'sh-door-in-gap', 'sh-room-in-room', 'sh-walls-on-two-layers'])(
    '%s',
    (name) => {
      const plan = imported(`${name}.sh3d`);
      const areas = plan.rooms.map(({ outline }) => Number(polygonArea(outline).toFixed(2)));
      const { right } = expected[`${name}.sh3d`];
      expect({
        rooms: areas.length,
        areas_m2: areas,
        total_floor_m2: areas.reduce((sum, area) => sum + area),
        names: plan.rooms.map((room) => room.name),
        walls: plan.walls.length,
        doors: plan.openings.filter(({ kind }) => kind === 'door').length,
        ...('doors' in right && { bedroom_lux_with_only_kitchen_lit: meansWithGlobe(plan, [6, -2, 2.4])[0] }),
      }).toMatchObject(right);
    },
  );

  test('sh-roof-piece', () => {
    const [mean] = meansWithGlobe(imported('sh-roof-piece.sh3d'), [2.05, -2.05, 2.4]);
    expect(mean).toBeCloseTo(46.6, -1);
  });
});
