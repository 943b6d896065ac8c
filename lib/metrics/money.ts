import type { Cell } from './cell';
import { type CostModel, fraudCost, lostCustomerCost } from './cost-model';
import { fraudShareOf, strataOf } from './strata';

/** In major units of the base currency. `value` leaves out the unknown checks, and `high` counts them all. */
export interface Sum {
  value: number;
  high: number;
}

export const LOSSES = ['fraudThrough', 'goodBlocked', 'goodGaveUp', 'reviews'] as const;

/** `lost` is the sum of the losses, and `saved` what the fraud that was stopped would have cost. */
export type Money = Record<(typeof LOSSES)[number] | 'lost' | 'saved', Sum>;

/** A check that is still held has neither cost nor saved anything yet. */
export function moneyOf(cells: readonly Cell[], model: CostModel): Money {
  const names = [...LOSSES, 'lost', 'saved'];
  const money = Object.fromEntries(names.map((name) => [name, { value: 0, high: 0 }])) as Money;
  const add = (name: keyof Money, cost: number, share: number | null): void => {
    for (const sum of name === 'saved' ? [money.saved] : [money[name], money.lost]) {
      sum.value += cost * (share ?? 0);
      sum.high += cost * (share ?? 1);
    }
  };
  for (const stratum of strataOf(cells)) {
    for (const cell of stratum.cells) {
      const fraud = fraudShareOf(stratum, cell);
      add('reviews', cell.reviews * model.review, 1);
      if (cell.through) add('fraudThrough', fraudCost(model, cell), fraud);
      else if (cell.hold !== 'open') {
        add('saved', fraudCost(model, cell), fraud);
        const loss = cell.enforced === 'block' ? 'goodBlocked' : 'goodGaveUp';
        add(loss, lostCustomerCost(model, cell), fraud === null ? null : 1 - fraud);
      }
    }
  }
  return money;
}
