'use client';

import { type ReactNode, useTransition } from 'react';
import { Button, type ButtonLook } from '@/components/ui/button';
import { callAction } from '@/components/ui/call-action';
import { type Toast, useToast } from '@/components/ui/toast';
import type { ActionResult } from '@/lib/http/action-result';

interface Props<T> extends ButtonLook {
  call: () => Promise<ActionResult<T>>;
  done: string | ((data: T) => Toast);
  children: ReactNode;
}

/** Calls a server action, and says in a toast how it went. */
export function CallButton<T>({ call, done, ...button }: Props<T>): ReactNode {
  const show = useToast();
  const [pending, startTransition] = useTransition();
  const run = async (): Promise<void> => {
    const result = await callAction(call());
    if (!result.ok) show({ message: result.error, failed: true });
    else show(typeof done === 'string' ? { message: done } : done(result.data));
  };
  return <Button size="small" disabled={pending} onClick={() => startTransition(run)} {...button} />;
}
