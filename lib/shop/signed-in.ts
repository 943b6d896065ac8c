import { cookies } from 'next/headers';
import { db } from '@/lib/db/client';
import type { ShopAccount } from '@/lib/db/generated/client';
import { cookieOptions } from '@/lib/http/cookies';
import { isTakenBack } from './pending-login';
import { openShopSession, SHOP_COOKIE, SHOP_SESSION_MS, sealShopSession } from './session';

export async function startShopSession(account: ShopAccount, caseId?: string): Promise<void> {
  (await cookies()).set(SHOP_COOKIE, sealShopSession(account, caseId), cookieOptions(SHOP_SESSION_MS));
}

export async function endShopSession(): Promise<void> {
  (await cookies()).delete(SHOP_COOKIE);
}

/** Read from the database each time, so that cancelling an account ends its sessions. */
export async function signedInAccount(): Promise<ShopAccount | null> {
  const session = openShopSession((await cookies()).get(SHOP_COOKIE)?.value);
  if (!session || (await isTakenBack(session.caseId))) return null;
  return db().shopAccount.findFirst({
    where: { id: session.id, sessionVersion: session.sessionVersion, status: 'active' },
  });
}
