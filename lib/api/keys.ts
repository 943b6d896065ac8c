import { Refusal } from '@/lib/http/refusal';
import { settings } from '@/lib/runtime/settings';
import { digestOf, safeEqual } from '@/lib/runtime/signing';

export interface Caller {
  /** How the audit log and labels name this key. */
  name: string;
}

/** @throws Refusal 401 */
export function authenticate(headers: Headers): Caller {
  const offered = /^Bearer +(\S+)$/i.exec(headers.get('authorization') ?? '')?.[1];
  if (!offered) throw new Refusal(401, 'Send an API key in the header "Authorization: Bearer <key>".');
  const { GATEHOUSE_API_KEY } = settings();
  if (GATEHOUSE_API_KEY && safeEqual(digestOf(offered), digestOf(GATEHOUSE_API_KEY)))
    return { name: 'API key' };
  throw new Refusal(401, 'The API key in the Authorization header is not valid.');
}
