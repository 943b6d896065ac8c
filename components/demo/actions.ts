'use server';

import { refresh } from 'next/cache';
import { z } from 'zod';
import { staffAction } from '@/lib/auth/action';
import { canChangeSettings } from '@/lib/auth/permissions';
import { runInBackground } from '@/lib/demo/background';
import { claimLoad, claimRemoval } from '@/lib/demo/claim';
import { demoOptionsSchema } from '@/lib/demo/options';
import type { ActionResult } from '@/lib/http/action-result';

export async function loadDemoAction(input: unknown): Promise<ActionResult<void>> {
  return staffAction(canChangeSettings, demoOptionsSchema, input, async (options) => {
    runInBackground(await claimLoad(options));
    refresh();
  });
}

export async function removeDemoAction(input: unknown): Promise<ActionResult<void>> {
  return staffAction(canChangeSettings, z.object({}), input, async () => {
    runInBackground(await claimRemoval());
    refresh();
  });
}
