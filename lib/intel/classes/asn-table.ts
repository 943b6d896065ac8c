import type { AsnClass } from './asn-class';

export const ASN_TABLE: ReadonlyMap<number, AsnClass> = new Map<number, AsnClass>([
  [36183, 'relay'],
  [63949, 'hosting'],
  [14061, 'hosting'],
  [6167, 'mobile'],
  [21928, 'mobile'],
  [14593, 'satellite'],
  [7922, 'residential'],
]);
