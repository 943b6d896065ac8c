'use server';

import { refresh } from 'next/cache';
import { z } from 'zod';
import { staffAction } from '@/lib/auth/action';
import { canChangeSettings } from '@/lib/auth/permissions';
import type { ActionResult } from '@/lib/http/action-result';
import { importOptionsSchema } from '@/lib/imports/options';
import { discardImport, startImport, stopImport } from '@/lib/imports/records';

const target = z.object({ id: z.uuid() });

export async function startImportAction(input: unknown): Promise<ActionResult<void>> {
  return staffAction(
    canChangeSettings,
    target.extend({ options: importOptionsSchema }),
    input,
    async ({ id, options }, user) => {
      await startImport(id, options, user.email);
      refresh();
    },
  );
}

export async function stopImportAction(input: unknown): Promise<ActionResult<void>> {
  return staffAction(canChangeSettings, target, input, async ({ id }) => {
    await stopImport(id);
    refresh();
  });
}

export async function discardImportAction(input: unknown): Promise<ActionResult<void>> {
  return staffAction(canChangeSettings, target, input, ({ id }) => discardImport(id));
}
