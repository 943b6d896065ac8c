import { Inbox } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionFilter } from '@/components/check/action-filter';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { formatNumber } from '@/components/ui/format';
import { LinkTabs } from '@/components/ui/link-tabs';
import { PageHeader } from '@/components/ui/page-header';
import { Pager } from '@/components/ui/pager';
import { type SearchParams, withQuery } from '@/components/ui/query';
import { canView } from '@/lib/auth/permissions';
import { requirePage } from '@/lib/auth/session';
import { PAGE_SIZE, queuePage, queueQuerySchema } from '@/lib/review/queue';
import { QueueTable } from './queue-table';

export const metadata = { title: 'Queue' };

export default async function QueuePage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  await requirePage(canView);
  const params = await searchParams;
  const query = queueQuerySchema.parse(params);
  const { rows, total, page } = await queuePage(query);
  const first = (page - 1) * PAGE_SIZE;
  return (
    <>
      <PageHeader title="Queue" description="Cases in order of time left, amount and score." />
      <div className="flex flex-wrap items-center justify-between gap-2">
        <LinkTabs
          label="View"
          tabs={(['open', 'closed'] as const).map((view) => ({
            title: view === 'open' ? 'Open' : 'Closed',
            href: withQuery('/queue', params, { view, page: undefined }),
            current: view === query.view,
          }))}
        />
        <ActionFilter />
      </div>
      <Card flush>
        {total === 0 ? (
          <EmptyState icon={Inbox} title="No cases here">
            A challenge holds the account or order, and opens a case.
          </EmptyState>
        ) : (
          <>
            <QueueTable rows={rows} query={query} />
            <Pager
              steps={[
                {
                  title: 'Previous',
                  href: page > 1 ? withQuery('/queue', params, { page: page - 1 }) : null,
                },
                {
                  title: 'Next',
                  href: first + rows.length < total ? withQuery('/queue', params, { page: page + 1 }) : null,
                },
              ]}
            >
              {formatNumber(first + 1)}–{formatNumber(first + rows.length)} of {formatNumber(total)}
            </Pager>
          </>
        )}
      </Card>
    </>
  );
}
