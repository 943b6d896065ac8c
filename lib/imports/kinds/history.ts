import { type CheckInput, checkInputSchema } from '@/lib/checks/input';
import type { PaymentStatus, Truth } from '@/lib/db/generated/enums';
import { actionName } from '@/lib/engine/policy';
import { isUuid } from '@/lib/http/fields';
import { parseAddress } from '@/lib/intel/address';
import { DAY_MS } from '@/lib/runtime/durations';
import type { Cells } from '../cells';
import { readLabel, readPaymentStatus } from '../values/words';
import { moneyOf } from './money';
import type { Outcome } from './outcome';

export interface PastEvent {
  at: number;
  input: CheckInput;
  label?: Truth;
  payment?: { status: PaymentStatus; ref: string };
  /** From Gatehouse's own export. */
  checkId?: string;
}

const TEXT_FIELDS = [
  'email',
  'phone',
  'accountId',
  'deviceId',
  'userAgent',
  'billingCountry',
  'shippingCountry',
  'cardCountry',
  'signupCountry',
  'cardFingerprint',
  'externalId',
  'paymentRef',
] as const;

// Anything earlier is some system's way of writing "no date".
const EARLIEST = Date.UTC(1990, 0);
export const NOT_A_LABEL = 'is neither fraud nor legit';
const { shape } = checkInputSchema;

function timeOf(cells: Cells): number | string {
  const at = cells.time('time');
  if (at === undefined) return cells.fault('time', 'is not a date');
  if (at < EARLIEST) return cells.fault('time', 'is before 1990');
  // A day's grace, for local times that were read as UTC.
  return at > Date.now() + DAY_MS ? cells.fault('time', 'is in the future') : at;
}

function actionOf(cells: Cells): string | undefined {
  const { options, mapping } = cells.reading;
  // Other systems' "action" columns mean other things. Gatehouse's own export, which has check ids, knows best.
  if (options.action && (mapping.checkId === undefined || mapping.action === undefined))
    return options.action;
  return actionName.safeParse(cells.text('action')?.toLowerCase().replaceAll(' ', '_')).data;
}

function accountCreatedAt(cells: Cells): string | undefined {
  if (cells.text('accountCreatedAt') === undefined) return undefined;
  const at = cells.time('accountCreatedAt');
  const real = at !== undefined && at >= EARLIEST && at <= Date.now() + DAY_MS;
  return real ? new Date(at).toISOString() : cells.drop('accountCreatedAt', 'is not a past date');
}

function paymentOf(cells: Cells, input: CheckInput): PastEvent['payment'] {
  const charge = cells.optional('chargeId', shape.paymentRef);
  input.paymentRef ??= charge;
  const text = cells.text('paymentStatus');
  const status = text === undefined ? 'neither' : readPaymentStatus(text);
  if (!status) return cells.drop('paymentStatus', 'is neither succeeded nor failed');
  return status === 'neither' ? undefined : { status, ref: charge ?? input.paymentRef ?? '' };
}

export function readEvent(cells: Cells): Outcome<PastEvent> {
  const address = parseAddress(cells.text('ip') ?? '');
  if (!address) return { reject: cells.fault('ip', 'is not an IPv4 or IPv6 address') };
  const at = timeOf(cells);
  if (typeof at === 'string') return { reject: at };
  const action = actionOf(cells);
  if (!action) return { reject: cells.fault('action', 'is not a name such as signup') };
  // Without its label, a fraud would be presumed legitimate.
  const label = readLabel(cells.text('label') ?? 'unlabelled');
  if (!label) return { reject: cells.fault('label', NOT_A_LABEL) };
  const money = moneyOf(cells);
  if ('reject' in money) return money;

  const input: CheckInput = { action, ip: address.text, ...money, accountCreatedAt: accountCreatedAt(cells) };
  for (const field of TEXT_FIELDS) input[field] = cells.optional(field, shape[field]);
  const id = cells.text('checkId')?.toLowerCase();
  const checkId = id === undefined || isUuid(id) ? id : cells.drop('checkId', 'is not a check’s id');
  const truth = label === 'fraud' || label === 'legit' ? label : undefined;
  return { item: { at, input, label: truth, payment: paymentOf(cells, input), checkId } };
}
