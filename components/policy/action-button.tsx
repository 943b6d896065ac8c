'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState, useTransition } from 'react';
import { Button, type ButtonLook } from '@/components/ui/button';
import { callAction } from '@/components/ui/call-action';
import { Notice } from '@/components/ui/notice';
import type { ActionResult } from '@/lib/http/action-result';

interface Props<T> extends ButtonLook {
  action: (input: unknown) => Promise<ActionResult<T>>;
  input: unknown;
  /** A path to go to afterwards, with the action's result added to its end. */
  goTo?: string;
  onSuccess?: (data: T) => void;
  disabled?: boolean;
  children: ReactNode;
}

/** Runs a server action. A refusal appears on a line of its own, at the end of a wrapping row. */
export function ActionButton<T>({ action, input, goTo, onSuccess, disabled, ...look }: Props<T>): ReactNode {
  const router = useRouter();
  const [error, setError] = useState<string | null>(null);
  const [pending, startTransition] = useTransition();
  const run = (): void =>
    startTransition(async () => {
      const result = await callAction(action(input));
      setError(result.ok ? null : result.error);
      if (!result.ok) return;
      onSuccess?.(result.data);
      if (goTo) router.push(`${goTo}${result.data ?? ''}`);
    });
  return (
    <>
      <Button {...look} disabled={disabled || pending} onClick={run} />
      {error && !pending && (
        <Notice tone="error" className="order-last basis-full">
          {error}
        </Notice>
      )}
    </>
  );
}
