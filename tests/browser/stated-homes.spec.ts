import { downloadedPlan, dropFile } from '../support/actions.ts';
import { ifcHouses } from '../support/ifc.ts';
import { expect, test } from '../support/page.ts';
import { smallPlan } from '../support/plans.ts';

test.use({ picture: 'none' });

test('an IFC house opens with both its storeys, and a cut-off one leaves the open plan alone', async ({
  page,
  openApp,
}) => {
  await openApp(smallPlan());
  await dropFile(page, 'cut.ifc', ifcHouses().slice(0, 5000));
  await expect(page.getByText(/cut\.ifc: the file is cut off/)).toBeVisible();
  expect((await downloadedPlan(page)).name).toBe('Test');

  await dropFile(page, 'house.ifc', ifcHouses());
  await expect(page.getByRole('dialog')).toContainText('3 rooms on 2 storeys, 79.5 m²');
  await expect(page.getByRole('listitem').filter({ hasText: 'A room was added' })).toContainText('"Hall"');
  await page.getByRole('button', { name: /^Change this window/ }).press('Enter');
  await page.getByRole('button', { name: 'Use these rooms' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  const { rooms, openings } = await downloadedPlan(page);
  expect(rooms.map(({ name }) => name)).toEqual(['Küche', 'Hall', 'Loft']);
  expect(openings.map(({ kind }) => kind).sort()).toEqual(['door', 'passage', 'passage']);
});
