import { z } from 'zod';
import { actionName } from '@/lib/engine/policy';
import { email, line, optional, time } from '@/lib/http/fields';
import { parseAddress } from '@/lib/intel/address';
import { currencyCode } from '@/lib/money/rates';

export const MAX_USER_AGENT = 1024;
const MAX_AMOUNT = 1_000_000_000_000;
const AMOUNT_ERROR = 'must be a whole number of minor units, from 0 to 1,000,000,000,000';

export const ipAddress = z
  .string()
  .refine((text) => parseAddress(text) !== null, 'must be an IPv4 or IPv6 address');

/** Any spelling is accepted. One that is not recognised leaves the country unknown. */
export const country = line(80);

/** Many systems number their accounts and orders. */
export const identifier = z.preprocess(
  (value) => (Number.isSafeInteger(value) ? String(value) : value),
  line(255),
);

/** Everything that a check is told, and all that it stores of the request. */
export const checkInputSchema = z.object({
  action: actionName,
  ip: ipAddress,
  email: optional(email),
  phone: optional(line(40)),
  accountId: optional(identifier),
  accountCreatedAt: optional(time),
  deviceId: optional(identifier),
  userAgent: optional(line(MAX_USER_AGENT)),
  amount: optional(
    z.int({ error: AMOUNT_ERROR, abort: true }).min(0, AMOUNT_ERROR).max(MAX_AMOUNT, AMOUNT_ERROR),
  ),
  currency: optional(currencyCode),
  billingCountry: optional(country),
  shippingCountry: optional(country),
  cardCountry: optional(country),
  signupCountry: optional(country),
  cardFingerprint: optional(identifier),
  externalId: optional(identifier),
  paymentRef: optional(identifier),
});

export type CheckInput = z.infer<typeof checkInputSchema>;
