'use server';

import { redirect } from 'next/navigation';
import { z } from 'zod';
import { publicAction } from '@/lib/auth/action';
import { afterFirstStep } from '@/lib/auth/sign-in';
import type { ActionResult } from '@/lib/http/action-result';
import { staffFields } from '@/lib/team/fields';
import { resetPassword } from '@/lib/team/password-reset';

const schema = z.object(staffFields).pick({ token: true, password: true });

export async function resetStaffPasswordAction(input: unknown): Promise<ActionResult> {
  return publicAction(schema, input, async ({ token, password }) => {
    redirect(await afterFirstStep(await resetPassword(token, password)));
  });
}
