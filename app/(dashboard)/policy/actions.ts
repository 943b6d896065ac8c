'use server';

import { refresh } from 'next/cache';
import { staffAction } from '@/lib/auth/action';
import { canPublishPolicy } from '@/lib/auth/permissions';
import type { ActionResult } from '@/lib/http/action-result';
import { limitsFormSchema, publishLimits } from '@/lib/policy/limits-form';

export async function publishLimitsAction(input: unknown): Promise<ActionResult<number>> {
  return staffAction(canPublishPolicy, limitsFormSchema, input, async (form, user) => {
    const version = await publishLimits(form, user.email);
    refresh();
    return version;
  });
}
