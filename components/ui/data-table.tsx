'use client';

import {
  type ColumnDef,
  type ColumnSort,
  metaHelper,
  type RowData,
  rowSortingFeature,
  tableFeatures,
  useTable,
} from '@tanstack/react-table';
import clsx from 'clsx';
import { ArrowDown, ArrowUp, ChevronsUpDown } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { MouseEvent, ReactNode } from 'react';

interface ColumnLook {
  /** For both the heading and the cells: width, alignment, and the screen sizes that hide it. */
  className?: string;
}

const features = tableFeatures({ rowSortingFeature, columnMeta: metaHelper<ColumnLook>() });

export type Column<Row extends RowData> = ColumnDef<typeof features, Row>;

interface Props<Row extends RowData> {
  label: string;
  /** Keep them outside the component. A column sorts if it has an accessor. */
  columns: Column<Row>[];
  rows: Row[];
  /** Where a click on the row leads. One of its cells must hold the same link, for the keyboard. */
  rowHref?: (row: Row) => string;
  rowClassName?: (row: Row) => string | undefined;
  /** The server sorts; the table only shows and asks. */
  sort?: ColumnSort;
  onSort?: (sort: ColumnSort) => void;
  busy?: boolean;
}

const SORT_ICONS = { asc: ArrowUp, desc: ArrowDown, none: ChevronsUpDown };
const ARIA_SORT = { asc: 'ascending', desc: 'descending', none: undefined } as const;

export function DataTable<Row extends { id: string | number }>({
  label,
  columns,
  rows,
  rowHref,
  rowClassName,
  sort,
  onSort,
  busy,
}: Props<Row>): ReactNode {
  const router = useRouter();
  const sorting = sort ? [sort] : [];
  const table = useTable({
    features,
    columns,
    data: rows,
    getRowId: ({ id }) => String(id),
    manualSorting: true,
    enableSorting: onSort !== undefined,
    enableSortingRemoval: false,
    enableMultiSort: false,
    state: { sorting },
    onSortingChange: (update) => {
      const [next] = typeof update === 'function' ? update(sorting) : update;
      if (next) onSort?.(next);
    },
  });

  const open = (event: MouseEvent, row: Row): void => {
    // Leaves alone the row's own controls, and a drag that selects text.
    if ((event.target as Element).closest('a, button, input, label') || getSelection()?.toString()) return;
    if (rowHref) router.push(rowHref(row));
  };

  return (
    <div className="relative overflow-x-auto">
      <table
        aria-label={label}
        aria-busy={busy}
        className="w-full text-left text-[13px] aria-busy:opacity-60"
      >
        <thead>
          {table.getHeaderGroups().map((group) => (
            <tr key={group.id}>
              {group.headers.map((header) => {
                const direction = header.column.getIsSorted() || 'none';
                const Icon = SORT_ICONS[direction];
                return (
                  <th
                    key={header.id}
                    scope="col"
                    aria-sort={ARIA_SORT[direction]}
                    className={clsx(
                      'h-9 whitespace-nowrap px-2 font-medium text-muted text-xs first:pl-4 last:pr-4 sm:px-3',
                      header.column.columnDef.meta?.className,
                    )}
                  >
                    {header.column.getCanSort() ? (
                      <button
                        type="button"
                        onClick={header.column.getToggleSortingHandler()}
                        className="inline-flex h-6 cursor-pointer items-center gap-1 hover:text-ink"
                      >
                        <table.FlexRender header={header} />
                        <Icon
                          aria-hidden
                          className={clsx('size-3', direction === 'none' ? 'opacity-50' : 'text-ink')}
                        />
                      </button>
                    ) : (
                      <table.FlexRender header={header} />
                    )}
                  </th>
                );
              })}
            </tr>
          ))}
        </thead>
        <tbody>
          {table.getRowModel().rows.map((row) => (
            <tr
              key={row.id}
              data-row={row.id}
              onClick={(event) => open(event, row.original)}
              className={clsx(
                'border-t',
                rowHref && 'cursor-pointer hover:bg-sunken/60',
                rowClassName?.(row.original),
              )}
            >
              {row.getAllCells().map((cell) => (
                <td
                  key={cell.id}
                  className={clsx(
                    'h-11 px-2 py-1.5 first:pl-4 last:pr-4 sm:px-3',
                    cell.column.columnDef.meta?.className,
                  )}
                >
                  <table.FlexRender cell={cell} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
