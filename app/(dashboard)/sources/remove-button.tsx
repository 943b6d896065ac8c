'use client';

import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionForm, Submit } from '@/components/ui/action-form';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import type { ActionResult } from '@/lib/http/action-result';

interface Props {
  id: string;
  name: string;
  action: (form: FormData) => Promise<ActionResult<void>>;
  /** What removing it does. */
  children: ReactNode;
}

export function RemoveButton({ id, name, action, children }: Props): ReactNode {
  return (
    <Dialog
      title={`Remove ${name}?`}
      description={children}
      trigger={
        <Button variant="ghost" size="small" aria-label={`Remove ${name}`} title="Remove">
          <Trash2 aria-hidden />
        </Button>
      }
    >
      <ActionForm action={action}>
        <input type="hidden" name="id" value={id} />
        <Submit variant="danger" className="self-end">
          Remove
        </Submit>
      </ActionForm>
    </Dialog>
  );
}
