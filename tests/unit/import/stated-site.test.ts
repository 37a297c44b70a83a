import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { statedSiteOf } from '../../../src/import/building/stated-site.ts';
import { readIfc } from '../../../src/import/ifc/read.ts';
import { importSweetHome } from '../../../src/import/sweet-home/home.ts';
import { readSweetHome } from '../../../src/import/sweet-home/read.ts';
import { sharedPath, withoutShared } from '../../support/shared.ts';

test('a site that cannot be true is not offered', () => {
  expect(statedSiteOf(0, 0, 0)).toBeUndefined();
  expect(statedSiteOf(NaN, NaN, NaN)).toBeUndefined();
  expect(statedSiteOf(120, 10, -30, 'Europe/Berlin')).toEqual({ north: 330 });
  expect(statedSiteOf(52.5, 13.4, Infinity, 'Nowhere')).toEqual({ latitude: 52.5, longitude: 13.4, north: 0 });
});

describe.skipIf(withoutShared)('real files', () => {
  const fileAt = (folder, name) => ({ name, bytes: readFileSync(sharedPath(folder, name)) });

  test('a Sweet Home 3D compass that is turned 179° clockwise, in Paris', () => {
    const { plan } = importSweetHome(readSweetHome(fileAt('homes', 'flat-userguide.sh3d')));
    expect(plan.statedSite).toEqual({ latitude: 48.867, longitude: 2.333, north: 181, timeZone: 'Europe/Paris' });
    expect(plan.site).toBeUndefined();
  });

  test('an IFC site at 49° 6′ 1″ N, 8° 26′ 11″ E, with north along (0.766, 0.643)', async () => {
    expect((await readIfc(fileAt('buildings', 'fzk-haus.ifc'))).statedSite).toEqual({
      latitude: 49.1,
      longitude: 8.436,
      north: 310,
    });
  });
});
