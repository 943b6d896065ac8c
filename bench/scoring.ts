import { isFlagged } from '@/lib/engine/core/decision';
import type { CheckInput } from '@/lib/engine/core/fields';
import type { Past } from '@/lib/engine/core/past';
import { evaluate } from '@/lib/engine/evaluate';
import { db } from '@/lib/platform/db/client';
import { reloadChanged } from '@/lib/platform/db/live';
import { DAY_MS } from '@/lib/platform/runtime/durations';
import { intel } from '@/lib/scoring/intel/service';
import { gatherFacts } from '@/lib/scoring/pipeline/gather';
import { livePolicy } from '@/lib/scoring/policy/versions';
import { openDatabase } from '../cli/database';
import { type Figure, quantile } from './benchmark';
import { copyFeeds, enableEveryFeed } from './feeds';
import { listEntries, traffic } from './scoring-traffic';
import { withManySignals } from './wide-facts';

const WARM_UP = 20_000;
const CHECKS = 200_000;
/** These come last, under a policy of the size that learning makes. */
const LEARNED_CHECKS = 50_000;
/** The checks then span about two and a half days, so the hour and day windows slide. */
const GAP_MS = 1000;

/** Half the buyers have paid for three orders on their device. Each check's marks are ready, as Postgres hands them over. */
function pastOf({ action, accountId, deviceId: device }: CheckInput, index: number, at: number): Past {
  if (action === 'signup' || index % 4 === 1) return {};
  const paid = [10, 40, 70].map((days) => {
    const then = at - days * DAY_MS;
    return {
      checkId: String(days),
      at: then,
      checkedAt: then,
      proven: true,
      accountId,
      device,
      country: 'US',
      amount: days,
    };
  });
  return { paid, firstPaid: paid.slice(-1), ownDevice: paid.slice(-1) };
}

async function timeChecks(inputs: CheckInput[]): Promise<Figure[]> {
  const micros = new Float64Array(inputs.length);
  const { policy } = livePolicy();
  const actions = Object.entries(policy.actions).map(([name, settings]) => [name, withManySignals(settings)]);
  const learned = { ...policy, actions: Object.fromEntries(actions) };
  const firstAt = Date.now() - inputs.length * GAP_MS;
  let flagged = 0;
  let cpu = process.cpuUsage();
  for (const [index, input] of inputs.entries()) {
    if (index === WARM_UP) [cpu, flagged] = [process.cpuUsage(), 0];
    const at = firstAt + index * GAP_MS;
    const past = pastOf(input, index, at);
    const history = { read: (): Past => past };
    const started = performance.now();
    const { facts } = await gatherFacts(input, { at, source: 'api', history });
    const isLearned = index >= WARM_UP + CHECKS;
    const { decision } = evaluate(isLearned ? learned : policy, input.action, facts);
    micros[index] = (performance.now() - started) * 1000;
    if (isFlagged(decision) && !isLearned) flagged++;
  }
  const { user, system } = process.cpuUsage(cpu);
  const measured = micros.subarray(WARM_UP, WARM_UP + CHECKS);
  const ipv6 = measured.filter((_, index) => inputs[WARM_UP + index]?.ip.includes(':'));
  return [
    { name: 'facts and score, median', value: quantile(measured, 0.5), unit: 'µs', atMost: 40 },
    {
      name: 'the same, with 40 more signals',
      value: quantile(micros.subarray(WARM_UP + CHECKS), 0.5),
      unit: 'µs',
      atMost: 40,
    },
    { name: 'median for IPv6', value: quantile(ipv6, 0.5), unit: 'µs' },
    { name: '99th percentile', value: quantile(measured, 0.99), unit: 'µs' },
    {
      name: 'mean CPU time, with garbage collection',
      value: (user + system) / (CHECKS + LEARNED_CHECKS),
      unit: 'µs',
    },
    { name: 'challenged or blocked', value: (100 * flagged) / CHECKS, unit: '%' },
  ];
}

/** All local facts plus scoring, by the code that live checks use. The database only supplies the policy and lists. */
export async function measureScoring(scratch: string): Promise<Figure[]> {
  process.env.GATEHOUSE_FEEDS = await copyFeeds(scratch);
  await intel().load();
  const feeds = await enableEveryFeed(intel());
  const { release } = await openDatabase();
  try {
    await db().listEntry.createMany({ data: listEntries(), skipDuplicates: true });
    await reloadChanged();
  } finally {
    await db().$disconnect();
    await release();
  }
  return [
    { name: 'feeds loaded', value: feeds, unit: '' },
    ...(await timeChecks(traffic(WARM_UP + CHECKS + LEARNED_CHECKS))),
  ];
}
