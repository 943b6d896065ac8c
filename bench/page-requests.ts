import { DAY_MS } from '@/lib/platform/runtime/durations';
import { VIEW_NAMES } from '@/lib/review/cases/queue-query';
import type { Subjects } from './page-subjects';
import { BUSY } from './seed-sql';

/** A path, and what its answer must hold to count as a real page. */
export type PageRequest = [path: string, proof: RegExp];

const A_CHECK = /href="\/checks\/[\da-f-]{36}/;
const A_CASE = /href="\/cases\/[\da-f-]{36}/;
/** A link from a figure to the checks behind it, with a number in it. */
const A_FIGURE = /href="\/checks\?[^"]*">(?:(?!<\/a>).)*>[^<]*[1-9]/;
const EVIDENCE = /Linked checks[\s\S]*Customer’s history/;
const BUSY_EVIDENCE = /Linked checks[\s\S]*\d{3} checks/;

const SORTS = ['score', 'amount', 'opened', 'priority'].flatMap((sort) =>
  ['desc', 'asc'].map((order) => `sort=${sort}&order=${order}`),
);
const QUEUE_FILTERS = ['action=checkout', 'signal=hosting', 'networkClass=vpn', 'action=signup&signal=vpn'];
const OUTCOMES = [
  ...['fraud', 'legit', 'presumed', 'unknown'].map((truth) => `truth=${truth}&counted=true`),
  ...['truth=good&flagged=true&counted=true', 'truth=fraud&wentThrough=true', 'label=any', 'label=none'],
];
const COMMON = [
  ...['action=login', 'decision=block', 'intendedDecision=challenge', 'flagged=true', 'simulated=false'],
  ...['networkClass=mobile', 'country=US', 'asn=1001', 'signal=hosting', 'wentThrough=false'],
];
const RARE = ['networkClass=tor', 'signal=tor&truth=fraud', 'signal=automation&action=signup'];
const NO_MATCH = [
  ...[
    'action=refund',
    'country=ZZ',
    'asn=4199999999',
    'networkClass=satellite',
    'signal=missing',
    'rule=missing',
  ],
  ...['counted=false', 'simulated=true', 'ip=192.0.2.1', 'email=nobody@example.com', 'externalId=missing'],
  ...['reviewer=nobody@example.com', 'decision=allow&flagged=true', 'country=none'],
];
const CASES = ['open', 'decided', 'verified', 'appealed', 'overturned', 'sampled'];
/** Mostly everything, which is the dearest. */
const SCOPES = ['days=90', 'days=365', 'days=90&action=checkout', 'days=30', 'days=90&simulated=false'];

/** Every page of one round, by the name of its figure. A list of variants is gone through in turn, round by round. */
export function pageRequests(subjects: Subjects): Record<string, PageRequest> {
  const { round, checkout, challenged, cursor, cases, rareAsn, rareCountry } = subjects;
  const turn = (variants: readonly unknown[]): string => String(variants[round % variants.length]);
  const figures = (path: string): PageRequest => [path + turn(SCOPES), A_FIGURE];
  const search = (term: unknown): PageRequest => [`/search?q=${encodeURIComponent(String(term))}`, A_CHECK];
  const log = (query: string): PageRequest => [`/checks?${query}`, A_CHECK];
  const [from, to] = [-7, 0].map((days) => new Date(+checkout.createdAt + days * DAY_MS).toISOString());
  const [a, b, c] = checkout.ip.split('.');
  return {
    overview: figures('/?'),
    'queue: open': ['/queue', A_CASE],
    'queue: other views': [`/queue?view=${turn(VIEW_NAMES.slice(1))}`, A_CASE],
    'queue: sorted': [`/queue?${turn(SORTS)}`, A_CASE],
    'queue: filtered': [`/queue?${turn(QUEUE_FILTERS)}`, A_CASE],
    'queue: closed, sorted': [`/queue?view=closed&${turn(SORTS)}`, A_CASE],
    'queue: closed, filtered': [`/queue?view=closed&${turn(QUEUE_FILTERS)}&${turn(SORTS.slice(1))}`, A_CASE],
    'queue: closed, no match': ['/queue?view=closed&signal=missing', /No cases match/],
    'queue: deep page': [`/queue?view=closed&page=${200 + 10 * round}`, A_CASE],
    'case: open': [`/cases/${cases.open}`, EVIDENCE],
    'case: closed': [`/cases/${cases.closed}?view=closed`, EVIDENCE],
    'case: busy address and device': [`/cases/${cases.busy}`, BUSY_EVIDENCE],
    'case: old burst': [`/cases/${cases.burst}`, BUSY_EVIDENCE],
    check: [`/checks/${checkout.id}`, EVIDENCE],
    'search: email': search(checkout.account),
    'search: address': search(checkout.ip),
    'search: range': search(
      turn([`${a}.${b}.${c}.0/24`, `${a}.${b}.0.0/16`, `${a}.0.0.0/8`, '2001:db8::/32']),
    ),
    'search: reference': search(challenged.reference),
    'search: id': search(turn([checkout.id, cases.closed, checkout.externalId, checkout.accountId])),
    'search: busy address, device or range': search(turn(Object.values(BUSY))),
    'search: no match': [
      search(turn([`missing-${round}`, `${round}@example.org`, '192.0.2.0/24']))[0],
      /No checks found/,
    ],
    'log: plain': log(''),
    'log: deep cursor': log(`cursor=${cursor}`),
    'log: deep cursor, filtered': log(`cursor=${cursor}&${turn([...OUTCOMES, ...COMMON])}`),
    'log: period': log(`from=${from}&to=${to}&${turn(OUTCOMES)}`),
    'log: customer': log(
      turn([
        `ip=${checkout.ip}`,
        `email=${checkout.account}`,
        `externalId=${checkout.externalId}`,
        `ip=${BUSY.address}`,
      ]),
    ),
    'log: common value': log(turn(COMMON)),
    'log: outcome': log(turn(OUTCOMES)),
    'log: case': log(`case=${turn(CASES)}`),
    'log: reviewer': log(
      `reviewer=reviewer1@example.com&${turn([`decidedFrom=${from}`, `decidedFrom=${from}&decidedTo=${to}`])}`,
    ),
    'log: rare value': log(turn([`asn=${rareAsn}`, `country=${rareCountry}`, `asn=${rareAsn}`, ...RARE])),
    'log: no match': [`/checks?${turn(NO_MATCH)}`, /No checks match/],
    'metrics: answers': figures('/metrics?'),
    'metrics: all rates': figures('/metrics/rates?'),
    'metrics: money': figures('/metrics/money?'),
    'metrics: signals': figures('/metrics/signals?'),
    'metrics: by action': figures('/metrics/breakdowns?by=action&'),
    'metrics: by network class': figures('/metrics/breakdowns?by=networkClass&'),
    'metrics: by country': figures('/metrics/breakdowns?by=country&'),
    'metrics: by ASN': figures(`/metrics/breakdowns?by=asn&page=${turn([1, 1, 40])}&`),
    'metrics: reviews': [figures('/metrics/queue?')[0], /reviewer1@example\.com/],
    // Seeded challenges have no audits, so the page counts them all and may still show its guess.
    'metrics: sampling and costs': [
      '/metrics/settings',
      /real challenges (measure it at|have ended to measure)/,
    ],
    'GET /api/v1/metrics': [
      `/api/v1/metrics?${turn(['', 'action=checkout', `from=${from}`])}`,
      /"checks":[1-9]\d{3}/,
    ],
  };
}
