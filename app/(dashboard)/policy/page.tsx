import Link from 'next/link';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { PolicyHeader } from '@/components/policy/sections';
import { SignalOfferCard } from '@/components/policy/signal-offer';
import { Studio } from '@/components/policy/studio/studio';
import type { OpenDraft } from '@/components/policy/studio/use-working-copy';
import { Notice } from '@/components/ui/notice';
import { type SearchParams, withQuery } from '@/components/ui/query';
import { isUuid } from '@/lib/http/fields';
import { exchangeRates } from '@/lib/platform/money/rates';
import { measurement } from '@/lib/scoring/policy/measurement';
import { shadowDraftId } from '@/lib/scoring/policy/shadow';
import { livePolicy, policyVersion } from '@/lib/scoring/policy/versions';
import { canPublishPolicy, canView } from '@/lib/staff/auth/permissions';
import { requirePage } from '@/lib/staff/auth/session';
import { customFactsSeen } from '@/lib/tuning/policy/custom-facts';
import { findDraft } from '@/lib/tuning/policy/drafts';
import { expectReplay } from '@/lib/tuning/policy/replay/child';
import { FEW_CHECKS } from '@/lib/tuning/policy/studio';
import { trafficSeen } from '@/lib/tuning/policy/traffic';
import { tryRequestAction } from './actions';

export const metadata = { title: 'Policy' };

async function openDraft(id: string): Promise<OpenDraft | null> {
  const draft = isUuid(id) ? await findDraft(id) : null;
  const base = draft && (await policyVersion(draft.basedOn));
  return draft && base && { ...draft, base, inShadow: shadowDraftId() === draft.id };
}

export default async function PolicyPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const user = await requirePage(canView);
  const query = await searchParams;
  // Bookmarks of the tab that Learn replaced.
  if (query.tab === 'recommend')
    redirect(withQuery('/policy/learn', {}, { action: String(query.action ?? 'signup') }));
  const draftId = String(query.draft ?? '');
  const [customFacts, draft, seen] = await Promise.all([
    customFactsSeen(),
    openDraft(draftId),
    trafficSeen(),
  ]);
  if (seen.checks > FEW_CHECKS) expectReplay();
  const live = livePolicy();
  return (
    <>
      <PolicyHeader section="Studio">
        {draft ? (
          <span className="wrap-anywhere">
            Editing the draft <b className="font-medium text-ink">{draft.name}</b>, against the live{' '}
          </span>
        ) : (
          'See what a change would do before you make it, against the live '
        )}
        <Link href={`/policy/versions/${live.version}`} prefetch={false} className="link">
          version {live.version}
        </Link>
        .
      </PolicyHeader>
      {draftId && !draft && (
        <Notice tone="warning">
          That draft has been published or deleted. Any unsaved edits of yours are still here.
        </Notice>
      )}
      {!draft && <SignalOfferCard canPublish={canPublishPolicy(user)} />}
      <Studio
        storageKey={`gatehouse.policy.${user.id}.${draftId}`}
        live={live}
        draft={draft}
        seen={seen}
        customFacts={customFacts}
        canPublish={canPublishPolicy(user)}
        currency={exchangeRates.get().base}
        maturityDays={measurement().maturityDays}
        tryRequest={tryRequestAction}
      />
    </>
  );
}
