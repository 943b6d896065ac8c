'use server';

import { refresh } from 'next/cache';
import { z } from 'zod';
import { staffAction } from '@/lib/auth/action';
import { canChangeSettings } from '@/lib/auth/permissions';
import { firstStepsHidden } from '@/lib/demo/first-steps';
import type { ActionResult } from '@/lib/http/action-result';

export async function hideFirstStepsAction(input: unknown): Promise<ActionResult<void>> {
  return staffAction(canChangeSettings, z.object({}), input, async (_, user) => {
    await firstStepsHidden.set(true, user.email);
    refresh();
  });
}
