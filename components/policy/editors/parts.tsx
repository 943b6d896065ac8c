'use client';

import type { ReactNode } from 'react';
import { ProblemAt, useInvalid } from '@/components/policy/builder/problems';
import { Field, Input } from '@/components/ui/field';

/** What a part of the editor is for, with its buttons opposite. */
export function Intro({ text, children }: { text: string; children?: ReactNode }): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-2 px-4 py-3">
      <p className="min-w-0 flex-1 basis-60 text-[13px] text-muted">{text}</p>
      {children}
    </div>
  );
}

export function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1.5 font-medium text-[13px]">{title}</legend>
      {children}
    </fieldset>
  );
}

export function NameField({
  path,
  value,
  onChange,
}: {
  path: string;
  value: string;
  onChange: (value: string) => void;
}): ReactNode {
  return (
    <Field label="Name" className="max-w-sm flex-1">
      <Input
        value={value}
        maxLength={120}
        aria-invalid={useInvalid(`${path}.title`)}
        onChange={({ target }) => onChange(target.value)}
      />
      <ProblemAt path={`${path}.title`} subject="The name" />
    </Field>
  );
}

interface ToggleProps {
  label: string;
  hint?: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function Toggle({ label, hint, checked, onChange }: ToggleProps): ReactNode {
  return (
    <label className="flex cursor-pointer items-start gap-2 text-[13px]">
      <input
        type="checkbox"
        className="mt-0.5 size-4 shrink-0"
        checked={checked}
        onChange={({ target }) => onChange(target.checked)}
      />
      <span>
        <span className="font-medium">{label}</span>
        {hint && <span className="block text-muted text-xs">{hint}</span>}
      </span>
    </label>
  );
}

export function Options({ titles }: { titles: Record<string, string> }): ReactNode {
  return Object.entries(titles).map(([value, title]) => (
    <option key={value} value={value}>
      {title}
    </option>
  ));
}
