'use client';

import { type ReactNode, useState } from 'react';
import { ActionForm, Submit } from '@/components/ui/action-form';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { removeDemoAction } from './actions';

export function RemoveDemo(): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Dialog
      title="Remove the demo traffic?"
      description="This deletes every simulated check, with its cases and labels. Real checks stay, and so does any change that you made to the policy or the lists."
      trigger={<Button size="small">Remove</Button>}
      open={open}
      onOpenChange={setOpen}
    >
      <ActionForm action={removeDemoAction}>
        <div className="flex justify-end gap-2">
          <Button onClick={() => setOpen(false)}>Keep it</Button>
          <Submit variant="danger">Remove demo traffic</Submit>
        </div>
      </ActionForm>
    </Dialog>
  );
}

/** With nothing loaded, a removal only clears the record of the failure. */
export function DismissFailure(): ReactNode {
  return (
    <ActionForm action={removeDemoAction}>
      <Submit variant="secondary" size="small">
        Dismiss
      </Submit>
    </ActionForm>
  );
}
