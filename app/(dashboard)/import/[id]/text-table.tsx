import type { ReactNode } from 'react';

interface Props {
  label: string;
  headings: string[];
  /** Each starts with its line in the file. */
  rows: string[][];
}

/** As wide as the file, so it scrolls, by keyboard too. */
export function TextTable({ label, headings, rows }: Props): ReactNode {
  const cell = 'max-w-64 truncate px-3 first:pl-4 last:pr-4';
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and holds nothing else that takes focus
    <section aria-label={label} tabIndex={0} className="overflow-x-auto -outline-offset-2">
      <table className="w-full text-left text-[13px] tabular-nums">
        <thead>
          <tr className="h-9 text-muted text-xs">
            {headings.map((heading) => (
              <th key={heading} scope="col" className={`${cell} font-medium`}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row[0]} className="h-9 border-t">
              {headings.map((heading, index) => (
                <td key={heading} title={row[index]} className={`${cell} first:text-muted`}>
                  {row[index]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
