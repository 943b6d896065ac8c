'use server';

import { refresh } from 'next/cache';
import { z } from 'zod';
import { staffAction } from '@/lib/auth/action';
import { canEditLists } from '@/lib/auth/permissions';
import type { ActionResult } from '@/lib/http/action-result';
import { optional, wholeNumber } from '@/lib/http/fields';
import { addEntry, entryTargetSchema, newEntrySchema, removeEntry } from '@/lib/lists/entries';
import { type Preview, previewEntry } from '@/lib/lists/preview';
import { DAY_MS } from '@/lib/runtime/durations';

export async function previewEntryAction(input: unknown): Promise<ActionResult<Preview>> {
  return staffAction(canEditLists, entryTargetSchema, input, previewEntry);
}

export async function addEntryAction(input: unknown): Promise<ActionResult> {
  return staffAction(
    canEditLists,
    newEntrySchema.extend({ days: optional(wholeNumber(1, 3650)) }),
    input,
    async ({ days, ...entry }, user) => {
      await addEntry(
        { ...entry, expiresAt: days ? new Date(Date.now() + days * DAY_MS).toISOString() : undefined },
        user.email,
      );
      refresh();
    },
  );
}

export async function removeEntryAction(input: unknown): Promise<ActionResult> {
  return staffAction(canEditLists, z.object({ id: z.string() }), input, async ({ id }, user) => {
    await removeEntry(id, user.email);
    refresh();
  });
}
