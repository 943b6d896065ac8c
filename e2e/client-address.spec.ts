import { once } from 'node:events';
import { connect } from 'node:net';
import { homeAddress, hostingAddress, newEmail, PASSWORD } from '@/testing/customers';
import { expect, test } from './support/fixtures';
import { checkout, checksOf, login, signup } from './support/shop';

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
  const checks = [];
  for (const ip of groups.flat()) {
    const email = newEmail();
    await signup(app, email, { ip });
    checks.push(...(await checksOf(app, { email })));
  }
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

test('a visitor who resets the connection never passes for a private address', async ({ app }) => {
  const ip = homeAddress();
  for (let count = 0; count < 20; count++) {
    const body = JSON.stringify({ email: newEmail(), password: PASSWORD });
    const socket = connect(Number(app.env.PORT), '127.0.0.1');
    await once(socket, 'connect');
    const head = `POST /api/signup HTTP/1.1\r\nHost: x\r\nX-Forwarded-For: ${ip}\r\nContent-Length: ${body.length}`;
    socket.write(`${head}\r\n\r\n${body}`, () => socket.resetAndDestroy());
  }
  await signup(app, newEmail());
  expect(await checksOf(app, { ip: '0.0.0.0' })).toEqual([]);
});
