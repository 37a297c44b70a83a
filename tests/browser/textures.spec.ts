import { zipSync } from 'fflate';
import { importSweetHome } from '../../src/import/sweet-home/home.ts';
import { readSweetHome } from '../../src/import/sweet-home/read.ts';
import { button, downloadedPlan, dropFile } from '../support/actions.ts';
import { utf8 } from '../support/models.ts';
import { expect, test } from '../support/page.ts';
import { inspect } from '../support/picture.ts';
import { planOf } from '../support/plans.ts';
import { whilePainting } from '../support/sparing.ts';
import { quartersPng } from '../support/textures.ts';

test.use({ picture: 'undrawn' });

const corners = [
  [0, 0],
  [200, 0],
  [200, 200],
  [0, 200],
];
const black = "'FF000000'";
const walls = corners.map(([x, y], i) => {
  const [xEnd, yEnd] = corners[(i + 1) % 4];
  return `<wall xStart='${x}' yStart='${y}' xEnd='${xEnd}' yEnd='${yEnd}' thickness='10' leftSideColor=${black} rightSideColor=${black}/>`;
});
/** A black room, so that all its light is direct, with one picture over its floor. */
const bytes = zipSync({
  'Home.xml': utf8(`<home wallHeight='250'>${walls.join('')}<room name='Hall' ceilingColor=${black}>
    ${corners.map(([x, y]) => `<point x='${x}' y='${y}'/>`).join('')}
    <texture attribute='floorTexture' name='Greys' width='200' height='200' image='1'/></room></home>`),
  1: quartersPng([231, 188, 137, 89].map((byte) => [byte, byte, byte])),
});
const GREYS = [0.8, 0.5, 0.25, 0.1];

test('the page imports a texture as Node does, and shows it at reflectance × lux / π', async ({ page, openApp }) => {
  await inspect(page);
  await openApp(planOf());
  await dropFile(page, 'hall.sh3d', bytes);
  await button(page, 'Use these rooms').click();
  await expect(page.getByLabel('Project name')).toHaveValue('hall');
  expect((await downloadedPlan(page)).files).toEqual(
    importSweetHome(readSweetHome({ name: 'hall.sh3d', bytes })).plan.files,
  );

  await page.evaluate(() =>
    window.luxwalk.editor.edit('Light', (draft) => {
      draft.maintenanceFactor = 1;
      draft.luminaires.push({ id: 'l', name: '', photometry: 'isotropic', lumens: 400 * Math.PI });
      draft.fixtures.push({ id: 'f', tag: 'A1', luminaire: 'l', position: [1, -1, 2], rotation: 0, tilt: 0, spin: 0 });
    }),
  );
  // 100 cd, from 2 m above the middle.
  const lux = (100 * 2) / Math.hypot(0.5, 0.5, 2) ** 3;
  const points = [
    [0.5, -0.5],
    [1.5, -0.5],
    [0.5, -1.5],
    [1.5, -1.5],
  ].map((place) => ({ position: [...place, 0], normal: [0, 0, 1] }));
  const shares = async () =>
    (await page.evaluate((all) => window.luxwalk.luminanceAt(all), points)).map(
      (nits, i) => (nits * Math.PI) / lux / GREYS[i],
    );
  await whilePainting(page, () => expect.poll(shares).toEqual(GREYS.map(() => expect.closeTo(1, 1))));
});
