'use client';

import Link from 'next/link';
import { type ReactNode, useMemo } from 'react';
import { Breakable } from '@/components/ui/breakable';
import { type Column, DataTable } from '@/components/ui/data-table';

export interface Entry {
  text: string;
  /** Smaller, under the text. */
  note?: string;
  href?: string;
}

export interface FiguresRow {
  id: string;
  /** The first names the row, and the others are its figures. */
  entries: Entry[];
}

function EntryCell({ text, note, href }: Entry): ReactNode {
  const content = (
    <>
      <span className="block font-medium">
        <Breakable text={text} />
      </span>
      {note && (
        <span className="block text-muted text-xs">
          {/* On a phone, an interval and its sample size get a line each. */}
          {note.split(/(?<=, )/).map((part) => (
            <span key={part} className="max-sm:block">
              {part}
            </span>
          ))}
        </span>
      )}
    </>
  );
  if (!href) return content;
  return (
    <Link href={href} prefetch={false} className="block py-0.5 hover:text-accent">
      {content}
    </Link>
  );
}

export function FiguresTable({
  label,
  headings,
  rows,
}: {
  label: string;
  headings: string[];
  rows: FiguresRow[];
}): ReactNode {
  const columns = useMemo(
    () =>
      headings.map(
        (header, index): Column<FiguresRow> => ({
          id: header,
          header,
          cell: ({ row }) => <EntryCell {...(row.original.entries[index] as Entry)} />,
          meta: {
            className:
              index === 0
                ? 'wrap-anywhere min-w-32 max-sm:sticky max-sm:left-0 max-sm:bg-surface sm:min-w-36'
                : 'whitespace-nowrap text-right tabular-nums',
          },
        }),
      ),
    [headings],
  );
  return <DataTable label={label} columns={columns} rows={rows} />;
}
