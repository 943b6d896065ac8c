import { ADMIN } from '@/testing/app';
import { startOidc } from '@/testing/oidc';
import { reservePort } from '@/testing/ports';
import { addUser, expect, test } from './support/fixtures';

const START = { name: 'Continue with single sign-on' };

async function signInAs(page, subject: string, path = '/') {
  await page.context().clearCookies();
  await page.goto(path);
  await page.getByRole('link', START).click();
  await page.getByLabel('Account').fill(subject);
  await page.getByRole('button', { name: 'Log in' }).click();
}

/** @param host of GATEHOUSE_URL, which is left unset without one */
async function withProvider(launch, host, work) {
  const PORT = String(await reservePort());
  const origin = `http://${host ?? '127.0.0.1'}:${PORT}`;
  const provider = await startOidc([origin]);
  provider.accounts.admin = { email: ADMIN.email, email_verified: true };
  try {
    await work(await launch({ PORT, GATEHOUSE_URL: host ? origin : '', ...provider.env }), provider, origin);
  } finally {
    provider.stop();
  }
}

test('single sign-on admits users and the invited, and tells everyone else why not', ({ launch, openPage }) =>
  withProvider(launch, null, async (app, provider) => {
    const page = await openPage(app);
    await signInAs(page, 'admin', '/team');
    await expect(page).toHaveURL(`${app.url}/team`);
    await page.getByRole('button', { name: 'Invite' }).click();
    await page.getByLabel('Email').fill('new@example.com');
    await page.getByRole('button', { name: 'Create invitation' }).click();
    await expect(page.getByLabel('One-time link')).toBeVisible();

    const [disabled, careful] = [await addUser(app, 'viewer'), await addUser(app, 'viewer')];
    await app.sql('UPDATE "User" SET "disabledAt" = now() WHERE id = $1', [disabled.id]);
    await app.sql('UPDATE "User" SET "totpEnabledAt" = now() WHERE id = $1', [careful.id]);
    for (const [subject, email, verified, words] of [
      ['unverified', 'new@example.com', false, 'did not confirm'],
      ['stranger', 'stranger@example.com', true, 'not on this team'],
      ['namesake', ADMIN.email, true, 'linked to a different account'],
      ['disabled', disabled.email, true, 'is disabled'],
      ['careful', careful.email, true, 'Enter the code'],
      ['refused', null, true, 'cancelled or refused'],
    ]) {
      if (email) provider.accounts[subject] = { email, email_verified: verified };
      await signInAs(page, subject);
      await expect(page.getByText(words)).toBeVisible();
      expect(await (await page.request.get('/api/auth/session')).json()).toBeNull();
    }

    provider.accounts.invited = { email: 'New@example.com', email_verified: true, name: 'Robin New' };
    await signInAs(page, 'invited', '/account');
    await expect(page.getByText('signed in as new@example.com, a reviewer')).toBeVisible();
    await expect(page.getByLabel('Name')).toHaveValue('Robin New');

    await page.context().clearCookies();
    await page.goto('/api/auth/sso/callback?code=x&state=y');
    await expect(page.getByText('began in another browser')).toBeVisible();
    provider.stop();
    await page.getByRole('link', START).click();
    await expect(page.getByText('could not be reached')).toBeVisible();
  }));

test('single sign-on ends on GATEHOUSE_URL, whichever host it began on', ({ launch, openPage }) =>
  withProvider(launch, 'localhost', async (app, _provider, origin) => {
    const page = await openPage(app);
    await signInAs(page, 'admin', '/audit');
    await expect(page).toHaveURL(`${origin}/audit`);
    await expect(page.getByText('Linked their account at')).toBeVisible();
  }));
