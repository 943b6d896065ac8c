import { disposableEmail, homeAddress, newEmail } from '@/testing/customers';
import { expect, test } from './support/fixtures';
import { checksOf, signup } from './support/shop';

/** Opens cases under an action of their own, so that a test sees only its own queue. */
async function newQueue(app, inputs) {
  const action = `test_${crypto.randomUUID().slice(0, 8)}`;
  const open = async (input = {}) =>
    (await app.api('/checks', { action, ip: homeAddress(), email: disposableEmail(), ...input })).body;
  const checks = [];
  for (const input of inputs) checks.push(await open(input));
  const statuses = async () => (await checksOf(app, { action })).reverse().map((check) => check.case.status);
  return {
    path: `/queue?action=${action}`,
    casePath: (n) => `/cases/${checks[n].case.id}?action=${action}`,
    checks,
    open,
    statuses,
  };
}

/** Times are filled in by the browser, so a visible one means that the page's keys are live. */
const ready = (page) => expect(page.getByRole('main').locator('time[title]:visible').first()).toBeVisible();

async function atCase(page, check) {
  await expect(page.getByRole('heading', { level: 1 })).toContainText(check.email);
  await ready(page);
}

test('a reviewer works the queue by keyboard alone', async ({ app, staff }) => {
  const queue = await newQueue(app, Array(7).fill({}));
  const page = await staff(app, 'reviewer');
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.goto(queue.path);
  await ready(page);
  await press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toBeVisible();
  await press('a', 'Escape', 'j', 'j', 'k', 'Enter');

  await atCase(page, queue.checks[0]);
  await press('a');
  await atCase(page, queue.checks[1]);
  await press('r');
  await expect(page.getByText(`Rejected ${queue.checks[1].email}.`)).toBeVisible();
  await press('u');
  await expect(page.getByRole('list', { name: 'History' })).toContainText(/Rejected.*Decision undone/);

  await press('n');
  await page.keyboard.type('a regular, says Ops');
  await press('Escape', 'a');
  await atCase(page, queue.checks[2]);
  await press('s');
  await expect(page.getByRole('button', { name: '15 minutes' })).toBeFocused();
  await press('Enter');
  await atCase(page, queue.checks[3]);
  await press('e');
  await page.keyboard.type('Second opinion, please');
  await press('Control+Enter');
  await atCase(page, queue.checks[4]);

  await press('Escape');
  await expect(page.getByRole('row', { name: queue.checks[3].email })).toContainText('Escalated');
  await ready(page);
  await press('j', 'j', 'x', 'j', 'x', 'r');
  await expect(page.getByText('Rejected 2 cases.')).toBeVisible();
  expect(await queue.statuses()).toEqual([
    'approved',
    'approved',
    'open',
    'open',
    'rejected',
    'rejected',
    'open',
  ]);
  expect(
    await app.sql(`SELECT note FROM "CaseEvent" WHERE "caseId" = $1 AND type = 'approved'`, [
      queue.checks[1].case.id,
    ]),
  ).toEqual([{ note: 'a regular, says Ops' }]);

  await press('/');
  await page.keyboard.type(queue.checks[4].reference.toLowerCase());
  await press('Enter');
  await expect(page.getByRole('row', { name: queue.checks[4].email })).toContainText('Fraud');
});

test('two reviewers see each other, and only one decision counts', async ({ app, staff }) => {
  const queue = await newQueue(app, [{}, {}, {}]);
  const [first, second] = await Promise.all([staff(app, 'reviewer'), staff(app, 'reviewer')]);
  const emails = () => second.getByRole('table').getByRole('link').allTextContents();

  await second.goto(queue.path);
  await ready(second);
  await second.getByRole('row', { name: queue.checks[2].email }).hover();
  await first.goto(queue.casePath(1));
  await expect(second.getByRole('row', { name: queue.checks[1].email })).toContainText(
    `${first.user.name} has it`,
  );

  const before = await emails();
  const urgent = await queue.open({ amount: 40_000 });
  await app.api(`/cases/${queue.checks[0].case.id}/decision`, { decision: 'approve' });
  await expect(second.getByRole('row', { name: queue.checks[0].email })).toContainText('Left this view');
  await expect(second.getByRole('button', { name: 'Show 1 more' })).toBeVisible();
  expect(await emails()).toEqual(before);
  await second.mouse.move(0, 0);
  await expect.poll(emails).toEqual([urgent.email, ...before.slice(1)]);

  await second.goto(queue.casePath(1));
  await expect(second.getByText(`${first.user.name} has this case open.`)).toBeVisible();
  await ready(second);
  // Keeps the second page from hearing of the first decision before it sends its own.
  await second.route('**/presence', (route) => route.abort());
  await first.getByRole('button', { name: 'Approve' }).click();
  await expect(first.getByText(`Approved ${queue.checks[1].email}.`)).toBeVisible();
  await second.getByRole('button', { name: 'Reject' }).click();
  await expect(second.getByText(`This case was already approved by ${first.user.email}.`)).toBeVisible();

  await second.getByRole('button', { name: 'Correct the outcome' }).click();
  await second.getByRole('button', { name: 'Change to rejected' }).click();
  await expect(second.getByRole('list', { name: 'History' })).toContainText(
    /Approved.*Corrected.*From approved to rejected/,
  );
});

test('a ring is blocked and decided from one case', async ({ app, staff }) => {
  const deviceId = crypto.randomUUID();
  const queue = await newQueue(app, [{ deviceId }, { deviceId }]);
  const page = await staff(app, 'reviewer');
  await page.goto(queue.casePath(0));
  await expect(page.getByRole('link', { name: queue.checks[1].email })).toContainText('Same device');
  await ready(page);

  await page.getByRole('button', { name: 'Add to a list' }).click();
  await page.getByLabel('Kind').selectOption('device');
  await expect(page.getByText('It would have matched 2 checks')).toBeVisible();
  await page.getByRole('button', { name: 'Add to the block list' }).click();
  await expect(page.getByText('It applies from the next request.')).toBeVisible();
  const next = () =>
    app.api('/checks', { action: 'signup', ip: homeAddress(), email: newEmail(), deviceId, dryRun: true });
  expect((await next()).body.decidedBy).toBe('list');

  await page.getByRole('button', { name: 'Ring of 2' }).click();
  await page.getByRole('button', { name: 'Reject 2 cases' }).click();
  await expect(page.getByText('No cases match')).toBeVisible();
  expect(await queue.statuses()).toEqual(['rejected', 'rejected']);

  await page.goto(`/lists?value=${deviceId}`);
  await ready(page);
  await page.getByRole('button', { name: `Remove ${deviceId}` }).click();
  await page.getByRole('button', { name: 'Remove', exact: true }).click();
  await expect(page.getByText('No entries match')).toBeVisible();
  expect((await next()).body.decidedBy).toBe('thresholds');
});

test('markup in a name, email, note or user agent stays text', async ({ app, staff }) => {
  const markup = '<img src=x onerror=alert(1)><b id="injected">';
  const email = `"&lt'${disposableEmail()}`;
  await signup(app, email, { headers: { 'user-agent': markup } });
  const [check] = await checksOf(app, { email });
  const page = await staff(app);
  await app.sql('UPDATE "User" SET name = $1 WHERE id = $2', [markup, page.user.id]);

  await page.goto(`/cases/${check.case.id}`);
  await ready(page);
  await page.getByLabel('Note').fill(`Note: ${markup}`);
  await page.getByRole('button', { name: 'Add note' }).click();
  await expect(page.getByRole('list', { name: 'History' })).toContainText(`Note: ${markup}`);
  await expect(page.getByRole('heading', { level: 1 })).toContainText(email);
  await expect(page.getByRole('definition').filter({ hasText: markup })).toBeVisible();
  await expect(page.locator('#injected, img[src=x]')).toHaveCount(0);
  for (const path of ['/queue', '/team', `/search?q=${encodeURIComponent(markup)}`]) {
    await page.goto(path);
    await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
    await expect(page.locator('body')).toContainText(markup);
    await expect(page.locator('#injected, img[src=x]')).toHaveCount(0);
  }
});
