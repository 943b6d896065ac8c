'use client';

import { Plus } from 'lucide-react';
import { type FormEvent, type ReactNode, useId, useState } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Field, Input, Select } from '@/components/ui/field';
import { actionTitle } from '@/components/ui/format';
import { Notice } from '@/components/ui/notice';
import { actionName, actionNames, actionPolicy, type Policy } from '@/lib/engine/policy';

interface Props {
  policy: Policy;
  action: string;
  /** Actions that checks have named. */
  seen: string[];
  onPick: (action: string) => void;
  onChange: (policy: Policy) => void;
}

const SEGMENT =
  'flex h-7 cursor-pointer items-center whitespace-nowrap rounded-md px-2.5 font-medium text-[13px] text-muted hover:text-ink aria-pressed:bg-surface aria-pressed:text-ink aria-pressed:shadow-xs aria-pressed:ring-1 aria-pressed:ring-line-strong';

function AddAction({ policy, seen, onPick, onChange }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const [error, setError] = useState<string | undefined>();
  const suggestions = useId();
  const names = actionNames(policy);
  const add = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const name = String(form.get('name')).trim();
    const problem = names.includes(name)
      ? 'is already in the policy'
      : actionName.safeParse(name).error?.issues[0]?.message;
    setError(problem);
    if (problem) return;
    onChange({
      ...policy,
      actions: { ...policy.actions, [name]: actionPolicy(policy, String(form.get('copy'))) },
    });
    onPick(name);
    setOpen(false);
  };
  return (
    <Dialog
      title="Add an action"
      description="Until an action has settings of its own, it uses those of signup."
      open={open}
      onOpenChange={setOpen}
      trigger={
        <button type="button" aria-label="Add an action" title="Add an action" className={SEGMENT}>
          <Plus aria-hidden className="size-4" />
        </button>
      }
    >
      <form onSubmit={add} className="flex flex-col gap-4">
        <Field label="Name" hint="As your app sends it, such as payout.">
          <Input
            name="name"
            required
            list={suggestions}
            autoComplete="off"
            aria-invalid={error ? true : undefined}
          />
        </Field>
        <datalist id={suggestions}>
          {seen
            .filter((name) => !names.includes(name))
            .map((name) => (
              <option key={name} value={name} />
            ))}
        </datalist>
        <Field label="Start as a copy of">
          <Select name="copy">
            {names.map((name) => (
              <option key={name} value={name}>
                {actionTitle(name)}
              </option>
            ))}
          </Select>
        </Field>
        {error && <Notice tone="error">That {error}.</Notice>}
        <Button type="submit" variant="primary" className="self-end">
          Add
        </Button>
      </form>
    </Dialog>
  );
}

export function ActionPicker(props: Props): ReactNode {
  return (
    <fieldset
      aria-label="Action"
      className="flex min-w-0 max-w-full gap-0.5 overflow-x-auto rounded-lg border bg-sunken p-0.5"
    >
      {actionNames(props.policy).map((name) => (
        <button
          key={name}
          type="button"
          aria-pressed={name === props.action}
          onClick={() => props.onPick(name)}
          className={SEGMENT}
        >
          {actionTitle(name)}
        </button>
      ))}
      <AddAction {...props} />
    </fieldset>
  );
}

export function RemoveAction({
  policy,
  action,
  onChange,
}: Pick<Props, 'policy' | 'action' | 'onChange'>): ReactNode {
  if (action === 'signup') return null;
  const { [action]: _removed, ...actions } = policy.actions;
  return (
    <div className="flex flex-wrap items-center gap-3 border-t p-4">
      <p className="flex-1 basis-60 text-[13px] text-muted">
        Without settings of its own, {actionTitle(action)} is scored with those of signup.
      </p>
      <Button variant="danger" onClick={() => onChange({ ...policy, actions })}>
        Remove this action
      </Button>
    </div>
  );
}
