'use server';

import { refresh } from 'next/cache';
import { staffAction } from '@/lib/auth/action';
import { canChangeSettings } from '@/lib/auth/permissions';
import type { ActionResult } from '@/lib/http/action-result';
import { costModel } from '@/lib/metrics/costs';
import { storedMeasurement } from '@/lib/metrics/measurement';
import { costsFormSchema, measurementFormSchema } from '@/lib/metrics/settings-forms';

export async function saveMeasurementAction(input: unknown): Promise<ActionResult<void>> {
  return staffAction(canChangeSettings, measurementFormSchema, input, async (chosen, user) => {
    await storedMeasurement.set(chosen, user.email);
    refresh();
  });
}

export async function saveCostsAction(input: unknown): Promise<ActionResult<void>> {
  return staffAction(canChangeSettings, costsFormSchema, input, async (model, user) => {
    await costModel.set(model, user.email);
    refresh();
  });
}
