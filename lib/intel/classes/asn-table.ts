import type { AsnClass } from './asn-class';
import { HOME } from './table/home';
import { BUSINESS, CDN, GATEWAY, RELAY } from './table/intermediaries';
import { MOBILE, SATELLITE } from './table/mobile';
import { HOSTING, VPN } from './table/servers';

/**
 * Model-labelled: a language model classed these from the organisation names in the offline table and its own
 * knowledge, and no person has checked them. An entry is a name for the reader and then its ASNs; entries end at a
 * semicolon or a line's end. No word of a name may be all digits.
 */
const SECTIONS: Record<AsnClass, string> = {
  relay: RELAY,
  gateway: GATEWAY,
  vpn: VPN,
  hosting: HOSTING,
  cdn: CDN,
  mobile: MOBILE,
  satellite: SATELLITE,
  residential: HOME,
  business: BUSINESS,
};

export const ASN_ROWS: readonly (readonly [number, AsnClass])[] = Object.entries(SECTIONS).flatMap(
  ([kind, text]) =>
    (text.match(/(?<= )\d+(?=[ ;]|$)/gm) ?? []).map((asn) => [Number(asn), kind as AsnClass] as const),
);

export const ASN_TABLE: ReadonlyMap<number, AsnClass> = new Map(ASN_ROWS);
