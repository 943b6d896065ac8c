import type { ReactNode } from 'react';
import { ActionForm, Submit } from '@/components/ui/action-form';
import { Field, Input } from '@/components/ui/field';
import type { ActionResult } from '@/lib/http/action-result';

export interface NumberField<Name> {
  name: Name;
  label: string;
  /** A share is typed as a percentage. */
  unit: string;
  hint: string;
  max?: number;
}

interface Props<Name extends string> {
  action: (form: FormData) => Promise<ActionResult<void>>;
  fields: NumberField<Name>[];
  values: Record<Name, number>;
  editable: boolean;
  submit: string;
}

export function NumbersForm<Name extends string>({
  action,
  fields,
  values,
  editable,
  submit,
}: Props<Name>): ReactNode {
  return (
    <ActionForm
      action={action}
      success="Saved. It applies from now on."
      className="grid gap-4 sm:grid-cols-2 xl:grid-cols-3"
    >
      {fields.map(({ name, label, unit, hint, max }) => (
        <Field key={name} label={`${label} (${unit})`} hint={hint}>
          <Input
            name={name}
            type="number"
            required
            min={0}
            max={max ?? (unit === '%' ? 100 : undefined)}
            step="any"
            disabled={!editable}
            defaultValue={unit === '%' ? Number((values[name] * 100).toPrecision(12)) : values[name]}
            className="w-36 tabular-nums"
          />
        </Field>
      ))}
      <div className="col-span-full">
        {editable ? (
          <Submit>{submit}</Submit>
        ) : (
          <p className="text-muted text-xs">Only an admin can change these.</p>
        )}
      </div>
    </ActionForm>
  );
}
