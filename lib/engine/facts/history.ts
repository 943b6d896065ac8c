import type { Evidence } from '@/lib/engine/core/evidence';
import { fact, factSet, type ValuesOf } from '@/lib/engine/core/fact-set';
import { tellsWhereabouts } from '@/lib/engine/core/network-class';
import type { Mark, Past } from '@/lib/engine/core/past';
import { sameCountry } from '@/lib/engine/core/same-country';
import type { Subject } from '@/lib/engine/core/subject';
import { account } from './account';
import { order } from './order';

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
/** Whoever has just got into an account, or just made one, has not waited this long. */
export const SETTLED_DAYS = 1;
const OLD_ACCOUNT_HOURS = 7 * 24;

const FACTS = {
  returning: fact('boolean', 'History', 'Returning customer'),
  daysKnown: fact('number', 'History', 'Days since first seen'),
  daysAway: fact('number', 'History', 'Days since the last login or order'),
  paidOrders: fact('number', 'History', 'Paid orders, up to 20'),
  daysPaying: fact('number', 'History', 'Days since the first paid order'),
  usualAmount: fact('number', 'History', 'Usual amount'),
  timesUsualAmount: fact('number', 'History', 'Amount as a multiple of the usual'),
  knownDevice: fact('boolean', 'History', 'Customer has used this device'),
  deviceDays: fact('number', 'History', 'Days since the first login or order on this device'),
  newDevice: fact('boolean', 'History', 'Device is new to the account'),
  newCountry: fact('boolean', 'History', 'Country is new to the account'),
  newNetwork: fact('boolean', 'History', 'Network is new to the account'),
  newUserAgent: fact('boolean', 'History', 'User agent is new to the account'),
  newShipping: fact('boolean', 'History', 'Shipping address is new to the account'),
  lastCountry: fact('country', 'History', 'Country of the last login or order'),
  hoursSinceLastCountry: fact('number', 'History', 'Hours since the account was in another country'),
};

type Facts = ValuesOf<typeof FACTS> & { amount?: number; accountAgeHours?: number };
const NONE: readonly Mark[] = [];

/** To two places, rounded down. Undefined for a time that never was. */
function since(time: number, at: number, unit: number): number | undefined {
  return Number.isFinite(time) ? Math.max(0, Math.floor(((at - time) / unit) * 100) / 100) : undefined;
}

function earliest(marks: readonly Mark[]): number {
  let first = Number.POSITIVE_INFINITY;
  for (const { at } of marks) first = Math.min(first, at);
  return first;
}

/** Anyone can type an email, so an order under it is this customer's only by their device or their login. */
export function ordersOf({ paid = NONE, firstPaid = NONE }: Past, subject: Subject): Mark[] {
  const older = firstPaid.filter(({ checkId }) => !paid.some((mark) => mark.checkId === checkId));
  return [...paid, ...older].filter(
    ({ device, accountId, proven }) =>
      (proven && subject.proven) ||
      (device !== undefined && device === subject.device) ||
      (accountId !== undefined && accountId === subject.accountId),
  );
}

/** When the customer first logged in or paid on this device. Infinity if they never have. */
export function deviceSince(past: Past, orders: Mark[], { device }: Subject): number {
  if (device === undefined) return Number.POSITIVE_INFINITY;
  return Math.min(
    earliest(past.ownDevice ?? NONE),
    earliest(orders.filter((mark) => mark.device === device)),
  );
}

function addOrders(facts: Facts, orders: Mark[], at: number): void {
  facts.paidOrders = Math.min(orders.length, 20);
  if (orders.length === 0) return;
  facts.daysPaying = since(earliest(orders), at, DAY_MS);
  const amounts = orders
    .map(({ amount }) => amount)
    .filter((amount) => amount !== undefined)
    .sort((a, b) => a - b);
  facts.usualAmount = amounts[amounts.length >> 1];
  if (facts.usualAmount && facts.amount !== undefined)
    facts.timesUsualAmount = Math.round((facts.amount / facts.usualAmount) * 10) / 10;
}

/** Unknown if this check has no such thing, or if the account has never had one. */
function isNew(own: Mark[], part: 'agent' | 'asn' | 'shipping', value: unknown): boolean | undefined {
  if (value === undefined || own.every((mark) => mark[part] === undefined)) return undefined;
  return own.every((mark) => mark[part] !== value);
}

/** @param own the logins, approvals and paid orders of the proven account, newest first */
function addChanges(facts: Facts, own: Mark[], { subject, network, at }: Evidence): void {
  facts.daysAway = since((own[0] as Mark).at, at, DAY_MS);
  if (subject.device !== undefined && own.some(({ device }) => device !== undefined))
    facts.newDevice = !facts.knownDevice;
  facts.newUserAgent = isNew(own, 'agent', subject.agent);
  facts.newShipping = isNew(own, 'shipping', subject.shipping);
  if (!tellsWhereabouts(network.class)) return;
  facts.newNetwork = isNew(own, 'asn', network.asn ?? undefined);
  const here = network.country;
  const last = own.find(({ country }) => country !== undefined);
  if (!here || !last?.country) return;
  facts.newCountry = !own.some(({ country }) => country !== undefined && sameCountry(country, here));
  if (sameCountry(last.country, here)) return;
  facts.lastCountry = last.country;
  facts.hoursSinceLastCountry = since(last.checkedAt, at, HOUR_MS);
}

function isReturning(facts: Facts, own: Mark[], signedUpHere: boolean, { subject, at }: Evidence): boolean {
  const atHome = own.filter(({ address }) => address !== undefined && address === subject.address);
  // A login's account id may have been sent before its password was checked.
  if (subject.action === 'login') {
    // As after cookies are cleared. A list of passwords says neither which provider nor which browser its owners use.
    const asUsual = facts.newNetwork === false && facts.newUserAgent === false;
    return Boolean(facts.knownDevice) || atHome.length > 0 || asUsual;
  }
  const days = [facts.deviceDays, facts.daysPaying, since(earliest(atHome), at, DAY_MS)];
  if (signedUpHere) days.push(facts.daysKnown);
  if (days.some((each = 0) => each >= SETTLED_DAYS)) return true;
  const hours = Math.max(facts.accountAgeHours ?? 0, (facts.daysKnown ?? 0) * 24);
  return Boolean(subject.proven) && hours >= OLD_ACCOUNT_HOURS;
}

/** Every one of these is unknown while the history cannot be read, so that nobody then seems new. */
export const history = factSet({
  reads: [order, account],
  facts: FACTS,
  gather(facts, evidence) {
    const { past, subject, at } = evidence;
    if (!past) return;
    const { paid = NONE, visits = NONE, signup: [signup] = NONE } = past;
    if (paid.length === 0 && visits.length === 0 && !signup) {
      facts.paidOrders = subject.account === undefined ? undefined : 0;
      facts.knownDevice = false;
      facts.returning = subject.action !== 'login' && isReturning(facts, [], false, evidence);
      return;
    }
    const orders = ordersOf(past, subject);
    const own = [...visits, ...paid.filter(({ proven }) => proven)].sort((a, b) => b.at - a.at);
    // A signup after the account's first login was a stranger's.
    const made = signup && signup.at <= earliest(own) ? signup : undefined;
    const signedUpHere = made?.device !== undefined && made.device === subject.device;
    const onDevice = deviceSince(past, orders, subject);
    addOrders(facts, orders, at);
    facts.deviceDays = since(onDevice, at, DAY_MS);
    facts.knownDevice = facts.deviceDays !== undefined || signedUpHere;
    const theirs = subject.proven || signedUpHere;
    const first = theirs ? Math.min(earliest(own), made?.at ?? onDevice) : onDevice;
    facts.daysKnown = since(Math.min(first, onDevice, earliest(orders)), at, DAY_MS);
    // A guest is not using the account, whoever else has.
    const usesAccount = subject.proven || subject.action === 'login';
    if (own.length > 0 && usesAccount) addChanges(facts, own, evidence);
    facts.returning = isReturning(facts, own, signedUpHere, evidence);
  },
});
