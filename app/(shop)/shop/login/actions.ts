'use server';

import { protectAction } from '@/lib/guard/protect';
import type { Answer } from '@/lib/http/answer';
import { logIn } from '@/lib/shop/login';
import { loginRoute } from '@/lib/shop/routes';
import { follow } from '../follow';

export async function logInAction(_last: Answer | null, form: FormData): Promise<Answer> {
  return follow(await protectAction(loginRoute, logIn, form));
}
