'use client';

import { parseAsString, useQueryStates } from 'nuqs';
import { type ReactNode, useTransition } from 'react';
import { CaseStatusBadge } from '@/components/check/badges';
import { CustomerCell, NetworkCell, SignalsCell } from '@/components/check/cells';
import { type Column, DataTable } from '@/components/ui/data-table';
import { LocalTime } from '@/components/ui/local-time';
import type { QueueQuery, QueueRow } from '@/lib/review/queue';

const hrefOf = ({ id }: QueueRow): string => `/cases/${id}`;

const COLUMNS: Column<QueueRow>[] = [
  {
    id: 'customer',
    header: 'Customer',
    cell: ({ row }) => <CustomerCell check={row.original.check} href={hrefOf(row.original)} />,
    meta: { className: 'w-full max-w-0 xl:w-1/4' },
  },
  {
    id: 'network',
    header: 'Network',
    cell: ({ row }) => <NetworkCell check={row.original.check} />,
    meta: { className: 'hidden md:table-cell' },
  },
  {
    id: 'signals',
    header: 'Signals',
    cell: ({ row }) => <SignalsCell check={row.original.check} />,
    meta: { className: 'hidden xl:table-cell' },
  },
  {
    id: 'amount',
    header: 'Amount',
    accessorFn: ({ check }) => check.amount,
    sortDescFirst: true,
    meta: { className: 'hidden text-right tabular-nums sm:table-cell' },
  },
  {
    id: 'score',
    header: 'Score',
    accessorFn: ({ check }) => check.score,
    sortDescFirst: true,
    meta: { className: 'text-right font-medium tabular-nums' },
  },
  {
    id: 'opened',
    header: 'Opened',
    accessorKey: 'createdAt',
    sortDescFirst: true,
    cell: ({ row }) => <LocalTime relative value={row.original.createdAt} />,
    meta: { className: 'hidden text-muted md:table-cell' },
  },
  {
    id: 'priority',
    header: 'Priority',
    accessorKey: 'dueAt',
    sortDescFirst: false,
    cell: ({ row: { original } }) =>
      original.status === 'open' ? (
        <LocalTime relative value={original.dueAt} />
      ) : (
        <CaseStatusBadge status={original.status} />
      ),
  },
];

export function QueueTable({ rows, query }: { rows: QueueRow[]; query: QueueQuery }): ReactNode {
  const [busy, startTransition] = useTransition();
  const [, setQuery] = useQueryStates(
    { sort: parseAsString, order: parseAsString, page: parseAsString },
    { shallow: false, startTransition },
  );
  return (
    <DataTable
      label="Cases"
      columns={COLUMNS}
      rows={rows}
      rowHref={hrefOf}
      busy={busy}
      sort={{ id: query.sort, desc: query.order === 'desc' }}
      onSort={({ id, desc }) => void setQuery({ sort: id, order: desc ? 'desc' : 'asc', page: null })}
    />
  );
}
