import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { erasePerson } from '@/lib/data/privacy/erase';
import { db } from '@/lib/platform/db/client';
import { MINUTE_MS } from '@/lib/platform/runtime/durations';
import { settings } from '@/lib/platform/runtime/settings';
import { checkInputSchema } from '@/lib/scoring/check/input';
import { deliverSpool } from '@/lib/scoring/log/deliver';
import { divertToSpool } from '@/lib/scoring/spool/diverting';
import { spool } from '@/lib/scoring/spool/spool';
import { BROWSER_ENV, pointsOf, reportFrom, signUp, tokenFor } from '@/testing/browser-tokens';
import { homeAddress, hostingAddress, newEmail } from '@/testing/customers';
import { withServices } from '@/testing/services';
import { browserScript } from './bundle';
import { openToken } from './token';

withServices(BROWSER_ENV, { jobs: false });

const AT_AND_T = '99.100.10.10';
const TELEKOM = '84.130.10.10';
const COMCAST_V6 = '2601:600:1::1';

async function visit(report, { ip = homeAddress(), from = ip, ...fields } = {}) {
  return signUp({ ip, browser: await tokenFor(from, report), ...fields });
}

test.each([
  [[], {}],
  [['viewport'], {}],
  [['debugger'], { driven_browser: 20 }],
  [['debugger', 'viewport'], { driven_browser: 40 }],
  [['renamed'], {}],
  [['renamed', 'viewport'], {}],
  [['debugger', 'renamed'], { driven_browser: 40 }],
  [['webdriver'], { driven_browser: 40 }],
  [['headless'], { driven_browser: 40 }],
])('the marks %j earn %j', async (marks, points) => {
  expect(pointsOf(await visit({ marks }))).toEqual(points);
});

test('of several checks that bring one token together, one is its first use', async () => {
  const ip = homeAddress();
  const [set] = (await reportFrom(ip, {})).tokens;
  await signUp({ ip, browser: set.typed }, { dryRun: true });
  await signUp({ ip: '10.0.0.1', browser: set.typed }, { source: 'gateway' });
  const checks = await Promise.all(Object.values(set).map((browser) => signUp({ ip, browser })));
  expect(
    checks
      .map(({ facts }) => facts.browserToken)
      .sort()
      .join(),
  ).toBe('replayed,replayed,replayed,valid');
  expect(checks.map((check) => pointsOf(check).bad_token ?? 0).sort()).toEqual([0, 20, 20, 40]);
});

test('a token with any character changed is forged, and an old one only says nothing', async () => {
  const ip = homeAddress();
  const token = await tokenFor(ip);
  fc.assert(
    fc.property(fc.nat(token.length), fc.string({ minLength: 1, maxLength: 1 }), (at, character) => {
      const changed = token.slice(0, at) + character + token.slice(at + 1);
      return changed === token || openToken(changed) === null;
    }),
    { seed: 1, numRuns: 500 },
  );
  expect(pointsOf(await signUp({ browser: 'x'.repeat(300) }))).toEqual({ bad_token: 40 });
  const old = await signUp({ ip, browser: await tokenFor(ip, {}, Date.now() - 12 * MINUTE_MS) });
  expect([old.facts.browserToken, old.score]).toEqual(['expired', 0]);
});

test.each([
  ['another address of one provider', homeAddress(), 'no', 0],
  ['its IPv6', COMCAST_V6, 'no', 0],
  ['a proxy that is not configured', '10.0.0.1', undefined, 0],
  ['another provider', AT_AND_T, 'network', 10],
  ['another country', TELEKOM, 'country', 25],
])('a token that was given to %s', async (_, from, moved, score) => {
  const check = await visit({}, { from });
  expect([check.facts.browserTokenMoved, check.score]).toEqual([moved, score]);
});

test.each([
  ['Asia/Karachi', homeAddress(), 15],
  ['Pacific/Honolulu', homeAddress(), 0],
  ['Europe/London', TELEKOM, 0],
  ['America/Chicago', TELEKOM, 15],
  // What Firefox says when it resists fingerprinting.
  ['Atlantic/Reykjavik', homeAddress(), 0],
  ['UTC', homeAddress(), 0],
  ['No/Where', homeAddress(), 0],
  ['Asia/Karachi', hostingAddress(), 0],
])('the time zone %s at %s earns %i', async (timeZone, ip, points) => {
  expect(pointsOf(await visit({ timeZone }, { ip })).far_time_zone ?? 0).toBe(points);
});

test('a form that was sent before its token came can only count against itself', async () => {
  expect(pointsOf(await signUp({ browser: 'early.scripted' }))).toEqual({ no_human_input: 25 });
  const { facts, score } = await signUp({ browser: 'early.typed' });
  expect([facts.browserToken, score]).toEqual([undefined, 0]);
});

test('neither the log nor the spool gets the token, a cookie or a credential', async () => {
  const ip = homeAddress();
  const browser = await tokenFor(ip);
  const headers = {
    'Accept-Language': ['de', 'en'],
    'User-Agent': 'A\0',
    Cookie: 'hush',
    authorization: 'hush',
  };
  divertToSpool('a test');
  const { id } = await signUp(checkInputSchema.parse({ action: 'signup', ip, browser, headers }));
  const spooled = readdirSync(spool().folder, { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => readFileSync(join(spool().folder, name), 'utf8'))
    .join();
  expect(spooled).toContain(id);
  await expect.poll(() => deliverSpool().then(() => spool().isEmpty && !spool().diverting)).toBe(true);
  const { input, facts } = await db().check.findFirst({ where: { id } });
  expect([input.headers, input.userAgent]).toEqual([{ 'accept-language': 'de, en' }, 'A\uFFFD']);
  for (const kept of [spooled, JSON.stringify([input, facts])])
    expect([kept.includes(browser), kept.includes('hush')]).toEqual([false, false]);
});

test('an erasure removes the fingerprint, the time zone and the headers', async () => {
  const email = newEmail();
  const report = { traits: '0123456789abcdef', timeZone: 'America/Boise' };
  const { id, facts } = await visit(report, { email, headers: { 'accept-language': 'gd' } });
  const traces = new RegExp(`${facts.browserFingerprint}|Boise|"gd"`, 'g');
  const stored = async () => {
    const row = await db().check.findFirst({ where: { id }, select: { input: true, facts: true } });
    return JSON.stringify(row).match(traces);
  };
  expect(await stored()).toHaveLength(3);
  await erasePerson({ email }, 'admin@example.com');
  expect(await stored()).toBeNull();
});

test('the collecting route bounds size and rate, and names a bad field', async () => {
  const ip = homeAddress();
  const at = Date.now();
  await expect(reportFrom(ip, ' '.repeat(2049), at)).rejects.toMatchObject({ status: 413 });
  await expect(reportFrom(ip, { traits: 'x' }, at)).rejects.toThrow('traits must be 16 hexadecimal digits');
  for (let count = 2; count < 60; count++) await reportFrom(ip, {}, at);
  await expect(reportFrom(ip, {}, at)).rejects.toMatchObject({ status: 429 });
  await expect(reportFrom(homeAddress(), {}, at)).resolves.toHaveProperty('tokens');
});

test('switched off, it collects and keeps nothing, and pages that call it still work', async () => {
  settings().GATEHOUSE_BROWSER = false;
  onTestFinished(() => {
    settings().GATEHOUSE_BROWSER = true;
  });
  await expect(reportFrom(homeAddress(), {})).rejects.toMatchObject({ status: 404 });
  const check = await signUp({ browser: 'forged', headers: { accept: '*/*' } });
  expect([Object.keys(check.input), check.score]).toEqual([['action', 'ip', 'email'], 0]);
  const window = {};
  new Function('window', await browserScript())(window);
  expect(window.gatehouse.token()).toBe('');
});
