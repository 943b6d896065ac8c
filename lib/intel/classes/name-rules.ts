import type { AsnClass } from './asn-class';

export function classFromName(organisation: string): AsnClass | null {
  return /\bhosting\b/i.test(organisation) ? 'hosting' : null;
}
