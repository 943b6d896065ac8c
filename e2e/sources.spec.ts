import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newDataDir, startApp } from '@/testing/app';
import { homeAddress } from '@/testing/customers';
import { fakeVendors, VENDOR_KEY } from '@/testing/fake-vendors';
import { expect, test } from './support/fixtures';

let feeds = '';
const torFile = () => join(feeds, 'tor-bulkexitlist.txt');
const exits = (count) => Array.from({ length: count }, (_, at) => `5.6.7.${at + 1}\n`).join('');

let own: Awaited<ReturnType<typeof startApp>>;
test.beforeAll(async () => {
  feeds = newDataDir();
  writeFileSync(torFile(), `${exits(30)}10.0.0.1\n`);
  own = await startApp({ GATEHOUSE_FEEDS: feeds, GATEHOUSE_ALLOW_PRIVATE_URLS: 'on' });
});
test.afterAll(async () => {
  await own.stop();
  rmSync(feeds, { recursive: true });
});

const classOf = async (app, ip) =>
  (await app.api('/checks', { action: 'signup', ip, dryRun: true })).body.network;
const events = async (app, user) =>
  (await app.sql('SELECT event FROM "AuditEntry" WHERE actor = $1 ORDER BY id', [user.email])).map(
    ({ event }) => event,
  );

test('a feed that fails keeps its last good copy, and the dashboard says so', async ({ staff }) => {
  const page = await staff(own);
  await page.goto('/sources');
  const row = page.locator('[data-row=tor-exits]');
  await expect(row.getByRole('cell')).toContainText([
    'Tor exits',
    'Current',
    /now|ago/,
    '30',
    '1',
    'Tor Project',
  ]);
  await expect(page.getByText('last good copy')).toHaveCount(0);

  writeFileSync(torFile(), exits(3));
  await row.getByRole('button', { name: 'Refresh' }).click();
  await expect(row).toContainText('may have been cut short');
  expect((await classOf(own, '5.6.7.30')).class).toBe('tor');
  await page.goto('/');
  await expect(
    page.getByText('“Tor exits” failed to refresh, so its last good copy is in use'),
  ).toBeVisible();
  await page.getByRole('link', { name: 'See the sources' }).click();
  await row.getByRole('button', { name: 'Accept anyway' }).click();
  await expect(row).toContainText('Current');
  expect((await classOf(own, '5.6.7.30')).class).not.toBe('tor');
  await row.getByRole('switch').click();
  await expect(row).toContainText('Off');
  expect(await events(own, page.user)).toEqual(['feed.refreshed', 'feed.refreshed', 'feed.disabled']);
});

test('an admin adds lists and a database, and nobody else can', async ({ staff }) => {
  const [page, reviewer] = await Promise.all([staff(own), staff(own, 'reviewer')]);
  const dialog = page.getByRole('dialog');
  const choose = (buffer) =>
    dialog
      .getByLabel('File', { exact: true })
      .setInputFiles({ name: 'data', mimeType: 'text/plain', buffer });
  const [listed, fetched] = [homeAddress(), homeAddress()];
  const server = await fakeVendors();
  server.intercept = (response) => response.end(fetched);
  await page.goto('/sources?tab=own');
  await page.getByRole('button', { name: 'Add a list' }).click();
  await dialog.getByLabel('Name').fill('Partner');
  await dialog.getByLabel('URL', { exact: true }).fill(`${server.url}/list?token=hidden`);
  await dialog.getByRole('button', { name: 'Add the list' }).click();
  await expect(page.locator('[data-row=list-partner]')).toContainText(`${server.url}/list`);
  server.close();
  expect((await classOf(own, fetched)).blocklisted).toBe(true);

  await page.getByRole('button', { name: 'Add a list' }).click();
  await dialog.getByLabel('Name').fill('Our VPNs');
  await dialog.getByLabel('Its entries count as').selectOption('VPN');
  await dialog.getByLabel('Read it from').selectOption('A file');
  await choose(Buffer.from('<html>'));
  await dialog.getByRole('button', { name: 'Add the list' }).click();
  await expect(dialog.getByRole('alert')).toContainText('HTML page');
  await choose(Buffer.from(listed));
  await dialog.getByRole('button', { name: 'Add the list' }).click();
  await expect(dialog).toBeHidden();
  expect((await classOf(own, listed)).class).toBe('vpn');
  await page.getByRole('button', { name: 'Remove Our VPNs' }).click();
  await dialog.getByRole('button', { name: 'Remove' }).click();
  await expect(page.locator('[data-row=list-our-vpns]')).toHaveCount(0);

  // Several times what a server action or the middleware would take.
  const database = readFileSync(
    'node_modules/@ip-location-db/geo-whois-asn-country-mmdb/geo-whois-asn-country.mmdb',
  );
  await page.getByRole('button', { name: 'Upload your country database' }).click();
  await choose(database);
  await dialog.getByRole('button', { name: 'Upload' }).click();
  await expect(page.getByText(`${(database.length / 1e6).toFixed(1)} MB`)).toBeVisible();
  expect(await events(own, page.user)).toEqual([
    'feed.added',
    'feed.added',
    'feed.removed',
    'database.uploaded',
  ]);

  const upload = async (from, headers = {}) =>
    (
      await from.request.post('/api/dashboard/sources/lists?name=x&kind=vpn', { data: listed, headers })
    ).status();
  expect([await upload(reviewer), await upload(page, { origin: 'https://elsewhere.example' })]).toEqual([
    403, 403,
  ]);
  await reviewer.goto('/sources?tab=own');
  await expect(reviewer.locator('[data-row=list-partner]')).toBeVisible();
  await expect(reviewer.getByRole('main').getByRole('button')).toHaveCount(0);
  expect(await reviewer.content()).not.toContain('token=hidden');
});

test('an admin sets up a vendor and an exchange rate, and checks use them', async ({ staff }) => {
  const [page, fake] = await Promise.all([staff(own), fakeVendors()]);
  const card = page.locator('section', { hasText: 'IPASIS' });
  const dialog = page.getByRole('dialog');
  await page.goto('/sources?tab=vendors');
  await page.getByLabel('Deadline').fill('5000');
  await page.getByRole('button', { name: 'Save timing' }).click();
  for (const [key, outcome] of [
    ['wrong', 'refused the key'],
    [VENDOR_KEY, 'answered about'],
  ]) {
    await card.getByRole('button', { name: 'Settings' }).click();
    await dialog.getByLabel('Key', { exact: true }).fill(key);
    await dialog.getByLabel('Base URL').fill(`${fake.url}/ipasis`);
    await dialog.getByLabel('Use IPASIS').check();
    await dialog.getByRole('button', { name: 'Save' }).click();
    await card.getByRole('button', { name: 'Test connection' }).click();
    await expect(card.getByRole(key === 'wrong' ? 'alert' : 'status')).toContainText(outcome);
  }
  expect(await (await page.request.get('/sources?tab=vendors')).text()).not.toContain(VENDOR_KEY);

  const order = async () =>
    (await own.api('/checks', { action: 'checkout', ip: homeAddress(), amount: 50_000, currency: 'EUR' }))
      .body;
  fake.truth = { vpn: true };
  expect(await order()).toMatchObject({ network: { class: 'vpn' }, decision: 'monitor' });
  fake.intercept = (response) => response.writeHead(500).end();
  await page.goto(`/checks/${(await order()).id}`);
  await expect(page.getByText('IPASIS answered with an error.')).toBeVisible();
  fake.close();

  await page.goto('/settings');
  await page.getByRole('button', { name: 'EUR 2 checks' }).click();
  await page.getByLabel('Rate of EUR').fill('1.08');
  await page.getByRole('button', { name: 'Save rates' }).click();
  await expect(page.getByText('Saved.')).toBeVisible();
  expect(await own.sql('SELECT amount FROM "Check" WHERE id = $1', [(await order()).id])).toEqual([
    { amount: 540 },
  ]);
});
