'use server';

import type { Answer } from '@/lib/guard/answer';
import { protectAction } from '@/lib/guard/protect';
import { logIn } from '@/lib/shop/login';
import { loginRoute } from '@/lib/shop/routes';
import { follow } from '../follow';

export async function logInAction(_last: Answer | null, form: FormData): Promise<Answer> {
  return follow(await protectAction(loginRoute, logIn, form));
}
