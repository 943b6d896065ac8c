import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { erasePerson } from '@/lib/data/privacy/erase';
import { db } from '@/lib/platform/db/client';
import { DAY_MS, HOUR_MS } from '@/lib/platform/runtime/durations';
import { check } from '@/testing/checks';
import { BROWSER } from '@/testing/customers';
import { daysAgo, isHeld, liveAttacks, login, order, regular } from '@/testing/outcomes';
import { withServices } from '@/testing/services';
import { reviewAttacks } from './live';
import { attackRecord } from './record';
import { saveAttacks } from './save';
import { AttackWatch } from './watch';

// With no mail server, a code would become a review. None is sent here.
withServices({ SMTP_URL: 'smtp://mail.invalid' }, { jobs: false });

const AT_AND_T = '99.100.10.10';
const ofKind = async (kind) => (await liveAttacks()).filter((attack) => attack.kind === kind);

test('card testing opens one attack, which takes in the tries before it and spares other customers', async () => {
  const own = await regular();
  for (let each = 0; each < 40; each++)
    await order({ amount: 3000 + 300 * each }, 'succeeded', daysAgo(5) + (each * DAY_MS) / 10);
  const tries = [];
  for (let each = 0; each < 30; each++) tries.push(await order({ amount: 100 + 5 * (each % 7) }, 'failed'));
  await reviewAttacks();

  const [attack, ...others] = await liveAttacks();
  expect([attack.kind, others]).toEqual(['card_testing', []]);
  expect(tries.slice(15).map((made) => made.case?.verification)).toEqual(Array(15).fill('review'));
  expect(await db().check.count({ where: { attackId: attack.id } })).toBe(30);
  const spared = [await order({ ...own, amount: 110 }), await order({ amount: 6000 })];
  expect(spared.map((made) => [isHeld(made), made.attackId])).toEqual(Array(2).fill([false, null]));
});

test('an instance that has just started takes over the attack in progress', async () => {
  const watch = new AttackWatch('live');
  const [attack] = await ofKind('card_testing');
  watch.adopt([attackRecord(attack)]);
  const fit = watch.fit({ action: 'checkout' }, { returning: false, amount: 1.1 }, {}, Date.now());
  expect(fit.attack.id).toBe(attack.id);
});

test('the same attack, opened by another instance, is stored once', async () => {
  const [attack] = await ofKind('card_testing');
  const twin = { ...attackRecord(attack), id: crypto.randomUUID() };
  const made = await order({ amount: 9000 });
  await db().$transaction((tx) => saveAttacks(tx, [{ attack: twin, earlier: [made.id] }]));
  expect(await ofKind('card_testing')).toHaveLength(1);
  expect((await db().check.findUnique({ where: { id: made.id } })).attackId).toBe(attack.id);
});

test('during credential stuffing, a password that works needs a code, and the owner does not', async () => {
  const own = await regular();
  for (let each = 0; each < 30; each++) await login({}, 'failed');
  const thief = await check({ action: 'login', email: own.email });
  expect([thief.facts.attack, thief.case.verification]).toEqual(['credential_stuffing', 'email']);
  expect(isHeld(await check({ ...own, action: 'login' }))).toBe(false);
});

test('nor does an owner who cleared their cookies, with their usual provider and browser', async () => {
  const { email } = await regular({ userAgent: BROWSER });
  const tryWith = (input) => check({ action: 'login', email, deviceId: randomUUID(), ...input });
  expect(isHeld(await tryWith({ userAgent: BROWSER }))).toBe(false);
  for (const userAgent of [BROWSER.replace('140', '139'), undefined])
    expect((await tryWith({ userAgent })).facts.attack).toBe('credential_stuffing');
  expect((await tryWith({ userAgent: BROWSER, ip: AT_AND_T })).facts.returning).toBe(false);
});

test('a name that was erased from a farm in progress stays erased', async () => {
  const signUp = (number) => check({ email: `mona.reyes${number}@gmail.com` });
  for (let each = 0; each < 12; each++) await signUp(each + 100);
  await reviewAttacks();
  const [farm] = await ofKind('signup_farm');
  expect(JSON.stringify(farm.patterns)).toContain('monareyes');
  await erasePerson({ email: 'mona.reyes100@gmail.com' }, 'ada');
  await db().$transaction((tx) => saveAttacks(tx, [{ attack: attackRecord(farm), earlier: [] }]));
  expect(JSON.stringify((await ofKind('signup_farm'))[0].patterns)).not.toContain('monareyes');
});

test('every attack ends once its traffic has stopped', async () => {
  await reviewAttacks(Date.now() + 9 * HOUR_MS);
  expect((await liveAttacks()).map(({ endedAt }) => endedAt !== null)).toEqual([true, true, true]);
});
