import type { Policy } from '@/lib/engine/policy';
import { DAY_MS } from '@/lib/platform/runtime/durations';
import { countOf } from '@/lib/review/rollups/cell';
import { type KeyedCell, tally } from '@/lib/review/rollups/tally';
import { challengeOutcomesOf, type MeasuredOutcomes } from '@/lib/tuning/metrics/challenge-outcomes';
import { costModel } from '@/lib/tuning/metrics/costs';
import type { Selection } from './columns/selection';
import type { Prices } from './impact/moves';
import { replayableCells } from './replayable';

/** The checks that someone chose to tune against. */
export interface Sample {
  /** Null is all of them. */
  days: number | null;
  simulated: boolean;
}

export interface Traffic {
  selection: Selection;
  total: number;
  prices: Prices & { outcomes: Record<string, MeasuredOutcomes> };
  /** By action. */
  cells: KeyedCell[];
}

export function startOf(days: number | null): Date | undefined {
  return days === null ? undefined : new Date(Date.now() - days * DAY_MS);
}

/** The action whose settings score this one under any of the policies. */
export function settingsName(action: string, policies: Policy[]): string {
  return policies.some(({ actions }) => Object.hasOwn(actions, action)) ? action : 'signup';
}

/** How many checks there are to replay, and what their decisions cost. */
export async function trafficSince(
  from: Date | undefined,
  simulated: boolean,
  policies: Policy[],
): Promise<Traffic> {
  const cells = (await replayableCells(from, simulated)).filter(({ counted }) => counted);
  const model = costModel.get();
  const outcomes = Object.fromEntries(
    policies
      .flatMap(({ actions }) => Object.keys(actions))
      .map((name) => [
        name,
        challengeOutcomesOf(
          cells.filter(({ key }) => settingsName(key, policies) === name),
          model,
        ),
      ]),
  ) as Traffic['prices']['outcomes'];
  return {
    selection: { simulated, from: from?.toISOString() },
    total: countOf(cells),
    prices: { model, outcomes },
    cells,
  };
}

/** With fewer real checks than this, simulated ones make the better first view. */
const ENOUGH_REAL = 100;

export interface Seen {
  checks: number;
  actions: string[];
  hasSimulated: boolean;
  preferSimulated: boolean;
  /** The actions that have simulated checks, and no real one. */
  onlySimulated: string[];
}

export async function trafficSeen(): Promise<Seen> {
  const cells = (await tally({}, 'action')).filter(({ counted }) => counted);
  const hasSimulated = cells.some(({ simulated }) => simulated);
  const actions = [...new Set(cells.map(({ key }) => key))].sort();
  return {
    checks: countOf(cells),
    actions,
    onlySimulated: actions.filter((action) =>
      cells.every(({ key, simulated }) => key !== action || simulated),
    ),
    hasSimulated,
    preferSimulated: hasSimulated && countOf(cells.filter(({ simulated }) => !simulated)) < ENOUGH_REAL,
  };
}
