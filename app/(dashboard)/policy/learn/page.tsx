import { Sparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionButton } from '@/components/policy/action-button';
import { learnPolicyAction } from '@/components/policy/learn/actions';
import { LessonView } from '@/components/policy/learn/lesson-view';
import { RuledOutCard } from '@/components/policy/learn/ruled-out-card';
import { RunningReplay } from '@/components/policy/replay-progress';
import { PolicyHeader } from '@/components/policy/sections';
import { SimulatedNotice } from '@/components/policy/simulated-notice';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { actionTitle } from '@/components/ui/format';
import { LinkTabs } from '@/components/ui/link-tabs';
import { Notice } from '@/components/ui/notice';
import { type SearchParams, withQuery } from '@/components/ui/query';
import { SelectFilter } from '@/components/ui/url-filter';
import { FACT_NAMES } from '@/lib/engine/facts/registry';
import { actionName, actionNames } from '@/lib/engine/policy';
import { exchangeRates } from '@/lib/platform/money/rates';
import { livePolicy } from '@/lib/scoring/policy/versions';
import { canPublishPolicy, canView } from '@/lib/staff/auth/permissions';
import { requirePage } from '@/lib/staff/auth/session';
import { customFactsSeen } from '@/lib/tuning/policy/custom-facts';
import { isLearnable } from '@/lib/tuning/policy/learn/eligible';
import { latestLearning } from '@/lib/tuning/policy/learn/requests';
import { ruledOutFacts } from '@/lib/tuning/policy/learn/ruled-out';
import { trafficSeen } from '@/lib/tuning/policy/traffic';

export const metadata = { title: 'Learn' };

const PERIODS = [
  { value: '30', title: 'Last 30 days' },
  { value: '90', title: 'Last 90 days' },
  { value: '365', title: 'Last year' },
];

export default async function LearnPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const user = await requirePage(canView);
  const [query, seen, custom] = await Promise.all([searchParams, trafficSeen(), customFactsSeen()]);
  const live = livePolicy();
  const usual = seen.actions.includes('checkout') ? 'checkout' : (seen.actions[0] ?? 'checkout');
  const action = actionName.safeParse(query.action).data ?? usual;
  const simulated =
    seen.hasSimulated &&
    (query.traffic
      ? query.traffic === 'simulated'
      : seen.preferSimulated || seen.onlySimulated.includes(action));
  const days = /^[1-9]\d{0,2}$/.test(String(query.days)) ? Number(query.days) : null;
  const learning = await latestLearning(action, simulated);
  const canPublish = canPublishPolicy(user);
  const to = (change: Record<string, string>): string => withQuery('/policy/learn', query, change);
  const actions = [...new Set([...actionNames(live.policy), ...seen.actions, action])];
  return (
    <>
      <PolicyHeader section="Learn">
        Find what fraud looks like at your shop, as a draft that explains every point.
      </PolicyHeader>
      <div className="flex flex-wrap items-center gap-2">
        <LinkTabs
          label="Action"
          tabs={actions.map((name) => ({
            title: actionTitle(name),
            href: to({ action: name }),
            current: name === action,
          }))}
        />
        <span className="flex-1" />
        {seen.hasSimulated && (
          <LinkTabs
            label="Traffic"
            tabs={[
              { title: 'Real', href: to({ traffic: 'real' }), current: !simulated },
              { title: 'Simulated', href: to({ traffic: 'simulated' }), current: simulated },
            ]}
          />
        )}
        <SelectFilter name="days" label="Period" all="All time" options={PERIODS} />
        <ActionButton
          key={`${action} ${simulated}`}
          variant={learning?.result ? 'secondary' : 'primary'}
          action={learnPolicyAction}
          input={{ action, days, simulated }}
          disabled={learning?.status === 'running'}
        >
          <Sparkles aria-hidden /> {learning?.result ? 'Learn again' : 'Learn from labels'}
        </ActionButton>
      </div>
      {simulated && <SimulatedNotice />}
      {!learning && (
        <Card>
          <EmptyState icon={Sparkles} title="Nothing learned yet">
            It fits signals, points and thresholds to your earlier checks, custom fields included, and tests
            them on the later ones. Nothing changes until an admin publishes the draft.
          </EmptyState>
        </Card>
      )}
      {learning?.status === 'running' && (
        <Card
          title="Learning"
          description="It goes on if you leave this page, and live scoring does not wait for it."
        >
          <RunningReplay
            key={learning.id}
            id={learning.id}
            done={learning.done}
            total={learning.total}
            verb="Learning from"
          />
        </Card>
      )}
      {learning?.status === 'failed' && <Notice tone="error">{learning.error}</Notice>}
      {learning?.result && learning.request.version !== live.version && (
        <Notice tone="warning">
          Version {live.version} has been published since. Learn again to compare with it.
        </Notice>
      )}
      {learning?.result && (
        <LessonView
          learning={learning}
          lesson={learning.result}
          currency={exchangeRates.get().base}
          canPublish={canPublish}
        />
      )}
      <RuledOutCard
        ruledOut={ruledOutFacts.get()}
        facts={[...new Set(custom.map(({ name }) => name)), ...FACT_NAMES.filter(isLearnable)]}
        canChange={canPublish}
      />
    </>
  );
}
