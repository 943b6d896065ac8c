'use client';

import type { ReactNode } from 'react';
import { ActionForm, Submit } from '@/components/ui/action-form';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { type Column, DataTable } from '@/components/ui/data-table';
import { Dialog } from '@/components/ui/dialog';
import { LocalTime } from '@/components/ui/local-time';
import type { KeySummary } from '@/lib/api/keys';
import { revokeKeyAction } from './actions';

function Revoke({ apiKey: { id, name, revokedAt } }: { apiKey: KeySummary }): ReactNode {
  if (revokedAt) return <Badge>Revoked</Badge>;
  return (
    <Dialog
      title={`Revoke “${name}”?`}
      description="Its next request is refused. This cannot be undone."
      trigger={
        <Button size="small" aria-label={`Revoke ${name}`}>
          Revoke
        </Button>
      }
    >
      <ActionForm action={revokeKeyAction}>
        <input type="hidden" name="id" value={id} />
        <Submit variant="danger" className="self-end">
          Revoke
        </Submit>
      </ActionForm>
    </Dialog>
  );
}

const COLUMNS: Column<KeySummary>[] = [
  {
    id: 'name',
    header: 'Key',
    cell: ({ row: { original } }) => (
      <>
        <span className="wrap-anywhere block font-medium">{original.name}</span>
        <span className="font-mono text-muted text-xs">…{original.hint}</span>
      </>
    ),
  },
  {
    id: 'scopes',
    header: 'Scopes',
    cell: ({ row }) => row.original.scopes.join(', '),
    meta: { className: 'hidden text-muted sm:table-cell' },
  },
  {
    id: 'created',
    header: 'Created by',
    cell: ({ row }) => row.original.createdBy,
    meta: { className: 'hidden text-muted lg:table-cell' },
  },
  {
    id: 'used',
    header: 'Last used',
    cell: ({ row: { original } }) =>
      original.lastUsedAt ? <LocalTime relative value={original.lastUsedAt} /> : 'Never',
    meta: { className: 'text-muted' },
  },
  {
    id: 'revoke',
    header: () => <span className="sr-only">Revoke</span>,
    cell: ({ row }) => <Revoke apiKey={row.original} />,
    meta: { className: 'w-0 text-right' },
  },
];

export function KeysTable({ keys }: { keys: KeySummary[] }): ReactNode {
  return <DataTable label="API keys" columns={COLUMNS} rows={keys} />;
}
