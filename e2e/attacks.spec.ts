import { readFileSync } from 'node:fs';
import { copyCheck, insertAttack, joinAttack } from '@/testing/attacks';
import { disposableEmail, homeAddress, newEmail } from '@/testing/customers';
import { violationsOf } from './support/axe';
import { expect, test } from './support/fixtures';

const newCheck = async (app, action, email) =>
  (await app.api('/checks', { action, ip: homeAddress(), email, amount: 150, currency: 'USD' })).body;

test('an attack takes one row of the queue, has a page, and is rejected and undone in one go', async ({
  app,
  staff,
}) => {
  const attack = await insertAttack(app.sql);
  const { action, startedAt, detectedAt, lastSeenAt } = attack;
  const paid = await newCheck(app, action, newEmail());
  const held = await newCheck(app, action, disposableEmail());
  await app.api(`/checks/${paid.id}/payment`, { status: 'succeeded' });
  await joinAttack(app.sql, attack.id, [paid, held]);
  await copyCheck(app.sql, paid.id, 3, startedAt, detectedAt);
  await copyCheck(app.sql, held.id, 399, detectedAt, lastSeenAt);
  const single = await newCheck(app, action, disposableEmail());
  const frauds = async () =>
    (await app.sql(`SELECT id FROM "Check" WHERE action = $1 AND label = 'fraud'`, [action])).length;

  const page = await staff(app, 'reviewer');
  await page.goto('/');
  await expect(page.getByRole('heading', { name: 'Card testing in progress' }).first()).toBeVisible();
  await page.goto(`/queue?action=${action}`);
  const banner = page.locator(`a[href="/attacks/${attack.id}"]`, { hasText: 'See the attack' });
  await expect(banner).toBeVisible();
  const rows = page.getByRole('table', { name: 'Cases' }).locator('tbody tr');
  await expect(rows).toHaveText([/Card testing400 cases/, new RegExp(single.email)]);
  expect(await violationsOf(page)).toEqual([]);
  await page.keyboard.press('j');
  await page.keyboard.press('Enter');
  await page.waitForURL(/attacks/);

  await expect(page.getByText(/^Someone is testing cards at .*: 404 attempts so far/)).toBeVisible();
  await expect(page.getByRole('link', { name: /Through before it was seen/ })).toContainText(
    /3Payments.*\$4\.50/,
  );
  await expect(page.getByText('cards that start with 411111')).toBeVisible();
  await expect(page.getByText('Detected', { exact: true })).toBeVisible();
  await expect(page.getByRole('table', { name: 'What got through' }).locator('tbody tr')).toHaveCount(4);
  await expect(page.getByText('1 of 2')).toBeVisible();
  expect(await violationsOf(page)).toEqual([]);

  const rejectAll = async () => {
    await page.getByRole('button', { name: 'Reject all' }).click();
    await page.getByRole('button', { name: 'Reject and label' }).click();
    await expect(page.getByText('Rejected 400 cases and labelled 404 checks.')).toBeVisible();
  };
  await rejectAll();
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByText('Reopened 400 cases and withdrew 404 labels.')).toBeVisible();
  expect(await frauds()).toBe(0);

  await page.getByRole('link', { name: /Open cases\s*400/ }).click();
  await expect(page.getByText('1–25 of 400')).toBeVisible();
  await rows.first().getByRole('link').click();
  await page.getByRole('link', { name: 'an attack: card testing' }).click();
  await rejectAll();
  expect(await frauds()).toBe(404);
  await page.goto(`/queue?action=${action}`);
  await expect(rows).toHaveText([new RegExp(single.email)]);
  await expect(banner).toBeHidden();
  // The app is shared, and other tests read its overview.
  await app.sql('UPDATE "Attack" SET "endedAt" = now() WHERE id = $1', [attack.id]);
});

test('a released policy is offered the new signals as a draft, with its backtest', async ({
  launch,
  staff,
}) => {
  const app = await launch();
  await app.sql(
    `UPDATE "PolicyVersion" SET document = $1::jsonb
    WHERE (SELECT set_config('gatehouse.history_allows', 'UPDATE', true)) IS NOT NULL`,
    [readFileSync('testing/releases/format-1/policy.json', 'utf8')],
  );
  await expect
    .poll(async () => (await app.api('/policy')).body.policy.actions.checkout.rules[0]?.id)
    .toBe('watch_large');
  await newCheck(app, 'checkout', newEmail());

  const page = await staff(app);
  await page.goto('/');
  await page.getByRole('link', { name: 'See what is on offer' }).click();
  await page.getByRole('button', { name: 'Make a draft and backtest it' }).click();
  await expect(page.getByText(/before an upgrade lack the new facts/)).toBeVisible();
  expect(await violationsOf(page)).toEqual([]);
  await page.getByRole('link', { name: 'Open the draft' }).click();
  await expect(page.getByText('Editing the draft New built-in signals')).toBeVisible();
  expect((await app.api('/policy')).body.version).toBe(1);

  await page.goto('/policy');
  await page.getByRole('button', { name: 'No thanks' }).click();
  await expect(page.getByText(/new signals? for your policy/)).toBeHidden();
});
