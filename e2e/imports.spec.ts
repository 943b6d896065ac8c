import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gatehouse } from '@/testing/app';
import { homeAddress } from '@/testing/customers';
import { expect, test } from './support/fixtures';

async function download(page, name: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('link', { name }).click()]);
  return readFileSync(await file.path(), 'utf8');
}

test('an admin maps a column, answers the questions, imports, and exports the result', async ({
  app,
  staff,
}) => {
  const [page, ip] = [await staff(app), homeAddress()];
  const lines = ['Date;Woher;Email;Fraud', `01/02/2025;${ip};=1@example.com;yes`, '01/02/2025;nowhere;;no'];
  await page.goto('/import');
  const file = { name: 'signups.csv', mimeType: 'text/csv', buffer: Buffer.from(lines.join('\r\n')) };
  await page.locator('input[type=file]').setInputFiles(file);
  await page.waitForURL(/import\/./);
  await page.getByLabel('It holds').selectOption('history');
  await page.getByLabel('IP address', { exact: true }).selectOption({ label: 'Woher' });
  await page.waitForURL(/column\.ip=/);
  await page.getByRole('link', { name: 'New accounts' }).click();
  await page.getByRole('link', { name: '1 February 2025' }).click();
  await expect(page.getByRole('cell', { name: '2025-02-01T00:00:00.000Z' }).first()).toBeVisible();
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByText('Finished')).toBeVisible();
  await expect(page.getByText('Working out what Gatehouse')).toBeHidden();
  await expect(page.getByRole('link', { name: 'Learn from it' })).toHaveAttribute(
    'href',
    '/policy/learn?action=signup&traffic=real',
  );
  expect(await download(page, 'Download these rows')).toMatch(/\n3,rejected,"IP address ""nowhere""/);

  const importPage = page.url();
  await page.getByRole('link', { name: 'See the checks' }).click();
  await page.waitForURL(/checks\?/);
  const [, row, end] = (await download(page, 'Export CSV')).split('\r\n');
  expect([row, end]).toEqual([expect.stringMatching(`,fraud,${ip},.*,'=1@example.com,`), '']);
  await page.goto(`/checks/${row.split(',')[0]}`);
  await expect(page.getByText('Imported, and scored with')).toBeVisible();

  await page.goto(importPage);
  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await page.getByRole('button', { name: 'Undo the import' }).click();
  await expect(page.getByText('Took back 1 check.')).toBeVisible();
  expect(await app.sql('SELECT id FROM "Check" WHERE ip = $1', [ip])).toEqual([]);
});

test('the command names the flag that settles a file, and ends with its counts', async ({ app }) => {
  const path = join(app.env.GATEHOUSE_DATA_DIR, 'orders.csv');
  writeFileSync(path, `ip,time,amount,label\n${homeAddress()},2025-03-14,"1,234",legit\n`);
  const run = (...flags) => gatehouse(['import', path, '--action', 'checkout', ...flags], app.env);
  const unsettled = run();
  expect(await unsettled.finished).toBe(1);
  expect(unsettled.output).toMatch(/Line 2: the amount "1,234".*--decimal point/s);
  const settled = run('--decimal', 'point');
  expect(await settled.finished).toBe(0);
  expect(settled.stdout.trim().split('\n').at(-1)).toBe(
    '{"imported":1,"duplicates":0,"rejected":0,"fraud":0,"legit":1}',
  );
});

test('the preview joins an order’s items, and a spare column becomes a custom field', async ({
  app,
  staff,
}) => {
  const [page, ip] = [await staff(app), homeAddress()];
  const upload = (lines) =>
    page
      .locator('input[type=file]')
      .setInputFiles({ name: 'orders.csv', mimeType: 'text/csv', buffer: Buffer.from(lines.join('\n')) });
  await page.goto('/import');
  await upload(['ip,time,card_number', `${ip},2025-03-14,4242424242424242`]);
  await expect(page.getByText('Line 2 has a whole card number')).toBeVisible();
  await upload([
    'Name,Created at,Browser IP,Action,Total,Shipping Street,Shipping Zip,Shipping Country,Lineitem name,Sales channel',
    `#1001,2025-03-14T09:30:00Z,${ip},checkout,90.00,12 Elm St,2134,US,Mug,web`,
    '#1001,,,,,,,,Tea,',
  ]);
  await expect(page.getByRole('cell', { name: 'Mug, Tea' })).toBeVisible();
  await page.getByText('Keep other columns as custom fields').click();
  await page.getByLabel('Sales channel', { exact: true }).selectOption({ label: 'custom.sales_channel' });
  await expect(page.getByRole('columnheader', { name: 'custom.sales_channel' })).toBeAttached();
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByText('Finished')).toBeVisible();
  expect(await app.sql('SELECT input FROM "Check" WHERE ip = $1', [ip])).toMatchObject([
    { input: { custom: { sales_channel: 'web' }, shippingAddress: { postalCode: '02134' } } },
  ]);
});
