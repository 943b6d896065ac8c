'use server';

import { redirect } from 'next/navigation';
import { AuthError } from 'next-auth';
import { z } from 'zod';
import { publicAction } from '@/lib/auth/action';
import { signIn, signOut } from '@/lib/auth/next-auth';
import type { ActionResult } from '@/lib/http/action-result';
import { Refusal } from '@/lib/http/refusal';

export async function signInAction(input: unknown): Promise<ActionResult> {
  return publicAction(z.object({ email: z.string(), password: z.string() }), input, async (credentials) => {
    await signIn('credentials', { ...credentials, redirect: false }).catch((error: unknown) => {
      const wrong = error instanceof AuthError && error.type === 'CredentialsSignin';
      throw wrong ? new Refusal(401, 'That email and password do not match.') : error;
    });
    redirect('/');
  });
}

export async function signOutAction(): Promise<void> {
  await signOut({ redirect: false });
  redirect('/sign-in');
}
