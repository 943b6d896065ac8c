'use server';

import { redirect } from 'next/navigation';
import { publicAction } from '@/lib/auth/action';
import { createFirstAdmin, firstAdminSchema } from '@/lib/auth/first-admin';
import { signIn } from '@/lib/auth/next-auth';
import type { ActionResult } from '@/lib/http/action-result';

export async function createFirstAdminAction(input: unknown): Promise<ActionResult> {
  return publicAction(firstAdminSchema, input, async (admin) => {
    await createFirstAdmin(admin);
    await signIn('credentials', { email: admin.email, password: admin.password, redirect: false });
    redirect('/');
  });
}
