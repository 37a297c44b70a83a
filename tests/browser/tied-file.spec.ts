import { button } from '../support/actions.ts';
import { expect, untilUsable } from '../support/page.ts';
import { smallPlan } from '../support/plans.ts';
import { fileMenu, rename, test } from '../support/storage.ts';

test.use({ picture: 'none' });

test('a plan is saved to its file as one works, after a reload too, and never over somebody else’s change', async ({
  page,
  openApp,
}) => {
  // The picker cannot be driven, so it answers with a real handle from the origin's private folder.
  await page.addInitScript(() => {
    window.pickedFile = async () =>
      (await navigator.storage.getDirectory()).getFileHandle('home.json', { create: true });
    window.showSaveFilePicker = window.pickedFile;
  });
  const onDisk = () => page.evaluate(async () => (await (await window.pickedFile()).getFile()).text()).catch(() => '');
  await openApp(smallPlan({ name: 'First' }));
  await fileMenu(page, 'Save to a file as I work');
  await expect.poll(onDisk).toContain('"name": "First"');

  await page.reload();
  await untilUsable(page);
  await rename(page, 'Second');
  await expect.poll(onDisk).toContain('"name": "Second"');

  await page.evaluate(async () => {
    const stream = await (await window.pickedFile()).createWritable();
    await stream.write('theirs');
    await stream.close();
  });
  await rename(page, 'Third');
  await expect(page.getByRole('alert')).toContainText('Something else has changed home.json');
  expect(await onDisk()).toBe('theirs');
  await button(page, 'Overwrite it').click();
  await expect.poll(onDisk).toContain('"name": "Third"');
  await expect(page.getByRole('alert')).toBeHidden();
});
