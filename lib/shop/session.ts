import type { ShopAccount } from '@/lib/db/generated/client';
import { DAY_MS } from '@/lib/runtime/durations';
import { signJson, unsignJson } from '@/lib/runtime/signing';

// A cookie and a key of its own, so that a customer's session is worth nothing in the dashboard.
export const SHOP_COOKIE = 'gatehouse.shop';
export const SHOP_SESSION_MS = 30 * DAY_MS;
const PURPOSE = 'shop-session';

/** Holds what scoring needs, so that the middleware reads no account from the database. */
export interface ShopSession extends Pick<ShopAccount, 'id' | 'email' | 'country' | 'sessionVersion'> {
  createdAt: string;
}

export function sealShopSession({ id, email, country, sessionVersion, createdAt }: ShopAccount): string {
  const session: ShopSession = { id, email, country, sessionVersion, createdAt: createdAt.toISOString() };
  return signJson(PURPOSE, session, SHOP_SESSION_MS);
}

export function openShopSession(cookie: string | undefined): ShopSession | null {
  return unsignJson(PURPOSE, cookie);
}
