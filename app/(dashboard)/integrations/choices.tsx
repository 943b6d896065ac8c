import type { ReactNode } from 'react';

interface Props {
  legend: string;
  name: string;
  options: { value: string; title: ReactNode; hint: string }[];
  chosen: readonly string[];
}

/** Tick boxes under one name. Read them with `FormData.getAll`. */
export function Choices({ legend, name, options, chosen }: Props): ReactNode {
  return (
    <fieldset className="flex min-w-0 flex-col gap-2">
      <legend className="mb-2 font-medium text-[13px]">{legend}</legend>
      {options.map(({ value, title, hint }) => (
        <label key={value} className="flex items-start gap-2 text-[13px]">
          <input
            type="checkbox"
            name={name}
            value={value}
            defaultChecked={chosen.includes(value)}
            className="mt-0.5 shrink-0"
          />
          <span>
            {title}
            <span className="block text-muted text-xs">{hint}</span>
          </span>
        </label>
      ))}
    </fieldset>
  );
}
