'use server';

import { protectAction } from '@/lib/guard/protect';
import type { Answer } from '@/lib/http/answer';
import { checkOut } from '@/lib/shop/checkout';
import { checkoutRoute } from '@/lib/shop/routes';
import { follow } from '../follow';

export async function checkOutAction(_last: Answer | null, form: FormData): Promise<Answer> {
  return follow(await protectAction(checkoutRoute, checkOut, form));
}
