import { gatehouse } from '@/testing/app';
import { homeAddress, PASSWORD } from '@/testing/customers';
import { appCode, staffEmail } from '@/testing/staff';
import { violationsOf } from './support/axe';
import { addUser, expect, signIn, test } from './support/fixtures';
import { submitCredentials } from './support/shop';

const press = (page, name: string) => page.getByRole('button', { name, exact: true }).click();
const heading = (page, name: string) =>
  expect(page.getByRole('heading', { name, exact: true })).toBeVisible();

async function expectAccessible(page) {
  expect(await violationsOf(page)).toEqual([]);
}

/** Posts straight to next-auth's endpoint, and tells whether that opened a session. */
async function opensSession(page, fields) {
  await page.context().clearCookies();
  const { csrfToken } = await (await page.request.get('/api/auth/csrf')).json();
  await page.request.post('/api/auth/callback/credentials', {
    form: { csrfToken, password: PASSWORD, ...fields },
    maxRedirects: 0,
  });
  return (await (await page.request.get('/account')).text()).includes(fields.email);
}

test('an admin invites, promotes, resets and disables someone, and the audit log shows it', async ({
  app,
  staff,
  openPage,
}) => {
  const [admin, guest, email] = [await staff(app), await openPage(app), staffEmail()];
  const name = '<img src=x onerror=alert(1)>';
  await admin.goto('/team');
  await press(admin, 'Invite');
  await admin.getByLabel('Email').fill(email);
  await admin.getByRole('radio', { name: /^Viewer/ }).check();
  await press(admin, 'Create invitation');
  const link = await admin.getByLabel('One-time link').inputValue();

  await guest.goto(link);
  await expectAccessible(guest);
  await guest.getByLabel('Name').fill(name);
  await guest.getByLabel('Password').fill(PASSWORD);
  await press(guest, 'Join');
  await heading(guest, 'Overview');
  await guest.goto(link);
  await heading(guest, 'This link no longer works');

  await admin.reload();
  await expect(admin.getByRole('row', { name: email })).toContainText(name);
  await press(admin, `Manage ${email}`);
  await admin.getByRole('radio', { name: /^Reviewer/ }).check();
  await press(admin, 'Save role');
  await expect(admin.getByRole('row', { name: email })).toContainText('Reviewer');

  await press(admin, `Manage ${email}`);
  await press(admin, 'Create reset link');
  await guest.goto(await admin.getByLabel('One-time link').inputValue());
  await expectAccessible(guest);
  await guest.getByLabel('New password').fill('another long password');
  await press(guest, 'Set password');
  await heading(guest, 'Overview');

  await press(admin, 'Close');
  await press(admin, `Manage ${email}`);
  await press(admin, 'Disable');
  await expect(admin.getByRole('row', { name: email })).toContainText('Disabled');
  await guest.reload();
  await heading(guest, 'Sign in');

  await admin.goto('/audit?kind=user');
  await admin.getByLabel('Who').selectOption(admin.user.email);
  await expect(admin.locator('tbody tr')).toContainText([
    `Disabled ${email}`,
    `Issued a password link for ${email}`,
    `Changed ${email} from viewer to reviewer`,
    `Invited ${email} with the viewer role`,
  ]);
  await expect(admin.locator('tbody tr')).toHaveCount(4);
});

test('two-step sign-in binds the form and the endpoint, and a new password ends other sessions', async ({
  app,
  staff,
  openPage,
}) => {
  const [page, other] = [await staff(app, 'viewer'), await openPage(app)];
  const { email } = page.user;
  await page.goto('/account');
  await press(page, 'Set up');
  await page.getByLabel('Your password').fill(PASSWORD);
  await press(page, 'Continue');
  const secret = (await page.getByRole('dialog').locator('code').innerText()).replaceAll(' ', '');
  await expectAccessible(page);
  await page.getByLabel('Code', { exact: true }).fill(appCode(secret));
  await press(page, 'Switch on');
  const list = page.getByRole('list', { name: 'Recovery codes' }).getByRole('listitem');
  await expect(list).toHaveCount(10);
  const codes = await list.allInnerTexts();
  await press(page, 'I have saved them');

  const code = appCode(secret, 1);
  expect(await opensSession(other, { email })).toBe(false);
  expect(await opensSession(other, { email, code, password: 'wrong' })).toBe(false);
  expect(await opensSession(other, { email, code })).toBe(true);
  expect(await opensSession(other, { email, code })).toBe(false);

  await submitCredentials(other, '/checks?decision=block', email, 'Sign in');
  await heading(other, 'Two-step sign-in');
  await expectAccessible(other);
  expect(await (await other.request.get('/account')).text()).not.toContain(email);
  await other.getByLabel('Code').fill(codes[0]);
  await press(other, 'Continue');
  await expect(other).toHaveURL('/checks?decision=block');

  await page.getByLabel('Current password').fill(PASSWORD);
  await page.getByLabel('New password').fill('another long password');
  await press(page, 'Change password');
  await expect(page.getByText('Your other sessions have ended.')).toBeVisible();
  await expect(page.getByText('9 recovery codes left')).toBeVisible();
  await other.reload();
  await heading(other, 'Sign in');

  expect(await opensSession(other, { email, code: codes[1], password: 'another long password' })).toBe(true);
  await press(page, 'Sign out everywhere');
  await heading(page, 'Sign in');
  await other.goto('/');
  await heading(other, 'Sign in');
});

test('strangers who use up an admin’s tries keep out neither their browser nor the command line', async ({
  app,
  openPage,
  shopper,
}) => {
  const [user, usual, fresh] = [
    await addUser(app, 'admin'),
    await openPage(app),
    await shopper(app, homeAddress()),
  ];
  await submitCredentials(usual, '/sign-in?next=//example.invalid', user.email, 'Sign in');
  await expect(usual).toHaveURL('/');
  await press(usual, 'Sign out');
  await heading(usual, 'Sign in');

  const stranger = (await openPage(app)).context();
  for (let tries = 0; tries < 10; tries++) await signIn(stranger, app, { ...user, password: 'wrong' });
  await submitCredentials(fresh, '/', user.email, 'Sign in');
  await expect(fresh.getByText('Too many failed tries')).toBeVisible();
  await submitCredentials(usual, '/team', user.email, 'Sign in');
  await heading(usual, 'Team');

  expect(await gatehouse(['user', 'unlock', user.email], app.env).finished).toBe(0);
  await press(fresh, 'Sign in');
  await heading(fresh, 'Overview');
});
