import { type Group, hindsightOf, hindsightSentence, type SignalCount } from '@/lib/data/imports/hindsight';
import type { Summary } from '@/lib/data/imports/report';
import { actionTitle } from '@/lib/engine/core/action-title';
import { formatBaseMoney } from '@/lib/platform/money/rates';
import { attackSentence } from '@/lib/review/attacks/wording';

const number = (value: number): string => value.toLocaleString('en');
const day = (at: Date): string => at.toISOString().slice(0, 10);

function line(title: string, { checks, amount }: Group, more: string, signals: SignalCount[] = []): string[] {
  if (checks === 0) return [];
  const why = signals.map((each) => `${each.title} (${number(each.checks)})`).join(', ');
  return [
    `  ${title} ${number(checks)}${amount > 0 ? `, worth ${formatBaseMoney(amount)}` : ''}${more}${why ? `: ${why}` : ''}.`,
  ];
}

export async function hindsightLines(summary: Summary): Promise<string[]> {
  return (await hindsightOf(summary)).flatMap((each) => {
    const { action, from, to, caught, missed, bothered, customers, attacks, attackCount } = each;
    const labelled = caught.checks + missed.checks > 0;
    return [
      `${actionTitle(action)}, ${day(from)} to ${day(to)}. ${hindsightSentence(each)}`,
      ...line('Caught', caught, '', each.caughtBy),
      ...line('Missed', missed, ''),
      ...line(
        labelled ? 'Bothered' : 'Flagged',
        bothered,
        `, from ${number(customers)} ${customers === 1 ? 'customer' : 'customers'}`,
        each.botheredBy,
      ),
      ...attacks.map((attack) => `  ${day(attack.startedAt)}: ${attackSentence(attack, attack.checks)}`),
      ...(attackCount > attacks.length ? [`  It found ${number(attackCount)} attacks in all.`] : []),
      ...(labelled ? [`  To learn from it: gatehouse policy learn --action ${action}`] : []),
    ];
  });
}
