import { startApp } from '@/testing/app';
import { disposableEmail, homeAddress, hostingAddress, newEmail, PASSWORD } from '@/testing/customers';
import { type Smtp, startSmtp } from '@/testing/smtp';
import { startTurnstile, startTwilio } from '@/testing/verification-fakes';
import { violationsOf } from './support/axe';
import { expect, test } from './support/fixtures';
import { checksOf, login, post, signup, submitCredentials } from './support/shop';

let app: Awaited<ReturnType<typeof startApp>>;
let smtp: Smtp;
let twilio: Awaited<ReturnType<typeof startTwilio>>;
test.beforeAll(async () => {
  [smtp, twilio] = await Promise.all([startSmtp(), startTwilio()]);
  app = await startApp({ SMTP_URL: smtp.url, ...twilio.env });
});
test.afterAll(async () => {
  await app.stop();
  await Promise.all([smtp.stop(), twilio.stop()]);
});

const SCRIPT = { 'user-agent': 'curl/8.5.0' };
const heading = (page, name) => expect(page.getByRole('heading', { name })).toBeVisible();
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** The page is accessible, and neither its HTML nor the RSC payload within says why the customer is there. */
async function inspect(page, name) {
  await heading(page, name);
  expect(await violationsOf(page)).toEqual([]);
  const html = await (await page.request.get(page.url())).text();
  expect(html).not.toMatch(/score|signal|hosting|automation|disposable|DigitalOcean|159\.89/i);
}

async function enterCode(page, code) {
  await page.getByLabel('Code').fill(code);
  await press(page, 'Confirm');
}

test('a signup clears itself by proof of work, and a large order by a text to its number', async ({
  shopper,
}) => {
  const [page, email] = [await shopper(app, hostingAddress()), newEmail()];
  const hosts = new Set();
  page.on(
    'request',
    (request) => request.url().startsWith('http') && hosts.add(new URL(request.url()).origin),
  );
  await page.goto('/shop/signup');
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByLabel('Mobile number').fill('+1 (202) 555-0143');
  await press(page, 'Create account');
  await expect(page.getByText('You are logged in.')).toBeVisible();
  await inspect(page, 'Your account is confirmed');
  expect([...hosts]).toEqual([app.url]);

  await page.goto('/shop/checkout?sku=espresso-machine');
  await page.getByLabel('Billing country').selectOption('US');
  await press(page, 'Place order');
  await press(page, 'Text me a code');
  await enterCode(page, '0000');
  await expect(page.getByText('That code does not match.')).toBeVisible();
  await inspect(page, 'Confirm your order');
  expect(twilio.texts).toMatchObject([{ to: '+12025550143' }]);
  await enterCode(page, twilio.texts[0].code);
  await page.getByRole('link', { name: 'Continue' }).click();
  await expect(page.getByText('Confirmed', { exact: true })).toBeVisible();
  expect(await checksOf(app, { email })).toMatchObject(
    Array(2).fill({ label: null, case: { status: 'verified' } }),
  );
});

test('a challenged login gives one session, to the client that gave the password', async ({ openPage }) => {
  const email = newEmail();
  await signup(app, email);
  const held = await login(app, email, { ip: hostingAddress(), headers: SCRIPT });
  expect([held.status, held.cookie]).toEqual([202, expect.not.stringContaining('gatehouse.shop')]);
  const finish = (cookie = held.cookie) => post(app, '/api/login/finish', {}, { headers: { cookie } });
  expect((await finish()).status).toBe(202);

  const other = await openPage(app);
  await other.goto(held.body.verifyUrl);
  await inspect(other, 'Confirm your login');
  expect(smtp.to(email)).toEqual([]);
  await press(other, 'Email me a code');
  await enterCode(other, (await smtp.waitFor(email)).text.match(/\d{6}/)[0]);
  await heading(other, 'Your login is confirmed');
  expect(await other.context().cookies()).toEqual([]);

  expect((await finish('')).status).toBe(401);
  const { cookie } = await finish();
  expect((await finish()).status).toBe(401);
  const shop = async () => (await fetch(`${app.url}/shop`, { headers: { cookie } })).text();
  expect(await shop()).toContain(email);
  await app.sql(`UPDATE "Case" SET outcome = 'cancelled' WHERE id = $1`, [
    (await checksOf(app, { email }))[0].case.id,
  ]);
  expect(await shop()).not.toContain(email);
});

test('a password reset tells nothing of the account, and ends its sessions', async ({ shopper }) => {
  const [email, stranger] = [newEmail(), newEmail()];
  const { cookie } = await signup(app, email);
  const pages = [];
  for (const typed of [email, stranger]) {
    const { status, body } = await post(
      app,
      '/api/password-reset',
      { email: typed },
      { ip: hostingAddress(), headers: SCRIPT },
    );
    const main = (await (await fetch(body.verifyUrl)).text()).match(/<main.*<\/main>/s)[0];
    pages.push([status, main.replace(/<[^>]*>|\w{4}-\w{4}-\w{4}/g, '')]);
  }
  expect(pages[0]).toEqual(pages[1]);

  const page = await shopper(app, homeAddress());
  await page.goto('/shop/login');
  await page.getByRole('link', { name: 'Forgot your password?' }).click();
  await inspect(page, 'Reset your password');
  await page.getByLabel('Email').fill(email);
  await press(page, 'Email me a link');
  const [link] = (await smtp.waitFor(email)).text.match(/http\S+/);
  await page.goto(link);
  await inspect(page, 'Choose a new password');
  await page.getByLabel('Password').fill('another long password');
  await press(page, 'Save password');
  await expect(page.getByText('Your password has been changed.')).toBeVisible();

  expect(await (await fetch(`${app.url}/shop`, { headers: { cookie } })).text()).not.toContain(email);
  expect((await login(app, email)).status).toBe(401);
  expect((await post(app, '/api/login', { email, password: 'another long password' })).status).toBe(200);
  expect(
    (await post(app, '/api/password-reset/confirm', { token: link.split('/').at(-1), password: PASSWORD }))
      .status,
  ).toBe(410);
  expect(smtp.to(email)).toHaveLength(1);
});

test('a blocked customer appeals from another browser, and then gets through', async ({ shopper, staff }) => {
  const [email, ip] = [disposableEmail(), hostingAddress()];
  const [first, second] = [await shopper(app, ip), await shopper(app, ip)];
  await submitCredentials(first, '/shop/signup', email, 'Create account');
  await first.getByRole('link', { name: 'Ask us to look again' }).click();
  await inspect(first, 'Ask us to look again');

  await second.goto(first.url());
  await second.getByLabel('Message').fill('I work from a server.');
  await press(second, 'Send appeal');
  await inspect(second, 'We have your appeal');
  const [{ id }] = await app.sql(`SELECT id FROM "Case" WHERE kind = 'appeal'`);
  const viewer = await staff(app, 'viewer');
  await viewer.goto(`/cases/${id}`);
  await expect(viewer.getByRole('figure', { name: 'The customer wrote' })).toContainText(
    'I work from a server.',
  );
  await app.api(`/cases/${id}/decision`, { decision: 'approve' });
  await inspect(second, 'We have accepted your appeal');
  expect((await signup(app, email, { ip })).status).toBe(403);
  await submitCredentials(second, '/shop/signup', email, 'Create account');
  await expect(second.getByText('Your account is ready')).toBeVisible();

  const third = await shopper(app, ip);
  await third.goto((await smtp.waitFor(email)).text.match(/http\S+/)[0]);
  await press(third, 'Use this browser');
  await expect(third.getByRole('link', { name: 'Try again' })).toBeVisible();
});

test('Turnstile takes the place of the proof of work', async ({ launch, shopper }) => {
  const turnstile = await startTurnstile();
  const page = await shopper(await launch(turnstile.env), hostingAddress());
  await submitCredentials(page, '/shop/signup', newEmail(), 'Create account');
  await heading(page, 'Your account is confirmed');
  expect(turnstile.forms.filter(({ response }) => response)).toHaveLength(1);
  const policyOf = async (path) => (await page.request.get(path)).headers()['content-security-policy'];
  expect(await policyOf(page.url())).toContain(`frame-src ${turnstile.url};`);
  expect(await policyOf('/shop/signup')).not.toContain(turnstile.url);
  await turnstile.stop();
});
