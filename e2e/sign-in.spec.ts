import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { ADMIN } from '@/testing/app';
import { disposableEmail, newEmail } from '@/testing/customers';
import { expect, test } from './support/fixtures';
import { checksOf, signup, submitCredentials } from './support/shop';

test('signed out, no page or payload holds data', async ({ app, staff }) => {
  const email = disposableEmail();
  await signup(app, email);
  const { cookie: shopSession } = await signup(app, newEmail());
  const [check] = await checksOf(app, { email });
  // A page may put a line-break tag before the @.
  const [name] = email.split('@');
  const insider = await staff(app, 'viewer');
  // With this tree, Next.js renders the page alone and skips the layout.
  const tree = encodeURIComponent(
    JSON.stringify([
      '',
      { children: ['(dashboard)', { children: ['other', { children: ['__PAGE__', {}] }] }] },
    ]),
  );
  for (const path of [
    '/queue?sort=opened&order=desc',
    '/checks',
    `/checks/${check.id}`,
    `/cases/${check.case.id}`,
  ]) {
    for (const headers of [{}, { rsc: '1' }, { rsc: '1', 'next-router-state-tree': tree }]) {
      expect(await (await insider.request.get(path, { headers })).text()).toContain(name);
      const outside = {
        ...headers,
        cookie: shopSession,
        'x-middleware-subrequest': 'middleware:middleware:middleware:middleware:middleware',
      };
      expect(await (await fetch(app.url + path, { headers: outside })).text()).not.toContain(name);
    }
  }
});

test('a reviewer who is disabled while signed in is out at their next request', async ({ app, staff }) => {
  const email = disposableEmail();
  await signup(app, email);
  const [check] = await checksOf(app, { email });
  const page = await staff(app, 'reviewer');
  await page.goto(`/cases/${check.case.id}`);
  await expect(page.getByRole('button', { name: 'Approve' })).toBeEnabled();
  await app.sql('UPDATE "User" SET "disabledAt" = now() WHERE id = $1', [page.user.id]);

  await page.getByRole('button', { name: 'Approve' }).click();
  await expect(page.getByText('You are signed out').first()).toBeVisible();
  expect((await checksOf(app, { email }))[0].case.status).toBe('open');
  await submitCredentials(page, '/queue', page.user.email, 'Sign in');
  await expect(page.getByText('That email and password do not match.')).toBeVisible();
});

test('sign-in works behind a proxy that rewrites the Host header', async ({ launch, openPage }) => {
  let port = '';
  const proxy = createServer((incoming, outgoing) => {
    const headers = { ...incoming.headers, host: `127.0.0.1:${port}`, 'x-forwarded-for': '73.162.45.118' };
    const upstream = request(
      { host: '127.0.0.1', port, path: incoming.url, method: incoming.method, headers },
      (answer) => {
        answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
      },
    );
    incoming.pipe(upstream.on('error', () => outgoing.destroy()));
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  try {
    const url = `http://localhost:${proxy.address().port}`;
    const app = await launch({ GATEHOUSE_URL: url });
    port = app.env.PORT;
    const page = await openPage({ url });
    await submitCredentials(page, '/', ADMIN.email, 'Sign in');
    await expect(page.getByRole('heading', { name: 'Overview' })).toBeVisible();
    expect(page.url()).toBe(`${url}/`);
    await page.getByRole('button', { name: 'Sign out' }).click();
    await expect(page).toHaveURL(`${url}/sign-in`);
    expect(app.run.output).not.toContain('UntrustedHost');
  } finally {
    proxy.close().closeAllConnections();
  }
});
