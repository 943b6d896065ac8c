import { actionPolicy, type Policy } from '@/lib/engine/policy';
import { db } from '@/lib/platform/db/client';
import { DAY_MS, MINUTE_MS } from '@/lib/platform/runtime/durations';
import { countOf } from '@/lib/review/rollups/cell';
import { livePolicy } from '@/lib/scoring/policy/versions';
import type { MeasuredOutcomes } from '@/lib/tuning/metrics/challenge-outcomes';
import type { Selection } from './columns/selection';
import type { Pricing } from './impact/compare';
import { pack } from './impact/packed';
import { conditionKeys } from './impact/patterns';
import { findPatterns } from './replay/grouping';
import { requestDigest, startReplay } from './replay/jobs';
import { type Sample, settingsName, startOf, trafficSince } from './traffic';

export interface Ask extends Sample {
  policy: Policy;
  action: string;
}

interface ActionTraffic {
  selection: Selection;
  total: number;
  pricing: Pricing & { outcomes: MeasuredOutcomes };
  /** Cases a day that the other actions open, out of the same team's capacity. */
  otherCases: number;
}

export type PatternsAnswer = Pick<ActionTraffic, 'pricing' | 'otherCases'> & {
  conditions: string[];
  asOf: Date;
} & ({ packed: string; replayId?: undefined } | { packed?: undefined; replayId: string });

/** This many take a few milliseconds, which is less than starting a process. */
export const FEW_CHECKS = 1000;
const REUSE_MS = 5 * MINUTE_MS;
/** The others' load is today's, so it comes from recent days whatever the period. */
const RECENT_DAYS = 7;

export async function actionTraffic({ policy, action, days, simulated }: Ask): Promise<ActionTraffic> {
  const policies = [livePolicy().policy, policy];
  const name = settingsName(action, policies);
  const isOwn = ({ key }: { key: string }): boolean => settingsName(key, policies) === name;
  const [{ selection, prices, cells }, recent] = await Promise.all([
    trafficSince(startOf(days), simulated, policies),
    trafficSince(startOf(RECENT_DAYS), simulated, policies),
  ]);
  const own = cells.filter(isOwn);
  const first = await db().check.findFirst({ orderBy: { createdAt: 'asc' }, select: { createdAt: true } });
  const age = first ? (Date.now() - first.createdAt.getTime()) / DAY_MS : 0;
  return {
    selection: { ...selection, actions: [...new Set(own.map(({ key }) => key))].sort() },
    total: countOf(own),
    pricing: { model: prices.model, outcomes: prices.outcomes[name] as MeasuredOutcomes },
    otherCases:
      countOf(recent.cells.filter((cell) => !isOwn(cell) && cell.hold !== 'none')) /
      Math.max(1, Math.min(RECENT_DAYS, age)),
  };
}

/**
 * Groups an action's checks for the sliders: at once when they are few, else by a replay to wait for.
 * @param fresh never use an earlier answer
 */
export async function requestPatterns(
  ask: Ask,
  author: string,
  fresh: boolean = false,
): Promise<PatternsAnswer> {
  const { selection, total, ...context } = await actionTraffic(ask);
  const [live, draft] = [actionPolicy(livePolicy().policy, ask.action), actionPolicy(ask.policy, ask.action)];
  const conditions = conditionKeys(live, draft);
  const request = { selection, conditions, draft, live };
  const answer = { ...context, conditions, asOf: new Date() };
  if (total === 0) return { ...answer, packed: pack({ patterns: [], days: 1 }) };
  if (total <= FEW_CHECKS)
    return { ...answer, packed: pack(await findPatterns(request, total, { batchSize: 100 })) };

  const recent = await db().replay.findFirst({
    where: {
      kind: 'patterns',
      digest: requestDigest(request),
      createdAt: { gt: new Date(Date.now() - REUSE_MS) },
      total: { gte: Math.floor(total * 0.99), lte: Math.ceil(total * 1.01) },
      OR: [{ status: 'done' }, { status: 'running', author }],
    },
    orderBy: { createdAt: 'desc' },
    select: { id: true, createdAt: true },
  });
  if (recent && !fresh) return { ...answer, asOf: recent.createdAt, replayId: recent.id };
  return { ...answer, replayId: await startReplay('patterns', request, total, author) };
}
