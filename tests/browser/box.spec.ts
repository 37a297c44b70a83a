import readWorkbook from 'read-excel-file/node';
import { button, canvasPoint, downloaded } from '../support/actions.ts';
import { expect, test, untilUsable } from '../support/page.ts';
import { planOf, rectangle, walledRoom } from '../support/plans.ts';

test.use({ picture: 'none' });

test('six GU10 bulbs go from their box to the shopping list in at most 15 actions, and on to the next plan', async ({
  page,
  openApp,
}) => {
  await openApp(planOf(walledRoom(rectangle(4, 3))));
  /** A click, a held key, or typing into one field. */
  let actions = 0;
  const act = <Result>(action: Promise<Result>) => (actions++, action);

  await act(button(page, 'Plan').click());
  await act(page.getByRole('searchbox').fill('GU10'));
  await act(button(page, 'Add a light from its box').click());
  await act(page.keyboard.type('4.5W (50W) 345lm 2700K 36°'));
  await expect(page.getByRole('dialog').getByRole('status')).toContainText('An estimate');
  await act(page.keyboard.press('Enter'));
  await act(page.keyboard.down('Shift'));
  for (const x of [0.8, 2, 3.2])
    for (const y of [0.8, 2.2]) await act(page.mouse.click(...(await canvasPoint(page, [x, y]))));
  await page.keyboard.up('Shift');
  await act(button(page, 'Export').click());
  await act(page.getByRole('radio', { name: 'XLSX' }).check());
  const workbook = await downloaded(page, () => act(page.getByRole('button', { name: /^Download/ }).click()));
  expect(actions).toBeLessThanOrEqual(15);

  const sheets = await readWorkbook(workbook);
  const [, ...lines] = sheets.find(({ sheet }) => sheet === 'Shopping list').data;
  expect(lines.map((line) => line.slice(1, 4))).toEqual([
    ['GU10 bulb', 'Any make, 345 lm, 4.5 W, 2700 K, 36° beam', 6],
    ['Recessed downlight', 'For 1 GU10 bulb', 6],
  ]);
  const [heads, type] = sheets.find(({ sheet }) => sheet === 'Types').data;
  for (const unstated of ['maker', 'volts', 'cut_out_mm', 'recess_depth_mm', 'ip_rating', 'dimmable'])
    expect(type[heads.indexOf(unstated)], unstated).toBeNull();

  await page.keyboard.press('Escape');
  await button(page, 'File').click();
  await page.getByRole('button', { name: /^New/ }).click();
  await button(page, 'Make the room').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.getByRole('tab', { name: 'Lights' }).click();
  await expect(page.getByRole('heading', { name: 'From your other plans' })).toBeVisible();
  await page.reload();
  await untilUsable(page);
  await page.getByRole('tab', { name: 'Lights' }).click();
  const kept = page.getByRole('button', { name: /^GU10 downlight, 345 lm.*estimate/ });
  await expect(page.getByRole('heading', { name: 'From your other plans' })).toBeVisible();
  await kept.press('Enter');
  await page.keyboard.press('Enter');
  await expect(kept).toHaveAccessibleName(/1\s*placed/);
});
