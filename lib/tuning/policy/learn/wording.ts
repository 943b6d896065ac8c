// What was learned, in the same words for the dashboard and the terminal.
import { isLearned, STARTING_POINTS } from '@/lib/engine/core/learned';
import { factDefinition } from '@/lib/engine/describe';
import { signalTitle } from '@/lib/engine/explain';
import type { ActionPolicy, PolicySignal } from '@/lib/engine/policy';
import type { Rate } from '@/lib/tuning/metrics/wilson';
import { REASONS } from './eligible';
import type { Lesson } from './learn';
import { LEAST_LABELS } from './periods';
import type { Figures, Report } from './report';
import type { Estimate } from './statistics';

/** With less fraud than this among the later checks, only a large gain can show. */
const FEW_FRAUDS = 50;
const LIST = new Intl.ListFormat('en-GB');

export const whole = (value: number): string => Math.round(value).toLocaleString('en');
export const some = (count: number, noun: string): string =>
  `${whole(count)} ${noun}${Math.round(count) === 1 ? '' : 's'}`;

export function percent(share: number): string {
  const digits = share < 0.01 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 1 };
  return share.toLocaleString('en', { style: 'percent', ...digits });
}

export function money(amount: number, currency: string): string {
  return amount.toLocaleString('en', { style: 'currency', currency, maximumFractionDigits: 0 });
}

/** A figure, and its 95% interval where it has one. */
export type Shown = [value: string, interval?: string];

export function shown({ value, low, high }: Rate | Estimate, format: (value: number) => string): Shown {
  return value === null || low === null || high === null
    ? ['–']
    : [format(value), `${format(low)} to ${format(high)}`];
}

export function comparisonOf(
  { live, sameLoad, draft, auc }: Report,
  currency: string,
): { columns: string[]; rows: [title: string, cells: Shown[]][] } {
  const sides = sameLoad ? [live, sameLoad, draft] : [live, draft];
  const row = (title: string, cell: (figures: Figures) => Shown): [string, Shown[]] => [
    title,
    sides.map(cell),
  ];
  return {
    columns: sameLoad ? ['Live', 'Draft, same load', 'Draft'] : ['Live', 'Draft'],
    rows: [
      row('Checks flagged', ({ flagged }) => [percent(flagged)]),
      row('Cases a day', ({ casesADay }) => [casesADay.toLocaleString('en', { maximumFractionDigits: 1 })]),
      row('Fraud caught', ({ fraudCaught }) => shown(fraudCaught, percent)),
      row('Good customers flagged', ({ goodFlagged }) => shown(goodFlagged, percent)),
      row('Cost', ({ cost }) => shown(cost, (amount) => money(amount, currency))),
      row('Ranking (AUC)', (figures) =>
        shown(figures === live ? auc.live : auc.draft, (area) => area.toFixed(3)),
      ),
    ],
  };
}

export function learnedSignals({ signals }: ActionPolicy): PolicySignal[] {
  return signals.filter(({ id }) => isLearned(id) && id !== STARTING_POINTS);
}

export function verdictOf({ outcome, settings, report, earlier, later }: Lesson, currency: string): string {
  if (!report)
    return `Too few labels to learn from. The earlier checks hold ${whole(earlier.fraud)} labelled fraud and ${whole(earlier.good)} known or presumed good, and it takes ${LEAST_LABELS.earlier} of each. The later ones hold ${whole(later.fraud)} and ${whole(later.good)}, and it takes ${LEAST_LABELS.later}. Review more cases, import your disputes, or pick a longer period.`;
  if (!settings) {
    const help =
      later.fraud < FEW_FRAUDS
        ? `They hold only ${some(later.fraud, 'fraud label')}, so more labels would help most: review more cases, import your disputes, or pick a longer period.`
        : 'More facts would help most: send the card, the device, the addresses and custom fields of your own with each check.';
    return `No gain beyond noise: nothing that was tried did clearly better than the live policy on the later checks. ${help}`;
  }
  const { live, draft, saving } = report;
  const count = learnedSignals(settings).length;
  const found =
    outcome === 'thresholds'
      ? 'New signals gained nothing, but moving the thresholds did.'
      : count > 0
        ? `Learned ${some(count, 'signal')}.`
        : 'No new signal was needed, but refitting the points helped.';
  const cost =
    saving.low > 0 || saving.high < 0
      ? `costs ${money(Math.abs(saving.value), currency)} ${saving.value > 0 ? 'less' : 'more'}`
      : 'costs the same, within noise';
  const ratesOf = ({ fraudCaught, goodFlagged }: Figures): string =>
    `catches ${percent(fraudCaught.value ?? 0)} of the fraud and flags ${percent(goodFlagged.value ?? 0)} of good customers`;
  return `${found} On the later checks the draft ${ratesOf(draft)}. The live policy ${ratesOf(live)}. The draft ${cost}.`;
}

/** Signals that the labels did not move, and that the new thresholds leave too weak to hold a check by themselves. */
function weakened(live: ActionPolicy, draft: ActionPolicy): string[] {
  const most = ({ signals }: ActionPolicy, id: string): number =>
    Math.max(0, ...(signals.find((signal) => signal.id === id)?.tiers ?? []).map(({ points }) => points));
  const holds = (settings: ActionPolicy, id: string): boolean =>
    most(settings, STARTING_POINTS) + most(settings, id) >=
    (settings.thresholds.challenge ?? Number.POSITIVE_INFINITY);
  return live.signals
    .filter(
      ({ id }) =>
        !isLearned(id) && most(live, id) === most(draft, id) && holds(live, id) && !holds(draft, id),
    )
    .map(({ id }) => signalTitle(id, live));
}

/** What to know before trusting the figures, or publishing. */
export function notesOf(
  { outcome, settings, report, later, leftOut, capacity }: Lesson,
  live: ActionPolicy,
): string[] {
  const notes = Object.entries(REASONS).flatMap(([reason, words]) => {
    const titles = leftOut
      .filter((each) => each.reason === reason)
      .map(({ fact }) => factDefinition(fact).title);
    return titles.length > 0 ? `Left out, as ${words}: ${LIST.format(titles)}.` : [];
  });
  if (report && later.provisional > 0)
    notes.push(
      `The figures are provisional: ${whole(later.provisional)} of the later checks are presumed good, and may yet be disputed.`,
    );
  if (!settings || !report) return notes;
  if (later.fraud < FEW_FRAUDS)
    notes.push(`The later checks hold ${some(later.fraud, 'fraud label')}, so take their figures as rough.`);
  if (report.draft.casesADay > 1.1 * capacity)
    notes.push(
      `On the later checks it opens more than the ${some(capacity, 'case')} a day that your team has room for.`,
    );
  if (outcome === 'learned' && JSON.stringify(settings.rules).includes('"fact":"score"'))
    notes.push('Some of your rules read the score, which is on a new scale. Check their numbers.');
  const weak = weakened(live, settings);
  if (weak.length > 0)
    notes.push(
      `These keep their points, but no longer hold an ordinary check by themselves: ${LIST.format(weak)}. A rule can make one do so.`,
    );
  return notes;
}

export function methodOf({ earlier, later }: Lesson): string {
  return `Fitted on the earlier ${some(earlier.checks, 'check')}, with ${some(earlier.fraud, 'fraud label')}. Judged on the later ${whole(later.checks)}, with ${whole(later.fraud)}.`;
}
