import { Inbox } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { AttacksInProgress } from '@/components/attack/in-progress';
import { FirstSteps, stepsToShow } from '@/components/first-steps/first-steps';
import { AutoRefresh } from '@/components/ui/auto-refresh';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { ExportButton } from '@/components/ui/export-button';
import { formatNumber } from '@/components/ui/format';
import { LinkTabs } from '@/components/ui/link-tabs';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { Pager } from '@/components/ui/pager';
import type { SearchParams } from '@/components/ui/query';
import { activeReviewers } from '@/lib/review/cases/handling';
import { PAGE_SIZE, queuePage, viewCounts } from '@/lib/review/cases/queue';
import {
  type QueueQuery,
  queueQuerySchema,
  queueSearch,
  VIEW_NAMES,
  VIEWS,
  type View,
} from '@/lib/review/cases/queue-query';
import { canDecideCases, canView } from '@/lib/staff/auth/permissions';
import { requirePage } from '@/lib/staff/auth/session';
import { QueueFilters } from './filters';
import { QueueTable } from './queue-table';

export const metadata = { title: 'Queue' };

const WHEN_EMPTY: Record<View, [title: string, text: string]> = {
  open: [
    'The queue is clear',
    'A challenge holds the account or order and opens a case. New ones appear here by themselves.',
  ],
  mine: ['Nothing is waiting for you', 'Cases that are assigned to you, or that you have open, appear here.'],
  unassigned: [
    'Nothing is unassigned',
    'Cases that nobody has been given, and nobody else has open, appear here.',
  ],
  overdue: ['Nothing is overdue', 'Cases that pass their deadline without an automatic outcome appear here.'],
  appeals: ['No appeals', 'A blocked customer can appeal with their reference.'],
  escalated: ['Nothing is escalated', 'Cases on which a reviewer wants a second opinion appear here.'],
  samples: [
    'No audit samples',
    'A random few checks come here, holding nobody up. Labelling them keeps the metrics honest.',
  ],
  snoozed: ['Nothing is snoozed', 'A snoozed case comes back by itself, at its deadline at the latest.'],
  closed: ['No closed cases', 'Decided, verified and expired cases appear here, newest first.'],
};

export default async function QueuePage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const user = await requirePage(canView);
  const query = queueQuerySchema.parse(await searchParams);
  const [{ rows, nearby, total, more, page }, counts, reviewers] = await Promise.all([
    queuePage(query, user.id),
    viewCounts(query, user.id),
    canDecideCases(user) ? activeReviewers() : null,
  ]);
  const link = (changes: Partial<QueueQuery>): string => `/queue${queueSearch({ ...query, ...changes })}`;
  const search = queueSearch({ ...query, page });
  const first = (page - 1) * PAGE_SIZE;
  const [title, text] =
    query.action || query.networkClass || query.signal || query.attack
      ? ['No cases match', 'Try fewer filters.']
      : WHEN_EMPTY[query.view];
  // A newcomer's first decision ends here, and the demo traffic then fills the page.
  const trying = search === '' && rows.every(({ check }) => check.source === 'demo');
  const steps = trying ? await stepsToShow() : [];
  return (
    <>
      {query.view !== 'closed' && <AutoRefresh everyMs={3000} />}
      <PageHeader
        title="Queue"
        description={
          query.view === 'closed'
            ? 'Cases that were decided, verified or left to expire.'
            : 'In order of time left, amount and score.'
        }
      >
        <QueueFilters />
        <ExportButton view="queue" params={await searchParams} />
      </PageHeader>
      {query.view !== 'closed' && !query.attack && <AttacksInProgress undecided />}
      {total > 0 && steps[0] === 'tune' && (
        <Notice>
          One first step is left: see what another threshold would have done to this traffic.{' '}
          <Link href="/policy" prefetch={false} className="link">
            Open the studio
          </Link>
        </Notice>
      )}
      {query.attack && (
        <Notice>
          These are the cases of{' '}
          <Link href={`/attacks/${query.attack}`} prefetch={false} className="link">
            one attack
          </Link>
          , one by one.{' '}
          <Link href={link({ attack: undefined, page: 1 })} prefetch={false} className="link">
            Show the whole queue
          </Link>
        </Notice>
      )}
      <LinkTabs
        label="View"
        tabs={VIEW_NAMES.map((view) => ({
          title: VIEWS[view],
          href: link({ view, page: 1 }),
          current: view === query.view,
          count: counts[view],
        }))}
      />
      <Card flush>
        <QueueTable
          key={search}
          rows={rows}
          nearby={nearby}
          query={query}
          search={search}
          reviewers={reviewers}
          empty={
            <EmptyState icon={Inbox} title={title}>
              {text}
            </EmptyState>
          }
        />
        {total > 0 && (
          <Pager
            steps={[
              { title: 'Previous', href: page > 1 ? link({ page: page - 1 }) : null },
              { title: 'Next', href: first + rows.length < total ? link({ page: page + 1 }) : null },
            ]}
          >
            {formatNumber(first + 1)}–{formatNumber(first + rows.length)} of {more && 'more than '}
            {formatNumber(total)}
          </Pager>
        )}
      </Card>
      {total === 0 && <FirstSteps left={steps} />}
    </>
  );
}
