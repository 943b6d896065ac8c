import { ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { LinkTabs } from '@/components/ui/link-tabs';
import { PageHeader } from '@/components/ui/page-header';
import type { SearchParams } from '@/components/ui/query';
import { canView } from '@/lib/auth/permissions';
import { requirePage } from '@/lib/auth/session';
import { activitySince } from '@/lib/metrics/activity';
import { DAY_MS } from '@/lib/runtime/durations';
import { shopIsOpen } from '@/lib/shop/routes';
import { ActivityCharts } from './_overview/activity-charts';
import { Attention } from './_overview/attention';
import { Totals } from './_overview/totals';

export const metadata = { title: 'Overview' };

const PERIODS = [1, 7, 30, 90];

export default async function OverviewPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  await requirePage(canView);
  const asked = Number((await searchParams).days);
  const days = PERIODS.includes(asked) ? asked : 7;
  const to = Date.now();
  const from = new Date(to - days * DAY_MS);
  const hours = await activitySince(from);
  return (
    <>
      <PageHeader title="Overview" description="What was decided, and how often a flag was wrong.">
        <LinkTabs
          label="Period"
          tabs={PERIODS.map((each) => ({
            title: each === 1 ? '24 hours' : `${each} days`,
            href: `/?days=${each}`,
            current: each === days,
          }))}
        />
      </PageHeader>
      <Attention />
      <Totals hours={hours} from={from} />
      {hours.length > 0 ? (
        <ActivityCharts hours={hours} from={from.getTime()} to={to} />
      ) : (
        <Card>
          <EmptyState
            icon={ShieldCheck}
            title="No checks in this period"
            actions={
              shopIsOpen() && (
                <ButtonLink variant="primary" href="/shop/signup" target="_blank">
                  Try a signup
                </ButtonLink>
              )
            }
          >
            {shopIsOpen()
              ? 'Sign up in the shop with an address at mailinator.com. It will be held, and you will find it in the queue.'
              : 'Send one to POST /api/v1/checks, and it will show here.'}
          </EmptyState>
        </Card>
      )}
    </>
  );
}
