import { verifyPassword } from '@/lib/auth/passwords';
import { db } from '@/lib/db/client';
import type { Answer } from '@/lib/guard/answer';
import type { Verdict } from '@/lib/guard/verdict';
import { Refusal } from '@/lib/http/refusal';
import { holdSession } from './held-session';
import type { Login } from './routes';
import { startShopSession } from './signed-in';

/** Without the right password, the answer and its timing are the same whether or not the account exists. */
export async function logIn({ email, password }: Login, { caseId }: Verdict): Promise<Answer> {
  const account = await db().shopAccount.findFirst({
    where: { email: email.toLowerCase(), status: { not: 'cancelled' } },
  });
  if (!(await verifyPassword(password, account?.passwordHash)) || !account) {
    throw new Refusal(401, 'That email and password do not match.');
  }
  if (account.status === 'held')
    throw new Refusal(403, 'We are still checking your account. Please try again a little later.');
  if (caseId) return holdSession(caseId, account);
  await startShopSession(account);
  return { status: 200, body: { status: 'active', id: account.id } };
}
