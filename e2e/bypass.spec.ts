import {
  BROWSER,
  disposableEmail,
  homeAddress,
  hostingAddress,
  newEmail,
  PASSWORD,
} from '@/testing/customers';
import { expect, test } from './support/fixtures';
import { callAction, serverActions } from './support/server-actions';
import { accounts, checkout, checksOf, post, signup, submitCredentials } from './support/shop';

test('forged middleware headers change nothing', async ({ app }) => {
  const allow = Buffer.from(JSON.stringify([Date.now() + 60_000, { checkId: crypto.randomUUID() }])).toString(
    'base64url',
  );
  for (const headers of [
    { 'x-gatehouse-verdict': `${allow}.${'A'.repeat(22)}` },
    { 'x-middleware-subrequest': 'middleware:middleware:middleware:middleware:middleware' },
    {
      'x-middleware-override-headers': 'x-gatehouse-verdict',
      'x-middleware-request-x-gatehouse-verdict': allow,
    },
    { 'x-middleware-prefetch': '1', 'x-nextjs-data': '1' },
  ]) {
    const email = disposableEmail();
    expect((await signup(app, email, { headers })).status).toBe(202);
    expect(await checksOf(app, { email })).toHaveLength(1);
  }
});

test('no spelling of a path is handled unscored', async ({ app }) => {
  const paths = [
    '/api/signup/',
    '/API/Signup',
    '/api/%73ignup',
    '/api%2Fsignup',
    '//api/signup',
    '/api/./signup',
    '/api/x/../signup',
    '/_next/../api/signup',
    '/api/v1/../signup',
    '/api/v1/%2e%2e/signup',
    '/base/api/signup',
    '/api/signup?x=1',
    '/api/signup.rsc',
    '/api/signup%00',
    '/api/%2573ignup',
  ];
  for (const path of paths) {
    const email = disposableEmail();
    const { status } = await post(app, path, { email, password: PASSWORD });
    const scored = (await checksOf(app, { email })).length === 1;
    expect(scored ? [202] : [308, 404], path).toContain(status);
    expect(await accounts(app, email), path).toEqual(scored ? [{ status: 'held' }] : []);
  }
});

test('a bad body gets a clear answer, and is logged by its address', async ({ app }) => {
  const valid = { email: newEmail(), password: PASSWORD };
  const huge = JSON.stringify({ ...valid, padding: 'x'.repeat(11 * 2 ** 20) });
  const attempts = [
    ['{"email": ', 400, 'body'],
    ['[]', 400, 'body'],
    [`${'['.repeat(20_000)}${']'.repeat(20_000)}`, 400, 'body'],
    [Buffer.from([0x7b, 0xff, 0x7d]), 400, 'body'],
    [JSON.stringify(valid) + ' '.repeat(100_000), 413, 'body'],
    [huge, 413, 'body', { connection: 'keep-alive' }],
    [huge, 413, 'body', { connection: 'keep-alive', 'transfer-encoding': 'chunked' }],
    ['--x', 400, 'body', { 'content-type': 'multipart/form-data; boundary=y' }],
    [valid, 415, 'Content-Type', { 'content-type': 'text/plain' }],
    [{ password: PASSWORD }, 400, 'email'],
    [{ ...valid, email: 'a\u0000@example.com' }, 400, 'email'],
    [{ ...valid, email: '\ud800@example.com' }, 400, 'email'],
    [{ ...valid, email: `${'a'.repeat(30_000)}@example.com` }, 400, 'email'],
    [{ ...valid, password: 12_345_678 }, 400, 'password'],
    [{ ...valid, country: 'D\u0000E' }, 400, 'country'],
  ];
  for (const [body, status, field, headers] of attempts) {
    const ip = homeAddress();
    expect(await post(app, '/api/signup', body, { ip, headers })).toMatchObject({
      status,
      body: { field, error: expect.stringContaining(field) },
    });
    expect(await checksOf(app, { ip })).toMatchObject([{ email: null, case: null }]);
  }
  expect(await accounts(app, valid.email)).toEqual([]);

  for (const item of [{ quantity: 1e308 }, { quantity: -1 }, { quantity: 1.5 }, { sku: '__proto__' }]) {
    const answer = await checkout(
      app,
      newEmail(),
      {},
      { items: [{ sku: 'house-blend', quantity: 1, ...item }] },
    );
    expect(answer).toMatchObject({ status: 400, body: { field: `items.0.${Object.keys(item)[0]}` } });
  }
});

test('200 concurrent 50 kB posts arrive whole, through one bounded pool', async ({ app }) => {
  const emails = Array.from({ length: 200 }, () => newEmail('burst.example'));
  const body = (email) => ({
    padding: 'é'.repeat(25_000),
    items: [{ sku: 'house-blend', quantity: 2 }],
    billingCountry: 'US',
    email,
  });
  const answers = await Promise.all(emails.map((email) => post(app, '/api/checkout', body(email))));
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([201]));
  const orders = await app.sql(
    `SELECT email FROM "ShopOrder" o JOIN "Check" c ON c.id = o."checkId" WHERE email LIKE '%@burst.example' AND c.account = email`,
  );
  expect(orders.map(({ email }) => email).sort()).toEqual(emails.sort());
  const [{ count }] = await app.sql(
    `SELECT count(*)::int FROM pg_stat_activity WHERE application_name = 'gatehouse' AND datname = current_database()`,
  );
  expect(count).toBeGreaterThan(0);
  expect(count).toBeLessThanOrEqual(10);
});

test('another site cannot post on a customer’s behalf', async ({ app }) => {
  const email = newEmail();
  expect((await signup(app, email, { headers: { origin: 'https://elsewhere.example' } })).status).toBe(403);
  expect((await signup(app, email, { headers: { origin: 'null' } })).status).toBe(403);
  expect((await signup(app, email, { headers: { origin: app.url } })).status).toBe(201);
});

for (const javaScriptEnabled of [true, false]) {
  test(`a form shows a refusal from its server action, JavaScript ${javaScriptEnabled ? 'on' : 'off'}`, async ({
    app,
    shopper,
  }) => {
    const email = disposableEmail();
    const page = await shopper(app, hostingAddress(), { javaScriptEnabled, userAgent: BROWSER });
    await submitCredentials(page, '/shop/signup', email, 'Create account');
    const refusal = page.getByRole('main').getByRole('alert');
    await expect(refusal).toContainText('could not complete this request');
    await expect(refusal).toContainText((await checksOf(app, { email }))[0].reference);
    expect(await accounts(app, email)).toEqual([]);
  });
}

test('a server action runs only on the verdict for its own action and fields', async ({ app }) => {
  const { id } = serverActions().find(({ name }) => name === 'signUpAction');
  const call = (page, email, extra = {}) =>
    callAction(app, page, id, [null, { form: { email, password: PASSWORD } }], {
      extra,
      headers: { 'x-forwarded-for': homeAddress() },
    });

  const honest = newEmail();
  await call('/shop/signup', honest);
  expect(await accounts(app, honest)).toEqual([{ status: 'active' }]);

  for (const [page, extra] of [
    ['/shop'],
    ['/sign-in'],
    ['/shop/login'],
    ['/shop/signup', { email: newEmail() }],
  ]) {
    const email = disposableEmail();
    await call(page, email, extra);
    expect(await accounts(app, email), page).toEqual([]);
  }
});
