'use server';

import { protectAction } from '@/lib/guard/protect';
import type { Answer } from '@/lib/http/answer';
import { requestReset } from '@/lib/shop/password-reset';
import { passwordResetRoute } from '@/lib/shop/routes';
import { follow } from '../follow';

export async function requestResetAction(_last: Answer | null, form: FormData): Promise<Answer> {
  return follow(await protectAction(passwordResetRoute, requestReset, form));
}
