import Link from 'next/link';
import type { ReactNode } from 'react';
import { AttackBadges } from '@/components/attack/badges';
import { Card } from '@/components/ui/card';
import { actionTitle, plural } from '@/components/ui/format';
import { LocalTime } from '@/components/ui/local-time';
import { Pager } from '@/components/ui/pager';
import { withQuery } from '@/components/ui/query';
import { cursorSchema } from '@/lib/http/cursor';
import { findAttacks } from '@/lib/review/attacks/find';
import { ATTACK_TITLES } from '@/lib/scoring/attacks/record';
import type { View } from '../metrics/_parts/view';

const PAGE_SIZE = 5;

/** Of any age, so that those found in an imported history are listed too. */
export async function AttackList({ view: { params, query } }: { view: View }): Promise<ReactNode> {
  const cursor = cursorSchema.safeParse(params.attacks).data;
  const { data, nextCursor } = await findAttacks({ action: query.action }, { limit: PAGE_SIZE, cursor });
  if (data.length === 0) return null;
  const pageAt = (attacks?: string): string => `${withQuery('/', query, { attacks })}#attacks`;
  return (
    <div id="attacks">
      <Card flush title="Attacks" description="Newest first, from any period.">
        <ul className="divide-y text-[13px]">
          {data.map((attack) => (
            <li key={attack.id}>
              <Link
                href={`/attacks/${attack.id}`}
                prefetch={false}
                className="flex flex-wrap items-center gap-x-2 gap-y-1 px-4 py-2.5 hover:bg-sunken/60"
              >
                <span className="font-medium">{ATTACK_TITLES[attack.kind]}</span>
                <AttackBadges attack={attack} />
                <span className="wrap-anywhere text-muted tabular-nums max-sm:basis-full sm:ml-auto">
                  {actionTitle(attack.action)} · {plural(attack.checks, 'check')} ·{' '}
                  <LocalTime value={attack.startedAt} />
                </span>
              </Link>
            </li>
          ))}
        </ul>
        {(cursor || nextCursor) && (
          <Pager
            steps={[
              { title: 'Newest', href: cursor ? pageAt() : null },
              { title: 'Older', href: nextCursor && pageAt(nextCursor) },
            ]}
          >
            {plural(data.length, 'attack')} on this page
          </Pager>
        )}
      </Card>
    </div>
  );
}
