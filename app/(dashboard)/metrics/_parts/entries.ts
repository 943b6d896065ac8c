import { formatNumber } from '@/components/ui/format';
import type { CheckFilter } from '@/lib/checks/queries';
import { countOf, groupBy } from '@/lib/metrics/cell';
import type { RateName, Rates } from '@/lib/metrics/rates';
import type { KeyedCell } from '@/lib/metrics/tally';
import type { Entry } from './figures-table';
import type { View } from './view';
import { bestValue, bounds, headline, RATES } from './wording';

/** The cells of each key, the key with the most checks first. */
export function largestFirst(cells: KeyedCell[]): { key: string; cells: KeyedCell[]; count: number }[] {
  return [...groupBy(cells, ({ key }) => key)]
    .map(([key, own]) => ({ key, cells: own, count: countOf(own) }))
    .sort((a, b) => b.count - a.count || a.key.localeCompare(b.key));
}

export function rateEntry(view: View, rates: Rates, name: RateName, slice: CheckFilter): Entry {
  const figure = rates[name];
  if (figure.value === null) return { text: '–', note: 'no data' };
  const size = `n = ${formatNumber(figure.n)}`;
  return {
    text: headline(figure),
    note: bestValue(figure) === null ? `${size}, most unknown` : `${bounds(figure)}, ${size}`,
    href: view.log({ ...RATES[name].filter, ...slice }),
  };
}
