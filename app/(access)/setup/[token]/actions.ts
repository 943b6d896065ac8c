'use server';

import { redirect } from 'next/navigation';
import { publicAction } from '@/lib/auth/action';
import { createFirstAdmin, firstAdminSchema } from '@/lib/auth/first-admin';
import { afterFirstStep } from '@/lib/auth/sign-in';
import type { ActionResult } from '@/lib/http/action-result';

export async function createFirstAdminAction(input: unknown): Promise<ActionResult> {
  return publicAction(firstAdminSchema, input, async (admin) => {
    redirect(await afterFirstStep(await createFirstAdmin(admin)));
  });
}
