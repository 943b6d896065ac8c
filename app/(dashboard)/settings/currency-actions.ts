'use server';

import { refresh } from 'next/cache';
import { staffAction } from '@/lib/auth/action';
import { canChangeSettings } from '@/lib/auth/permissions';
import type { ActionResult } from '@/lib/http/action-result';
import { ratesFormSchema, saveRates } from '@/lib/money/rates-form';

export async function saveRatesAction(input: unknown): Promise<ActionResult<void>> {
  return staffAction(canChangeSettings, ratesFormSchema, input, async (form, user) => {
    await saveRates(form, user.email);
    refresh();
  });
}
