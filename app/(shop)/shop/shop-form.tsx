'use client';

import Link from 'next/link';
import { type ReactNode, useActionState } from 'react';
import { submitKeepingValues } from '@/components/ui/action-form';
import { Button, ButtonLink } from '@/components/ui/button';
import { InvalidFields } from '@/components/ui/field';
import { Notice } from '@/components/ui/notice';
import type { Answer } from '@/lib/http/answer';

interface Props {
  action: (last: Answer | null, form: FormData) => Promise<Answer>;
  submit: string;
  /** Takes the form's place once the request has gone through. */
  done: string;
  children: ReactNode;
}

/** Works without JavaScript too. */
export function ShopForm({ action, submit, done, children }: Props): ReactNode {
  const [answer, send, pending] = useActionState(action, null);
  if (answer && answer.status < 300) {
    return (
      <>
        <Notice tone="success">{done}</Notice>
        <ButtonLink href="/shop" size="large">
          Continue shopping
        </ButtonLink>
      </>
    );
  }
  const { error, field, reference } = answer?.body ?? {};
  return (
    <form action={send} onSubmit={submitKeepingValues(send)} className="flex flex-col gap-4">
      <InvalidFields value={field ? [field] : []}>{children}</InvalidFields>
      {error && !pending && (
        <Notice tone="error">
          {error}
          {reference && (
            <span className="mt-2 flex flex-wrap justify-between gap-x-3">
              <strong className="font-mono">{reference}</strong>
              <Link
                href={`/appeal?reference=${reference}`}
                prefetch={false}
                className="font-medium underline"
              >
                Ask us to look again
              </Link>
            </span>
          )}
        </Notice>
      )}
      <Button type="submit" variant="primary" size="large" disabled={pending}>
        {submit}
      </Button>
    </form>
  );
}
