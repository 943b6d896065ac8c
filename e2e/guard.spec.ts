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
import { checkout, checksOf, login, post, signup, submitCredentials } from './support/shop';

const accounts = (app, email) => app.sql('SELECT status FROM "ShopAccount" WHERE email = $1', [email]);

test('each decision has its answer, and none says why', async ({ app }) => {
  const [clean, held, refused] = [newEmail(), disposableEmail(), disposableEmail()];
  const answers = [
    await signup(app, clean),
    await signup(app, held),
    await signup(app, refused, { ip: hostingAddress() }),
    await checkout(
      app,
      disposableEmail(),
      { headers: { 'user-agent': 'curl/8.5.0' } },
      { billingCountry: 'DE' },
    ),
  ];
  expect(answers.map(({ status }) => status)).toEqual([201, 202, 403, 403]);
  expect(answers[1].body).toEqual({
    status: 'pending',
    verifyUrl: expect.stringContaining(`${app.url}/verify/`),
  });
  expect(answers[2].body).toEqual({
    error: answers[3].body.error,
    reference: (await checksOf(app, { email: refused }))[0].reference,
  });
  for (const { headers, text } of answers) {
    expect(JSON.stringify(headers) + text).not.toMatch(
      /score|signal|hosting|disposable|verdict|ratelimit|x-gatehouse/i,
    );
  }
  expect(await Promise.all([clean, held, refused].map((email) => accounts(app, email)))).toEqual([
    [{ status: 'active' }],
    [{ status: 'held' }],
    [],
  ]);
  expect(JSON.stringify(await app.sql('SELECT * FROM "Check"'))).not.toContain(PASSWORD);
});

test('the amount comes from the catalogue, in JSON or a form', async ({ app }) => {
  const { data } = await (await fetch(`${app.url}/api/products`)).json();
  const { sku, price } = data[1];
  const email = newEmail();
  await checkout(app, email, {}, { items: [{ sku, quantity: 3, price: 1 }], amount: 1, accountId: 'mine' });
  const form = new URLSearchParams({
    email,
    billingCountry: 'US',
    'items[0][sku]': sku,
    'items[0][quantity]': '3',
    amount: '1',
  });
  const byForm = await post(app, '/api/checkout', String(form), {
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
  });
  expect(byForm.status).toBe(201);
  const checks = await checksOf(app, { email });
  expect(checks.map(({ input }) => [input.amount, input.accountId])).toEqual([
    [price * 3, undefined],
    [price * 3, undefined],
  ]);
  expect(checks[0].externalId).toBe(byForm.body.id);
});

test('a session gives the account’s age and country, and a guest has neither', async ({ app }) => {
  const email = newEmail();
  const { cookie } = await post(app, '/api/signup', { email, password: PASSWORD, country: 'Canada' });
  await checkout(app, email, { headers: { cookie } });
  await checkout(app, newEmail(), { headers: { cookie } });
  const [guest, member, first] = await checksOf(app, {});
  expect(member.facts).toMatchObject({ accountAgeHours: 0, signupCountry: 'CA', accountProven: true });
  expect(guest.facts).toMatchObject({ accountProven: false, deviceAccountsDay: 2 });
  expect(guest.facts.accountAgeHours).toBeUndefined();
  expect(guest.input.deviceId).toBe(first.input.deviceId);

  await signup(app, newEmail(), {
    headers: { cookie: `gatehouse.device=${first.input.deviceId}.${'A'.repeat(22)}` },
  });
  expect((await checksOf(app, {}))[0].input.deviceId).not.toBe(first.input.deviceId);
});

test('a request that fails in its handler leaves no case in the queue', async ({ app }) => {
  const email = newEmail();
  await signup(app, email);
  expect(await signup(app, email.toUpperCase(), { ip: hostingAddress() })).toMatchObject({
    status: 409,
    body: { field: 'email' },
  });
  expect((await checksOf(app, { email }))[0]).toMatchObject({
    decision: 'challenge',
    label: null,
    case: { status: 'expired' },
  });
});

test('a direct connection cannot name its own address', async ({ launch, staff }) => {
  const app = await launch({ GATEHOUSE_TRUSTED_PROXIES: '' });
  const forged = {
    'x-gatehouse-peer': '73.162.45.118',
    'x-real-ip': '73.162.45.118',
    'cf-connecting-ip': '73.162.45.118',
    forwarded: 'for=73.162.45.118',
  };
  for (let count = 0; count < 3; count++)
    await signup(app, newEmail(), { ip: '73.162.45.118', headers: forged });
  expect((await checksOf(app, {})).map(({ network }) => network.ip)).toEqual(Array(3).fill('127.0.0.1'));

  const admin = await staff(app);
  await admin.goto('/');
  await expect(admin.getByText('it is not configured')).toContainText('127.0.0.1');
});

test('spellings of one address share a counter, and so does a /64', async ({ app }) => {
  const v4 = homeAddress();
  const groups = [
    [`127.0.0.1, ${v4}`, `${v4}:50112`, `::ffff:${v4}`],
    ['2601:646:100:1::a', '[2601:646:100:1::b]:8080', '2601:646:100:1::5:8080'],
  ];
  for (const ip of groups.flat()) await signup(app, newEmail(), { ip });
  const checks = (await checksOf(app, {})).slice(0, 6).reverse();
  expect(checks.map(({ network }) => network.ip)).toEqual([
    v4,
    v4,
    v4,
    '2601:646:100:1::a',
    '2601:646:100:1::b',
    '2601:646:100:1::5:8080',
  ]);
  expect(checks.map(({ score }) => score)).toEqual([0, 0, 20, 0, 0, 20]);
});

test('one private address for everyone earns no points and shares no limit', async ({ app }) => {
  const answers = await Promise.all(
    Array.from({ length: 110 }, () => checkout(app, newEmail(), { ip: '10.0.0.5' })),
  );
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([201]));
  expect(new Set((await checksOf(app, { ip: '10.0.0.5' })).map(({ score }) => score))).toEqual(new Set([0]));
});

test('a flood is limited, counted and not logged', async ({ app, staff }) => {
  const ip = hostingAddress();
  const answers = await Promise.all(Array.from({ length: 50 }, () => login(app, newEmail(), { ip })));
  const limited = answers.filter(({ status }) => status === 429);
  expect(limited).toHaveLength(30);
  expect(Number(limited[0].headers['retry-after'])).toBeGreaterThan(3400);
  expect(await checksOf(app, { ip })).toHaveLength(20);
  expect((await checkout(app, newEmail(), { ip })).status).not.toBe(429);

  const admin = await staff(app);
  await admin.goto('/');
  await expect(admin.getByText('30 at login')).toBeVisible();
});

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
    `SELECT count(*)::int FROM pg_stat_activity WHERE application_name = 'gatehouse'`,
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

test('the shop can be switched off, and rate-limit headers on', async ({ launch }) => {
  const [closed, chatty] = await Promise.all([
    launch({ GATEHOUSE_SHOP: 'off' }),
    launch({ GATEHOUSE_RATE_LIMIT_HEADERS: 'on' }),
  ]);
  expect((await signup(closed, newEmail())).status).toBe(404);
  for (const path of ['/shop', '/shop/signup', '/api/products'])
    expect((await fetch(closed.url + path)).status).toBe(404);
  expect((await closed.api('/checks', { action: 'signup', ip: homeAddress() })).status).toBe(201);
  expect((await signup(chatty, newEmail())).headers).toMatchObject({
    'x-ratelimit-limit': '100',
    'x-ratelimit-remaining': '99',
    'x-ratelimit-reset': '3600',
  });
});
