import type { ReactNode } from 'react';
import { AttacksInProgress } from '@/components/attack/in-progress';
import { ChartKey } from '@/components/charts/chart-key';
import { StackChart } from '@/components/charts/stack-chart';
import { DECISION_TITLES } from '@/components/check/badges';
import { FirstSteps, stepsToShow } from '@/components/first-steps/first-steps';
import { SuggestionsCard } from '@/components/policy/learn/suggestions-card';
import { SignalOfferNotice } from '@/components/policy/signal-offer';
import { RemovedNotice } from '@/components/retention/removed-notice';
import { AutoRefresh } from '@/components/ui/auto-refresh';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { DECISIONS } from '@/lib/engine/core/decision';
import { measurement } from '@/lib/scoring/policy/measurement';
import { concerns } from '@/lib/tuning/metrics/concerns';
import { backlog } from '@/lib/tuning/metrics/queue-figures';
import { decisionsOf } from '@/lib/tuning/metrics/rates';
import { AttackList } from './_overview/attacks';
import { Attention } from './_overview/attention';
import { Findings } from './_overview/findings';
import { NoChecks } from './_overview/no-checks';
import { Totals } from './_overview/totals';
import { historyOf } from './metrics/_parts/history';
import { RateCards } from './metrics/_parts/rate-cards';
import { type PageProps, requireView } from './metrics/_parts/view';
import { MixedNotice, ViewControls } from './metrics/_parts/view-controls';

export const metadata = { title: 'Overview' };

export default async function OverviewPage(props: PageProps): Promise<ReactNode> {
  const view = await requireView(props);
  const [history, found, waiting, steps] = await Promise.all([
    historyOf(view),
    concerns(view.scope),
    backlog(view.scope),
    stepsToShow(),
  ]);
  const { cells, byPeriod, timeline } = history;
  return (
    <>
      <PageHeader title="Overview" description="What was decided, and how often it was wrong.">
        <ViewControls view={view} path="/" />
      </PageHeader>
      <AttacksInProgress />
      <Attention />
      <SignalOfferNotice />
      <FirstSteps left={steps} />
      {/* The first signup is made in another tab. */}
      {cells.length === 0 && steps[0] === 'hold' && <AutoRefresh everyMs={3000} />}
      <RemovedNotice from={view.scope.from} shows="figures" />
      <MixedNotice view={view} path="/" cells={cells} />
      {(cells.length > 0 || waiting.overdue > 0) && (
        <Findings view={view} concerns={found} waiting={waiting} />
      )}
      <Totals view={view} cells={cells} waiting={waiting} />
      <SuggestionsCard />
      {cells.length === 0 ? (
        <NoChecks guided={steps.length > 0} />
      ) : (
        <>
          <RateCards
            view={view}
            history={history}
            sections={[{ names: ['falsePositiveRate', 'wrongFlagShare', 'recall'] }]}
          />
          <ChartKey maturityDays={measurement().maturityDays} />
          <Card title="Decisions over time" description="What callers were told.">
            <StackChart
              title="Decisions over time"
              timeline={timeline}
              series={DECISIONS.map((decision) => ({
                title: DECISION_TITLES[decision],
                colour: `var(--${decision}-fill)`,
              }))}
              points={byPeriod.map((own, period) => ({
                values: Object.values(decisionsOf(own, 'enforced')),
                href: view.log({}, period),
              }))}
            />
          </Card>
        </>
      )}
      <AttackList view={view} />
    </>
  );
}
