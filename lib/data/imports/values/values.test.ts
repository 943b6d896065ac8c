import { expect, test } from 'vitest';
import { readAmount } from './amount';
import { readTime } from './time';
import { fromWallClock } from './zone';

test.each([
  '2025-03-14T21:30:00Z',
  '2025-03-14 21:30',
  '2025-03-14 21:30:00.000000+00',
  '2025-03-14 21:30:00 UTC',
  '2025-03-15T03:00:00+05:30',
  '2025-03-14 17:30:00 -0400',
  '2025-03-14 22:30 CET',
  '2025/3/14 21:30:00',
  '2025年3月14日 21:30',
  '14.03.2025 21:30',
  '14/03/2025, 21:30:00',
  '3/14/25 9:30 PM',
  '3/14/2025 9:30:00\u202fp.m.',
  '14-Mar-25 21:30',
  'March 14th, 2025 at 9:30pm',
  '14. März 2025 21:30',
  'Fri, 14 Mar 2025 21:30:00 GMT',
  'Fri Mar 14 21:30:00 UTC 2025',
  'Fri Mar 14 2025 22:30:00 GMT+0100 (Central European Standard Time)',
  '14/Mar/2025:21:30:00 +0000',
  '20250314T213000Z',
  '20250314213000',
  '1741987800',
  '1741987800000',
  '45730.8958333333',
])('%s is half past nine on 14 March', (text) => {
  const { wall, zone = 0 } = readTime(text);
  const walls = typeof wall === 'number' ? [wall] : Object.values(wall);
  expect(walls.map((each) => each - zone)).toEqual([Date.parse('2025-03-14T21:30:00Z')]);
});

test.each([
  '2025-02-30T00:00:00Z',
  '2025-13-01',
  '31/31/2025',
  '2025-03-14 25:00',
  '0000-00-00',
  'March 2025',
  '7',
  'soon',
])('%s is no time', (text) => expect(readTime(text)).toBeUndefined());

test('a clock time takes the offset that its zone had then', () => {
  const utc = (clock) =>
    new Date(fromWallClock(Date.parse(`${clock}Z`), 'Europe/Berlin')).toISOString().slice(5, 16);
  expect(['2025-01-10T12:00', '2025-03-30T01:30', '2025-03-30T03:30', '2025-10-26T02:30'].map(utc)).toEqual([
    '01-10T11:00',
    '03-30T00:30',
    '03-30T01:30',
    '10-26T00:30',
  ]);
});

test.each([
  ['1,234.50', { point: 1234.5 }],
  ['1.234,50', { comma: 1234.5 }],
  ['1\u00a0234,5', { comma: 1234.5 }],
  ["1'234.50", { point: 1234.5 }],
  ['12,34,567.00', { point: 1234567 }],
  ['1.234.567', { comma: 1234567 }],
  ['1.2345e3', { point: 1234.5 }],
  ['0,125', { comma: 0.125 }],
  ['1,234', { point: 1234, comma: 1.234 }],
  ['$19.99', { point: 19.99 }],
  ['(19.99)', { point: -19.99 }],
  ['-$19.99', { point: -19.99 }],
  ['１９．９９', { point: 19.99 }],
  ['19,99 €', { comma: 19.99 }, 'EUR'],
  ['gbp 19.99', { point: 19.99 }, 'GBP'],
  ['about 20', undefined],
  ['4.090E+01', { point: 40.9 }],
  ['4,090E+01', { comma: 40.9 }],
  ['20k', undefined],
  ['1,2,3', undefined],
])('the amount %s', (text, values, currency = undefined) => {
  expect(readAmount(text)).toEqual(values && { values, currency });
});
