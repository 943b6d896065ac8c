'use server';

import { protectAction } from '@/lib/guard/protect';
import type { Answer } from '@/lib/http/answer';
import { signupRoute } from '@/lib/shop/routes';
import { signUp } from '@/lib/shop/signup';
import { follow } from '../follow';

export async function signUpAction(_last: Answer | null, form: FormData): Promise<Answer> {
  return follow(await protectAction(signupRoute, signUp, form));
}
