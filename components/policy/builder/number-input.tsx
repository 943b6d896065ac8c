'use client';

import clsx from 'clsx';
import type { ComponentProps, ReactNode } from 'react';
import { Input } from '@/components/ui/field';
import { useInvalid } from './problems';

interface Props extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  path: string;
  value: number | null;
  /** Null is an empty field. Text that is not a number gives NaN, which is a fault rather than "off". */
  onChange: (value: number | null) => void;
}

export function NumberInput({ path, value, onChange, className, ...props }: Props): ReactNode {
  return (
    <Input
      type="number"
      aria-invalid={useInvalid(path)}
      className={clsx('tabular-nums', className)}
      value={value === null || Number.isNaN(value) ? '' : value}
      onChange={({ target }) =>
        onChange(target.value === '' && !target.validity.badInput ? null : target.valueAsNumber)
      }
      {...props}
    />
  );
}
