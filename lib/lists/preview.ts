import type { LabelCounts } from '@/lib/checks/label-counts';
import { db } from '@/lib/db/client';
import { NETWORK_CLASS_NAMES, type NetworkClass, SHARED_CLASSES } from '@/lib/engine/network-class';
import { parseRange } from '@/lib/intel/address';
import { intel } from '@/lib/intel/service';
import { DAY_MS } from '@/lib/runtime/durations';
import type { EntryTarget } from './entries';
import { canonicalValue, KINDS } from './kinds';
import { describeEntry } from './matcher';

const PREVIEW_DAYS = 30;

export interface Preview extends Omit<LabelCounts, 'more'> {
  description: string;
  days: number;
  /** Of the matching checks, those whose decision the entry would have changed. */
  changed: number;
  /** Of the matching checks, those that are demo traffic. */
  simulated: number;
  warnings: string[];
}

function networkWarnings({ kind, value, list }: EntryTarget, seen: NetworkClass[]): string[] {
  if (kind === 'country')
    return [
      `This would ${list} everyone whose address is in that country, including travellers and people on shared networks.`,
    ];
  if (kind !== 'address' && kind !== 'range' && kind !== 'asn') return [];
  const range = kind === 'asn' ? null : parseRange(value);
  const classes = range ? [intel().lookup(range.base).class, ...seen] : seen;
  const shared = classes.find((each) => SHARED_CLASSES.includes(each));
  if (shared)
    return [
      `This is a shared network (${NETWORK_CLASS_NAMES[shared].toLowerCase()}). Thousands of strangers use one address there, and this would ${list} them all.`,
    ];
  if (classes.includes('private'))
    return [
      'This is a private address. If it is a proxy that is not configured, the entry would apply to every customer.',
    ];
  if (classes.includes('tor') || classes.includes('vpn'))
    return [`Many unrelated people use one VPN or Tor exit, and this would ${list} them all.`];
  return kind === 'asn'
    ? [
        `This would ${list} every customer of that operator. A mobile carrier or a home ISP can have millions.`,
      ]
    : [];
}

function personWarnings({ kind, list }: EntryTarget): string[] {
  if (kind === 'domain' && list === 'allow')
    return ['Anyone can type an email at this domain, and would then skip every signal.'];
  if (kind !== 'email' || list !== 'allow') return [];
  return [
    'Anyone can type an email, so this applies only with the account’s session, an approved device, or an account id sent through the API.',
  ];
}

/** What an entry would have matched lately, and what to know before saving it. */
export async function previewEntry(typed: EntryTarget): Promise<Preview> {
  const target = { ...typed, value: canonicalValue(typed.kind, typed.value) };
  const { list, kind, value } = target;
  const [groups, existing] = await Promise.all([
    db().check.groupBy({
      by: ['label', 'decision', 'networkClass', 'source'],
      where: {
        AND: [
          KINDS[kind].where(value, list),
          { createdAt: { gte: new Date(Date.now() - PREVIEW_DAYS * DAY_MS) } },
        ],
      },
      _count: true,
    }),
    db().listEntry.findUnique({ where: { kind_value: { kind, value } } }),
  ]);
  const count = (test: (group: (typeof groups)[number]) => boolean): number =>
    groups.filter(test).reduce((sum, { _count }) => sum + _count, 0);
  return {
    description: describeEntry(target),
    days: PREVIEW_DAYS,
    total: count(() => true),
    fraud: count(({ label }) => label === 'fraud'),
    legit: count(({ label }) => label === 'legit'),
    changed: count(({ decision }) => decision !== list),
    simulated: count(({ source }) => source === 'demo'),
    warnings: [
      ...networkWarnings(
        target,
        groups.map(({ networkClass }) => networkClass as NetworkClass),
      ),
      ...personWarnings(target),
      ...(existing
        ? [`It is already on the ${existing.list} list (“${existing.reason}”). Saving replaces that entry.`]
        : []),
    ],
  };
}
