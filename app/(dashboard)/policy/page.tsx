import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { actionTitle } from '@/components/ui/format';
import { LinkTabs } from '@/components/ui/link-tabs';
import { LocalTime } from '@/components/ui/local-time';
import { PageHeader } from '@/components/ui/page-header';
import type { SearchParams } from '@/components/ui/query';
import { canPublishPolicy, canView } from '@/lib/auth/permissions';
import { requirePage } from '@/lib/auth/session';
import { signalTitle } from '@/lib/engine/explain';
import { actionNames, actionPolicy } from '@/lib/engine/policy';
import { livePolicy, policyHistory } from '@/lib/policy/versions';
import { LimitsForm } from './limits-form';

export const metadata = { title: 'Policy' };

export default async function PolicyPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const user = await requirePage(canView);
  const { version, policy } = livePolicy();
  const actions = actionNames(policy);
  const asked = (await searchParams).action;
  const action = actions.find((name) => name === asked) ?? 'signup';
  const settings = actionPolicy(policy, action);
  return (
    <>
      <PageHeader
        title="Policy"
        description={`Version ${version} is live. Publishing adds a version, and never changes an old one.`}
      >
        <LinkTabs
          label="Action"
          tabs={actions.map((name) => ({
            title: actionTitle(name),
            href: `/policy?action=${name}`,
            current: name === action,
          }))}
        />
      </PageHeader>
      <div className="grid items-start gap-4 xl:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]">
        <div className="flex min-w-0 flex-col gap-4">
          <Card title="Thresholds and limits" description="Leave a field empty to switch it off.">
            <LimitsForm
              key={action}
              action={action}
              settings={settings}
              version={version}
              editable={canPublishPolicy(user)}
            />
          </Card>
          <Card title="History" flush>
            <ol className="divide-y text-[13px]">
              {(await policyHistory(20)).map((entry) => (
                <li key={entry.version} className="flex items-baseline gap-3 px-4 py-2.5">
                  <Badge tone={entry.version === version ? 'accent' : 'neutral'}>v{entry.version}</Badge>
                  <span className="wrap-anywhere flex-1">{entry.note}</span>
                  <span className="text-right text-muted text-xs">
                    {entry.author} · <LocalTime value={entry.createdAt} />
                  </span>
                </li>
              ))}
            </ol>
          </Card>
        </div>
        <Card title="Points by signal" flush>
          <ul className="divide-y text-[13px]">
            {settings.signals.map(({ id, tiers }) => (
              <li key={id} className="flex justify-between gap-4 px-4 py-2">
                {signalTitle(id, settings)}
                <span className="whitespace-nowrap font-medium tabular-nums">
                  {[...new Set(tiers.map(({ points }) => points))].sort((a, b) => a - b).join(' / ')}
                </span>
              </li>
            ))}
          </ul>
        </Card>
      </div>
    </>
  );
}
