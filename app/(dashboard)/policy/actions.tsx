'use server';

import { z } from 'zod';
import { NetworkCard } from '@/components/check/network-card';
import type { Tried } from '@/components/policy/studio/try-panel';
import { staffAction } from '@/lib/auth/action';
import { canView } from '@/lib/auth/permissions';
import { assess } from '@/lib/checks/assess';
import { checkInputSchema } from '@/lib/checks/input';
import type { ActionResult } from '@/lib/http/action-result';
import { optional } from '@/lib/http/fields';
import { minorDigits } from '@/lib/money/currency';
import { exchangeRates } from '@/lib/money/rates';

const AMOUNT_ERROR = 'must be a number from 0 to 1,000,000,000';

const trial = checkInputSchema.pick({ action: true, ip: true, email: true, billingCountry: true }).extend({
  /** In major units of the base currency. */
  amount: optional(z.coerce.number(AMOUNT_ERROR).min(0, AMOUNT_ERROR).max(1_000_000_000, AMOUNT_ERROR)),
});

export async function tryRequestAction(input: unknown): Promise<ActionResult<Tried>> {
  return staffAction(canView, trial, input, async ({ amount, ...fields }) => {
    const minor = amount && Math.round(amount * 10 ** minorDigits(exchangeRates.get().base));
    const { check } = await assess({ ...fields, amount: minor }, { source: 'api', dryRun: true });
    return { facts: check.facts, unavailable: check.unavailable, network: <NetworkCard check={check} /> };
  });
}
