import { expect, it } from 'vitest';
import { ASN_ROWS, ASN_TABLE } from './asn-table';
import { classFromName } from './name-rules';

it.each([
  ['Example Hosting Ltd', 'hosting'],
  ['FastVPS OU', 'hosting'],
  ['Hébergement Exemple', 'hosting'],
  ['Northern Data Centres', 'hosting'],
  ['ExampleVPN Inc', 'vpn'],
  ['Telefonía Celular del Norte', 'mobile'],
  ['Valley Broadband', 'residential'],
  ['University Data Center', 'campus'],
  ['Renater', 'campus'],
  ['SURF B.V.', 'campus'],
  ['Academic Computer Centre CYFRONET AGH', 'campus'],
  ['Technische Universität Beispiel', 'campus'],
  ['China Education and Research Network Center', 'campus'],
  ['City of College Station', 'business'],
  ['Universal Networks', null],
  ['City of St. Cloud', 'business'],
  ['Zscaler Softech India', 'gateway'],
  ['Viasat Brasil', 'satellite'],
  ['Cloud Wireless LLC', null],
  ['Hostnet Telecom', null],
  ['PT Hostnet Data', null],
  ['Ghost Town Networks', null],
  ['Youth Hostel Association', null],
  ['Colorado Networks', null],
  ['EchoStar Broadcasting', null],
  ['Daily Observer', null],
  ['Amazonia Net', null],
  ['Exxon Mobil', null],
])('takes %s for %s', (name, kind) => {
  expect(classFromName(name)).toBe(kind);
});

it('gives each ASN of the table one class, and reads no name as an ASN', () => {
  expect(ASN_TABLE.size).toBe(ASN_ROWS.length);
  expect([24940, 1984, 1337, 31173].map((asn) => ASN_TABLE.get(asn))).toEqual([
    'hosting',
    undefined,
    undefined,
    undefined,
  ]);
});
