import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { CaseStatusBadge, DecisionBadge, LabelBadge } from '@/components/check/badges';
import { CustomerCard } from '@/components/check/customer-card';
import { NetworkCard } from '@/components/check/network-card';
import { PointsCard } from '@/components/check/points-card';
import { VelocityCard } from '@/components/check/velocity-card';
import { Why } from '@/components/check/why';
import { ButtonLink } from '@/components/ui/button';
import { actionTitle } from '@/components/ui/format';
import { LocalTime } from '@/components/ui/local-time';
import { PageHeader } from '@/components/ui/page-header';
import { canView } from '@/lib/auth/permissions';
import { requirePage } from '@/lib/auth/session';
import { explainCheck } from '@/lib/checks/explanation';
import { findCheck } from '@/lib/checks/queries';

export const metadata = { title: 'Check' };

export default async function CheckPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  await requirePage(canView);
  const { check, cases } = (await findCheck((await params).id)) ?? notFound();
  const explanation = await explainCheck(check);
  return (
    <>
      <PageHeader
        back={{ href: '/checks', title: 'Checks' }}
        title={
          <>
            {check.account ?? check.ip} <DecisionBadge decision={check.enforced} />{' '}
            <LabelBadge label={check.label} />
          </>
        }
        description={
          <>
            {actionTitle(check.action)} · <LocalTime value={check.createdAt} />
          </>
        }
      >
        {cases.map(({ id, kind, status }) => (
          <ButtonLink key={id} href={`/cases/${id}`}>
            Open the {kind === 'appeal' ? 'appeal' : 'case'} <CaseStatusBadge status={status} />
          </ButtonLink>
        ))}
      </PageHeader>
      <Why check={check} explanation={explanation} />
      <div className="grid items-start gap-4 xl:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]">
        <div className="flex min-w-0 flex-col gap-4">
          <PointsCard
            explanation={explanation}
            description={`Under policy version ${check.policyVersion}.`}
          />
          <VelocityCard facts={check.facts} />
        </div>
        <div className="flex min-w-0 flex-col gap-4">
          <CustomerCard check={check} />
          <NetworkCard check={check} />
        </div>
      </div>
    </>
  );
}
