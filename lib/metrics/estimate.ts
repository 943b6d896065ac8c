import { countOf, total } from './cell';
import type { Side, Stratum } from './strata';
import { type Rate, wilson } from './wilson';

type Kind = 'fraud' | 'legit';
type Includes = (side: Side, kind: Kind) => boolean;

/** Which checks a rate divides by, and which of those it counts. */
export interface Ratio {
  of: Includes;
  hits: Includes;
}

export interface Estimate extends Rate {
  /** `counted` from labels and the presumption, `sampled` with a random sample's help, `range` with unknowns left. */
  method: 'counted' | 'sampled' | 'range';
  /** How many randomly drawn checks it rests on. */
  sample: number;
  /** Flagged checks that could move it, and that nothing speaks for. They are left out of `value`. */
  unknown: number;
  /** From "every unknown is fraud" to "every unknown is legitimate", lowest first, with no sampling error. */
  range: { low: number; high: number } | null;
}

/** What the unknown checks of each side are taken to be. */
type Guess = Partial<Record<Side, Kind>>;

const KINDS: Kind[] = ['fraud', 'legit'];
const EXTREMES: Guess[] = KINDS.flatMap((challenge) => KINDS.map((block) => ({ challenge, block })));

function sums(strata: Stratum[], { of, hits }: Ratio, guess: Guess): { hits: number; of: number } {
  const sum = (includes: Includes): number =>
    total(strata, (stratum) =>
      total(KINDS, (kind) => {
        if (!includes(stratum.side, kind)) return 0;
        return stratum[kind] + (guess[stratum.side] === kind ? stratum.unknown : 0);
      }),
    );
  return { hits: sum((side, kind) => of(side, kind) && hits(side, kind)), of: sum(of) };
}

/**
 * Moves each sample to the ends of its own interval, and adds the effects on the rate in quadrature (the method of
 * variance estimates recovery). With no sample, only Wilson's interval is left.
 */
function interval(strata: Stratum[], ratio: Ratio, guess: Guess, withWilson: boolean): Rate {
  const { hits, of } = sums(strata, ratio, guess);
  const plain = wilson(hits, of);
  const { value } = plain;
  if (value === null) return plain;
  const moves = strata.flatMap((stratum, index) =>
    stratum.reach.filter(Boolean).map((shift) => {
      const shifted = { ...stratum, fraud: stratum.fraud + shift, legit: stratum.legit - shift };
      const moved = sums(strata.with(index, shifted), ratio, guess);
      return moved.of > 0 ? moved.hits / moved.of - value : 0;
    }),
  );
  if (withWilson && !moves.some(Boolean)) return plain;
  if (withWilson) moves.push((plain.low ?? value) - value, (plain.high ?? value) - value);
  return {
    ...plain,
    low: Math.max(0, value - Math.hypot(...moves.filter((move) => move < 0))),
    high: Math.min(1, value + Math.hypot(...moves.filter((move) => move > 0))),
  };
}

export function estimate(strata: Stratum[], ratio: Ratio): Estimate {
  const involved = strata.filter(({ side }) => KINDS.some((kind) => ratio.of(side, kind)));
  const unknown = total(involved, (stratum) => stratum.unknown);
  const known = interval(involved, ratio, {}, true);
  const n = total(involved, ({ side, cells }) =>
    countOf(
      cells,
      ({ truth }) => truth !== 'unknown' && ratio.of(side, truth === 'fraud' ? 'fraud' : 'legit'),
    ),
  );
  const sample = total(involved, ({ estimated }) => estimated?.sample ?? 0);
  if (unknown === 0)
    return { ...known, n, method: sample > 0 ? 'sampled' : 'counted', sample, unknown, range: null };

  const extremes = EXTREMES.map((guess) => interval(involved, ratio, guess, false));
  const figures = (rates: Rate[], name: 'value' | 'low' | 'high'): number[] =>
    rates.flatMap((rate) => rate[name] ?? []);
  const values = figures(extremes, 'value');
  return {
    value: known.value,
    // Never narrower than the known checks' own interval, or one unknown would make three labels look certain.
    low: known.value === null ? 0 : Math.min(...figures([known, ...extremes], 'low')),
    high: known.value === null ? 1 : Math.max(...figures([known, ...extremes], 'high')),
    n,
    method: 'range',
    sample,
    unknown,
    range: { low: Math.min(...values), high: Math.max(...values) },
  };
}
