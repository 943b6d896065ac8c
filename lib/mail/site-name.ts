import { publicOrigin } from '@/lib/runtime/settings';

/** What an email calls this site: the host that the customer saw in their address bar. */
export function siteName(): string {
  return new URL(publicOrigin()).host;
}
