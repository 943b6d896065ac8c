'use client';

import clsx from 'clsx';
import { type ComponentProps, createContext, type ReactNode, useContext, useId } from 'react';

const CONTROL =
  'min-w-0 rounded-md border border-line-strong bg-surface px-2.5 shadow-xs placeholder:text-muted disabled:bg-sunken disabled:text-muted aria-invalid:border-block';

/** The names of the fields that the last submission got wrong. */
export const InvalidFields = createContext<readonly string[]>([]);
const FieldIds = createContext<{ id?: string; 'aria-describedby'?: string }>({});

function useControl(
  name: string | undefined,
): ComponentProps<'input'> & ComponentProps<'select'> & ComponentProps<'textarea'> {
  const invalid = useContext(InvalidFields).includes(name ?? '');
  return { ...useContext(FieldIds), 'aria-invalid': invalid || undefined };
}

interface FieldProps {
  label: string;
  hint?: ReactNode;
  className?: string;
  children: ReactNode;
}

/** A label and a hint around one Input, Select or Textarea. */
export function Field({ label, hint, className, children }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className={clsx('flex min-w-0 flex-col gap-1.5', className)}>
      <label htmlFor={id} className="font-medium text-[13px]">
        {label}
      </label>
      <FieldIds value={{ id, 'aria-describedby': hint ? `${id}-hint` : undefined }}>{children}</FieldIds>
      {hint && (
        <p id={`${id}-hint`} className="text-muted text-xs">
          {hint}
        </p>
      )}
    </div>
  );
}

export function Input({ className, ...props }: ComponentProps<'input'>): ReactNode {
  return <input {...useControl(props.name)} className={clsx(CONTROL, 'h-8', className)} {...props} />;
}

export function Select({ className, ...props }: ComponentProps<'select'>): ReactNode {
  return (
    <select
      {...useControl(props.name)}
      className={clsx(CONTROL, 'select-arrow h-8 truncate pr-7', className)}
      {...props}
    />
  );
}

export function Textarea({ className, ...props }: ComponentProps<'textarea'>): ReactNode {
  return (
    <textarea
      rows={3}
      {...useControl(props.name)}
      className={clsx(CONTROL, 'py-1.5', className)}
      {...props}
    />
  );
}
