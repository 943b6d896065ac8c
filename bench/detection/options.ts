import { OperatorError } from '@/lib/platform/runtime/operator-error';
import type { Run } from './play';
import { SCENARIOS } from './scenarios/registry';
import { ORDINARY } from './tally';
import { SIZES, type Size } from './world/shop';

/** Tune on the first, and report on the second. */
const NAMED_SEEDS = new Map([
  ['tune', '1-20'],
  ['report', '4001-4020'],
]);
const MOST_SEEDS = 1000;
const QUICK_SEEDS = 3;
/** A large shop takes minutes to play, so only one is drawn for this many seeds. */
const SEEDS_PER_LARGE_SHOP = 7;

export const FLAGS = {
  seeds: { type: 'string' },
  size: { type: 'string' },
  scenario: { type: 'string' },
  quick: { type: 'boolean' },
  explain: { type: 'boolean' },
  'with-feeds': { type: 'boolean' },
} as const;

export const FLAGS_USAGE = `  --seeds tune|report|N-M  the shops to draw; report if absent
  --size ${SIZES.join('|')}    one size of shop, in checks a day
  --scenario <id>[,<id>]   only these, among ordinary traffic
  --quick                  ${QUICK_SEEDS} usual shops
  --explain                the signals behind misses and false positives
  --with-feeds             score with the feeds folder, not the built-in tables alone`;

export interface Flags {
  seeds?: string;
  size?: string;
  scenario?: string;
  quick?: boolean;
  explain?: boolean;
  'with-feeds'?: boolean;
}

function seedsOf(text: string): number[] {
  const [, from, until = from] = /^(\d{1,9})(?:-(\d{1,9}))?$/.exec(NAMED_SEEDS.get(text) ?? text) ?? [];
  const length = Number(until) - Number(from) + 1;
  if (length >= 1 && length <= MOST_SEEDS) return Array.from({ length }, (_, index) => Number(from) + index);
  throw new OperatorError(
    `--seeds takes tune, report, or up to ${MOST_SEEDS} seeds such as 40-59, not "${text}".`,
  );
}

function oneOf<Value extends string>(flag: string, text: string, values: readonly Value[]): Value {
  const value = values.find((each) => each === text);
  if (value) return value;
  throw new OperatorError(`There is no ${flag} "${text}". Choose from: ${values.join(', ')}.`);
}

/** @throws OperatorError that names the bad flag */
export function runsOf(flags: Flags): Run[] {
  const seeds = seedsOf(flags.seeds ?? 'report').slice(0, flags.quick ? QUICK_SEEDS : undefined);
  const ids = [ORDINARY, ...SCENARIOS.map(({ id }) => id)];
  const scenarios = flags.scenario?.split(',').map((id) => oneOf('scenario', id, ids));
  const all: readonly Size[] = flags.quick ? ['usual'] : SIZES;
  return (flags.size === undefined ? all : [oneOf('size', flags.size, SIZES)]).map((size) => ({
    size,
    seeds: size === '30000' ? seeds.slice(0, Math.ceil(seeds.length / SEEDS_PER_LARGE_SHOP)) : seeds,
    scenarios,
  }));
}
