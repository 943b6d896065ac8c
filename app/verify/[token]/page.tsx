import { CircleCheck, CircleX, Hourglass } from 'lucide-react';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { Panel } from '@/components/shell/panel';
import { AutoRefresh } from '@/components/ui/auto-refresh';
import { ButtonLink } from '@/components/ui/button';
import { findCase } from '@/lib/review/find-case';
import { caseIdOf } from '@/lib/review/verify-link';

export const metadata = { title: { absolute: 'One moment' } };

const SUBJECTS: Record<string, string> = { signup: 'account', checkout: 'order', login: 'login' };

export default async function VerifyPage({
  params,
}: {
  params: Promise<{ token: string }>;
}): Promise<ReactNode> {
  const { outcome, check } = (await findCase(caseIdOf((await params).token) ?? '')) ?? notFound();
  const subject = SUBJECTS[check.action] ?? 'request';
  const reference = (
    <p className="text-muted text-xs">
      Your reference is <span className="font-mono text-ink">{check.reference}</span>
    </p>
  );
  return (
    <main className="grid min-h-dvh place-items-center p-4 pb-24">
      {outcome === null ? (
        <Panel
          mark={<Hourglass aria-hidden className="size-7 text-accent" />}
          title={`We are checking your ${subject}`}
          description="There is nothing more for you to do. This page will update by itself."
        >
          <AutoRefresh everyMs={3000} />
          {reference}
        </Panel>
      ) : outcome === 'released' ? (
        <Panel
          mark={<CircleCheck aria-hidden className="size-7 text-allow" />}
          title={`Your ${subject} is confirmed`}
          description="Thank you for waiting."
        >
          {check.source === 'middleware' && (
            <ButtonLink variant="primary" size="large" href={subject === 'order' ? '/shop' : '/shop/login'}>
              Continue
            </ButtonLink>
          )}
        </Panel>
      ) : (
        <Panel
          mark={<CircleX aria-hidden className="size-7 text-muted" />}
          title={`We could not confirm your ${subject}`}
          description="We are sorry. If you think that is a mistake, please contact us and quote the reference."
        >
          {reference}
        </Panel>
      )}
    </main>
  );
}
