'use client';

import { parseAsString, useQueryStates } from 'nuqs';
import { type ReactNode, useTransition } from 'react';
import { Input, Select } from './field';

/** One parameter of the URL. Changing it asks the server again, from the first page. */
function useFilter(name: string): [value: string, set: (value: string) => void, loading: boolean] {
  const [loading, startTransition] = useTransition();
  const [values, setValues] = useQueryStates(
    { [name]: parseAsString, page: parseAsString, cursor: parseAsString },
    { shallow: false, startTransition },
  );
  return [
    values[name] ?? '',
    (value) => void setValues({ page: null, cursor: null, [name]: value || null }),
    loading,
  ];
}

interface SelectProps {
  name: string;
  label: string;
  /** What no choice means. */
  all: string;
  options: { value: string; title: string }[];
}

export function SelectFilter({ name, label, all, options }: SelectProps): ReactNode {
  const [value, set, loading] = useFilter(name);
  const listed = value === '' || options.some((option) => option.value === value);
  return (
    <Select
      aria-label={label}
      aria-busy={loading}
      value={value}
      onChange={(event) => set(event.target.value)}
      className="max-w-48 aria-busy:opacity-60"
    >
      <option value="">{all}</option>
      {(listed ? options : [...options, { value, title: value }]).map((option) => (
        <option key={option.value} value={option.value}>
          {option.title}
        </option>
      ))}
    </Select>
  );
}

export function TextFilter({
  name,
  label,
  className = 'w-44',
}: {
  name: string;
  label: string;
  className?: string;
}): ReactNode {
  const [value, set, loading] = useFilter(name);
  const apply = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    if (currentTarget.value.trim() !== value) set(currentTarget.value.trim());
  };
  return (
    <Input
      key={value}
      aria-label={label}
      aria-busy={loading}
      placeholder={label}
      defaultValue={value}
      onBlur={apply}
      onKeyDown={(event) => event.key === 'Enter' && apply(event)}
      className={`${className} aria-busy:opacity-60`}
    />
  );
}
