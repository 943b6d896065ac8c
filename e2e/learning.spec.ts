import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { drawWorld } from '@/bench/learning/worlds';
import { gatehouse } from '@/testing/app';
import { homeAddress } from '@/testing/customers';
import { violationsOf } from './support/axe';
import { expect, test } from './support/fixtures';

test('an imported history is learned from, and the draft is tuned, published and explained', async ({
  launch,
  staff,
}) => {
  const app = await launch();
  const start = Date.now() - 100 * 86_400_000;
  const rows = drawWorld('thresholds', 9, 2000).map(({ fields, fraud }, row) =>
    [
      new Date(start + row * 3_600_000).toISOString(),
      '100.00',
      fraud ? 'fraud' : 'legit',
      fields.basket,
      fields.tenure,
      fields.hour,
    ].join(),
  );
  const path = join(app.env.GATEHOUSE_DATA_DIR, 'orders.csv');
  writeFileSync(path, ['time,amount,label,custom.basket,custom.tenure,custom.hour', ...rows].join('\n'));
  expect(await gatehouse(['import', path, '--action', 'checkout'], app.env).finished).toBe(0);

  const page = await staff(app);
  await page.goto('/policy?tab=recommend&action=checkout');
  await page.getByLabel('Fact to rule out').selectOption('custom.hour');
  await page.getByRole('button', { name: 'Rule out' }).click();
  await expect(page.getByRole('button', { name: /Allow again/ })).toBeVisible();
  await page.getByRole('button', { name: 'Learn from labels' }).click();
  await expect(page.getByRole('heading', { name: 'A better policy' })).toBeVisible();
  await expect(page.getByText(/^Learned 2 signals/)).toBeVisible();
  await expect(page.getByText(/^Left out, as ruled out/)).toBeVisible();
  expect(await violationsOf(page)).toEqual([]);

  await page.getByRole('button', { name: 'Open as a draft' }).click();
  await expect(page.getByText('On 2,000 checks')).toBeVisible();
  await page.getByRole('tab', { name: 'Try a request' }).click();
  await page.getByLabel('IP address').fill(homeAddress());
  await page.getByRole('button', { name: 'Score it' }).click();
  await expect(page.getByText('Under your draft')).toBeVisible();
  const learned = page.getByRole('tabpanel').getByText(/tenure.* under \d/i);
  await expect(learned).toHaveCount(0);
  await page.getByLabel('basket', { exact: true }).fill('900');
  await page.getByLabel('tenure', { exact: true }).fill('1');
  await expect(learned.first()).toBeVisible();
  await page.getByRole('button', { name: 'Publish', exact: true }).click();
  await expect(page.getByText('Version 2 is live.')).toBeVisible();

  const order = { action: 'checkout', ip: homeAddress(), custom: { basket: 900, tenure: 1 } };
  const { body } = await app.api('/checks', order);
  expect(body.decision).not.toBe('allow');
  await page.goto(`/checks/${body.id}`);
  await expect(page.getByText(/tenure.* under \d/i).first()).toBeVisible();
});
