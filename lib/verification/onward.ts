import type { CheckRecord } from '@/lib/checks/record';
import { shopIsOpen } from '@/lib/shop/routes';

const SHOP_PAGES = new Map([
  ['signup', '/shop/signup'],
  ['login', '/shop/login'],
  ['checkout', '/shop'],
  ['password_reset', '/shop/reset'],
]);

type Origin = Pick<CheckRecord, 'source' | 'action'>;

export function isFromShop({ source, action }: Origin): boolean {
  return source === 'middleware' && SHOP_PAGES.has(action) && shopIsOpen();
}

/** Where a shop customer goes from the verify page or an upheld appeal, or null when there is nowhere to send them. */
export function onwardUrl(check: Origin, after: 'release' | 'appeal'): string | null {
  if (!isFromShop(check)) return null;
  if (after === 'appeal') return SHOP_PAGES.get(check.action) ?? null;
  return check.action === 'checkout' ? '/shop' : '/shop/login';
}
