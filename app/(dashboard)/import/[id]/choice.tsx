'use client';

import { useQueryState } from 'nuqs';
import { type ReactNode, useTransition } from 'react';
import { Field, Select } from '@/components/ui/field';

interface Props {
  /** Its parameter in the URL. */
  name: string;
  label: string;
  /** What stands while the URL says nothing. */
  fallback?: string;
  options: [value: string, title: string][];
}

export function Choice({ name, label, fallback = '', options }: Props): ReactNode {
  const [pending, startTransition] = useTransition();
  const [chosen, choose] = useQueryState(name, { shallow: false, startTransition });
  return (
    <Field label={label}>
      <Select
        value={chosen ?? fallback}
        aria-busy={pending}
        onChange={({ target }) => choose(target.value || null)}
      >
        {options.map(([value, title]) => (
          <option key={value} value={value}>
            {title}
          </option>
        ))}
      </Select>
    </Field>
  );
}
