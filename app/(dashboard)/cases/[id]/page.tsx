import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { CaseStatusBadge, LabelBadge } from '@/components/check/badges';
import { CustomerCard } from '@/components/check/customer-card';
import { NetworkCard } from '@/components/check/network-card';
import { PointsCard } from '@/components/check/points-card';
import { Why } from '@/components/check/why';
import { ActionForm, Submit } from '@/components/ui/action-form';
import { Card } from '@/components/ui/card';
import { Field, Textarea } from '@/components/ui/field';
import { actionTitle } from '@/components/ui/format';
import { PageHeader } from '@/components/ui/page-header';
import { canDecideCases, canView } from '@/lib/auth/permissions';
import { requirePage } from '@/lib/auth/session';
import { explainCheck } from '@/lib/checks/explanation';
import { findCase } from '@/lib/review/find-case';
import { decideAction } from './actions';

export const metadata = { title: 'Case' };

export default async function CasePage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const user = await requirePage(canView);
  const { id, status, check } = (await findCase((await params).id)) ?? notFound();
  const explanation = await explainCheck(check);
  return (
    <>
      <PageHeader
        back={{ href: '/queue', title: 'Queue' }}
        title={
          <>
            {check.account ?? check.ip} <CaseStatusBadge status={status} /> <LabelBadge label={check.label} />
          </>
        }
        description={actionTitle(check.action)}
      />
      <Why check={check} explanation={explanation} />
      <div className="grid items-start gap-4 xl:grid-cols-2">
        <PointsCard explanation={explanation} description={`Under policy version ${check.policyVersion}.`} />
        {status === 'open' && canDecideCases(user) && (
          <Card title="Decision">
            <ActionForm action={decideAction}>
              <input type="hidden" name="id" value={id} />
              <Field label="Note">
                <Textarea name="note" />
              </Field>
              <div className="flex gap-2">
                <Submit variant="approve" name="decision" value="approve">
                  Approve
                </Submit>
                <Submit variant="danger" name="decision" value="reject">
                  Reject
                </Submit>
              </div>
            </ActionForm>
          </Card>
        )}
        <CustomerCard check={check} />
        <NetworkCard check={check} />
      </div>
    </>
  );
}
