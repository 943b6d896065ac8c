import { readFileSync } from 'node:fs';
import { homeAddress, newEmail } from '@/testing/customers';
import { allRows } from '@/testing/tables';
import { expect, test } from './support/fixtures';
import { signup } from './support/shop';

test('an admin finds, exports and erases a shop customer', async ({ app, staff }) => {
  const email = newEmail('erasure.example');
  expect((await signup(app, email)).status).toBe(201);
  const [{ id }] = (await app.api(`/checks?email=${email}`)).body.data;

  const page = await staff(app);
  await page.goto('/data/people');
  await page.getByLabel('Email').fill(email.replace('@', '+other@').toUpperCase());
  await page.getByRole('button', { name: 'Find' }).click();
  await expect(page.getByText('Shop accounts')).toBeVisible();

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export as JSON' }).click();
  const { records } = JSON.parse(readFileSync(await (await download).path(), 'utf8'));
  expect(records).toMatchObject({ checks: [{ id }], shopAccounts: [{ email }] });

  await page.getByRole('button', { name: 'Erase…' }).click();
  await expect(page.getByRole('button', { name: 'Erase for good' })).toBeDisabled();
  await page.getByLabel('to confirm').fill('erase');
  await page.getByRole('button', { name: 'Erase for good' }).click();
  await expect(page.getByText('This person has been erased')).toBeVisible();
  expect(JSON.stringify(await allRows(app.databaseUrl))).not.toContain('erasure.example');

  await page.goto(`/checks/${id}`);
  await expect(page.getByText('This person was erased.')).toBeVisible();
});

test('a period is previewed, saved and applied, and the metrics outlive the checks', async ({
  launch,
  staff,
}) => {
  const app = await launch();
  for (let count = 0; count < 3; count++)
    await app.api('/checks', { action: 'signup', ip: homeAddress(), email: newEmail() });
  await app.sql(
    `UPDATE "Check" SET "createdAt" = now() - interval '50 days' WHERE id <> (SELECT id FROM "Check" LIMIT 1)`,
  );

  const page = await staff(app);
  await page.goto('/data');
  await page.getByLabel('Checks', { exact: true }).fill('30');
  await page.getByRole('button', { name: 'Review changes' }).click();
  await expect(page.getByRole('dialog')).toContainText('Removes 2 checks');
  await page.getByRole('button', { name: 'Save and remove' }).click();
  await expect.poll(() => app.sql('SELECT FROM "Check"'), { timeout: 90_000 }).toHaveLength(1);

  expect((await app.api('/metrics')).body.checks).toBe(3);
  const notice = page.getByText('have been removed as their retention ended');
  await page.goto('/metrics?days=90');
  await expect(notice).toBeVisible();
  await page.goto('/metrics?days=7');
  await expect(page.getByRole('heading', { name: 'Metrics' })).toBeVisible();
  await expect(notice).toBeHidden();
});
