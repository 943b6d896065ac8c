import type { DecimalMark } from '../options';

export interface WrittenAmount {
  /** What it is under each decimal mark that makes sense of it. */
  values: Partial<Record<DecimalMark, number>>;
  /** Where the cell names one. */
  currency?: string;
}

// A bare $, ¥ or kr belongs to several currencies, so it names none.
const SIGNS: Record<string, string | undefined> = {
  ...{ '€': 'EUR', '£': 'GBP', '₹': 'INR', '₩': 'KRW', '₺': 'TRY', '₽': 'RUB', ZŁ: 'PLN', KČ: 'CZK' },
  ...{ US$: 'USD', CA$: 'CAD', C$: 'CAD', A$: 'AUD', AU$: 'AUD', NZ$: 'NZD', R$: 'BRL' },
  ...{ $: undefined, '¥': undefined, KR: undefined, 'KR.': undefined },
};

const CODES = new Set(Intl.supportedValuesOf('currency'));
const PARTS =
  /^([-+(]?)\s*([^\d\s.,+-][^\d\s,+-]*?)?\s*([-+]?)([.,]?\d(?:[\d\s.,'’]*\d)?(?:E[-+]?\d+)?)\s*([^\d\s)-]+)?\s*([-)]?)$/;

function under(digits: string, mark: string, other: string): number | undefined {
  const [, whole = '', fraction = '0', exponent = ''] =
    /^([^E]*?)(?:M(\d+))?(E[-+]?\d+)?$/.exec(digits.replaceAll(mark, 'M').replaceAll(other, ' ')) ?? [];
  // Beside an exponent, a mark never groups thousands.
  if (exponent && /\D/.test(whole)) return undefined;
  // Groups of three, or India's twos before the last three.
  if (!/^\d*$|^[1-9]\d{0,2}(?:(?:[\s'’]\d{3})*|(?:[\s'’]\d\d)+)[\s'’]\d{3}$/.test(whole)) return undefined;
  return Number(`0${whole.replace(/\D/g, '')}.${fraction}${exponent}`);
}

/** The currency that a sign or a code names, null for one that names none, and undefined for any other text. */
export function currencyOfUnit(unit: string): string | null | undefined {
  if (Object.hasOwn(SIGNS, unit)) return SIGNS[unit] ?? null;
  return CODES.has(unit) ? unit : undefined;
}

export function readAmount(written: string): WrittenAmount | undefined {
  if (written.length > 60) return undefined;
  if (/^\d+\.\d\d?$/.test(written)) return { values: { point: Number(written) } };
  const text = written.normalize('NFKC').toUpperCase().replace('−', '-');
  const [, lead, before, sign, digits, after, trail] = PARTS.exec(text) ?? [];
  if (!digits) return undefined;
  const named = [before, after].flatMap((unit) => (unit ? [currencyOfUnit(unit)] : []));
  if (named.includes(undefined)) return undefined;
  const direction = /[-(]/.test(`${lead}${sign}${trail}`) ? -1 : 1;
  const values: WrittenAmount['values'] = {};
  const [point, comma] = [under(digits, '.', ','), under(digits, ',', '.')];
  if (point !== undefined) values.point = direction * point;
  if (comma !== undefined) values.comma = direction * comma;
  return (point ?? comma) === undefined ? undefined : { values, currency: named.find(Boolean) ?? undefined };
}
