'use client';

import {
  createContext,
  type FormEvent,
  type ReactNode,
  startTransition,
  useActionState,
  useContext,
  useRef,
} from 'react';
import type { ActionResult } from '@/lib/http/action-result';
import { Button, type ButtonLook } from './button';
import { callAction } from './call-action';
import { InvalidFields } from './field';
import { Notice } from './notice';

const Pending = createContext(false);

/** Submits by hand, because React would empty the form even when the server refuses it. */
export function submitKeepingValues(
  submit: (form: FormData) => void,
): (event: FormEvent<HTMLFormElement>) => void {
  return (event) => {
    event.preventDefault();
    const form = new FormData(event.currentTarget, (event.nativeEvent as SubmitEvent).submitter);
    startTransition(() => submit(form));
  };
}

interface Props<T> {
  action: (form: FormData) => Promise<ActionResult<T>>;
  /** Shown once the action has worked. */
  success?: string;
  resetOnSuccess?: boolean;
  onSuccess?: (data: T) => void;
  className?: string;
  children: ReactNode;
}

/** A form for a server action, which shows its refusal and marks the fields that it names. */
export function ActionForm<T>({
  action,
  success,
  resetOnSuccess,
  onSuccess,
  className = 'flex flex-col gap-4',
  children,
}: Props<T>): ReactNode {
  const element = useRef<HTMLFormElement>(null);
  const [result, submit, pending] = useActionState(async (_last: ActionResult<T> | null, form: FormData) => {
    const next = await callAction(action(form));
    if (next.ok && resetOnSuccess) element.current?.reset();
    if (next.ok) onSuccess?.(next.data);
    return next;
  }, null);
  const failure = result?.ok === false ? result : null;
  return (
    <form ref={element} action={submit} onSubmit={submitKeepingValues(submit)} className={className}>
      <InvalidFields value={failure?.problems.map(({ field }) => field) ?? []}>
        <Pending value={pending}>{children}</Pending>
      </InvalidFields>
      {!pending && failure && (
        <Notice tone="error" className="col-span-full basis-full">
          {failure.error}
        </Notice>
      )}
      {!pending && result?.ok && success && (
        <Notice tone="success" className="col-span-full basis-full">
          {success}
        </Notice>
      )}
    </form>
  );
}

interface SubmitProps extends ButtonLook {
  name?: string;
  value?: string;
  disabled?: boolean;
  children: ReactNode;
}

export function Submit({ variant = 'primary', disabled, ...props }: SubmitProps): ReactNode {
  const pending = useContext(Pending);
  return <Button type="submit" variant={variant} disabled={disabled || pending} {...props} />;
}
