import { useState, useTransition } from 'react';
import { callAction } from '@/components/ui/call-action';
import type { ActionResult } from '@/lib/http/action-result';

interface Call<T> {
  run(call: () => Promise<ActionResult<T>>): void;
  pending: boolean;
  /** Of the last call, and null while another is under way. */
  result: ActionResult<T> | null;
}

/** For a button that calls a server action with no form around it. */
export function useCall<T>(): Call<T> {
  const [pending, startTransition] = useTransition();
  const [result, setResult] = useState<ActionResult<T> | null>(null);
  return {
    run: (call) => startTransition(async () => setResult(await callAction(call()))),
    pending,
    result: pending ? null : result,
  };
}
