import { beforeAll, expect, test } from 'vitest';
import { seedChecks } from '@/bench/seed-checks';
import { labelCheck } from '@/lib/checks/labels';
import { db } from '@/lib/db/client';
import { decideCase } from '@/lib/review/decide';
import { DAY_MS, HOUR_MS } from '@/lib/runtime/durations';
import { check } from '@/testing/checks';
import { hostingAddress } from '@/testing/customers';
import { withServices } from '@/testing/services';
import { countOf, total } from './cell';
import { refreshRollups, sealRollups } from './rollups';
import { tally } from './tally';

withServices();
beforeAll(() => seedChecks(process.env.DATABASE_URL, { count: 4000, days: 6 }));

const ago = (days) => new Date(Date.now() - days * DAY_MS);
const RAGGED = { from: ago(4.37), to: ago(0.61) };
const GROUPINGS = ['all', 'action', 'networkClass', 'country', 'asn', 'signal', 'rule'];

async function everyTally(scope) {
  const all = await Promise.all(GROUPINGS.map((by) => tally(scope, by)));
  return all.map((cells) =>
    cells.map((cell) => JSON.stringify({ ...cell, amount: cell.amount.toFixed(2) })).sort(),
  );
}

/** Reads with every hour marked stale, so from the log alone. */
async function fromTheLog(scope) {
  await db().$executeRaw`UPDATE "Check" SET label = label`;
  return everyTally(scope);
}

test('rollups give what the log gives, for any bounds, and two refreshes at once count nothing twice', async () => {
  for (const scope of [{}, RAGGED, { ...RAGGED, action: 'checkout' }]) {
    const raw = await fromTheLog(scope);
    await Promise.all([refreshRollups(), refreshRollups()]);
    expect(await db().staleHour.count({ where: { at: { lt: ago(1) } } })).toBe(0);
    expect(await everyTally(scope)).toEqual(raw);
    const where = { action: scope.action, createdAt: { gte: scope.from, lt: scope.to } };
    expect(countOf(await tally(scope, 'asn'))).toBe(await db().check.count({ where }));
  }
});

test('a late check, its case, a label and a deletion each show in the next read', async () => {
  const scope = { action: 'late' };
  const expectNow = async (cells) => {
    for (const by of ['all', 'country']) expect(await tally(scope, by)).toMatchObject(cells);
    await refreshRollups();
    for (const by of ['all', 'country']) expect(await tally(scope, by)).toMatchObject(cells);
  };
  const late = await check({ ...scope, ip: hostingAddress() }, { at: ago(3).getTime() });
  await expectNow([{ truth: 'unknown', hold: 'open' }]);
  await db().case.update({ where: { id: late.case.id }, data: { status: 'verified', outcome: 'released' } });
  await expectNow([{ truth: 'presumed', hold: 'passed' }]);
  await db().case.update({ where: { id: late.case.id }, data: { status: 'open', outcome: null } });
  await decideCase(late.case.id, { decision: 'approve' }, 'test');
  await expectNow([{ truth: 'legit', reviews: 1 }]);
  await labelCheck({ checkId: late.id, value: 'fraud', source: 'dispute', actor: 'test' });
  await expectNow([{ truth: 'fraud', through: true }]);
  await db().check.delete({ where: { id: late.id } });
  await expectNow([]);
});

test('periods split the checks at their starts', async () => {
  const starts = [5, 3, 1].map((days) => new Date(Math.floor(ago(days).getTime() / HOUR_MS) * HOUR_MS));
  const cells = await tally({ from: starts[0] }, { starts });
  for (const [index, gte] of starts.entries()) {
    const expected = await db().check.count({ where: { createdAt: { gte, lt: starts[index + 1] } } });
    expect(countOf(cells, ({ key }) => key === String(index))).toBe(expected);
  }
});

test('sealed rollups outlive their checks', async () => {
  const counted = await everyTally({});
  const before = await sealRollups(ago(2));
  const { count } = await db().check.deleteMany({ where: { createdAt: { lt: before } } });
  expect(count).toBeGreaterThan(1000);
  await refreshRollups();
  expect(await everyTally({})).toEqual(counted);
  expect(total(await tally({}), (cell) => cell.count)).toBe(4000);
});
