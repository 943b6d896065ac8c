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
  phone?: string;
  /** The case that this session waited for. It lasts only while that case stays released. */
  caseId?: string;
}

export function sealShopSession(account: ShopAccount, caseId?: string): string {
  const { id, email, country, sessionVersion } = account;
  const createdAt = account.createdAt.toISOString();
  const phone = account.phone ?? undefined;
  const session: ShopSession = { id, email, country, sessionVersion, createdAt, phone, caseId };
  return signJson(PURPOSE, session, SHOP_SESSION_MS);
}

export function openShopSession(cookie: string | undefined): ShopSession | null {
  return unsignJson(PURPOSE, cookie);
}
