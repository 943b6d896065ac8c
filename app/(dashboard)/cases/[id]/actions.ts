'use server';

import { refresh } from 'next/cache';
import { z } from 'zod';
import { staffAction } from '@/lib/auth/action';
import { canDecideCases } from '@/lib/auth/permissions';
import type { ActionResult } from '@/lib/http/action-result';
import { caseDecisionSchema, decideCase } from '@/lib/review/decide';

export async function decideAction(input: unknown): Promise<ActionResult> {
  return staffAction(
    canDecideCases,
    caseDecisionSchema.extend({ id: z.uuid() }),
    input,
    async ({ id, ...decision }, user) => {
      await decideCase(id, decision, user.email);
      refresh();
    },
  );
}
