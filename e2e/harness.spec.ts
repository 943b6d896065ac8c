import { violationsOf } from './support/axe';
import { expect, test } from './support/fixtures';
import { hydrated } from './support/hydration';

test('a click waits for React, however late its scripts come, and axe sees a fault', async ({
  app,
  staff,
}) => {
  const page = await staff(app);
  let release = () => {};
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route('**/_next/static/**/*.js', (route) => released.then(() => route.continue()));
  await page.goto('/api-access', { waitUntil: 'domcontentloaded' });
  const button = page.getByRole('button', { name: 'Create a key' });
  await expect(button).toBeDisabled();
  const clicked = button.click();
  release();
  await Promise.all([clicked, hydrated(page)]);
  await expect(page.getByRole('dialog')).toBeVisible();

  await page.getByRole('dialog').evaluate((dialog) => dialog.append(document.createElement('button')));
  expect(await violationsOf(page)).toEqual(['button-name: <button></button>']);
});
