'use client';

import type { KeyboardEvent, ReactNode } from 'react';
import { addNoteAction } from '@/components/review/actions';
import { ActionForm, Submit } from '@/components/ui/action-form';
import { Textarea } from '@/components/ui/field';
import { useShortcuts } from '@/components/ui/use-shortcuts';

const NOTE_ID = 'case-note';

const noteField = (): HTMLTextAreaElement | null => document.querySelector(`#${NOTE_ID}`);

/** A note that was typed and not yet added goes with the decision, rather than being lost. */
export function draftNote(): string | undefined {
  return noteField()?.value || undefined;
}

export function submitOnModifiedEnter({
  key,
  ctrlKey,
  metaKey,
  currentTarget,
}: KeyboardEvent<HTMLTextAreaElement>): void {
  if (key === 'Enter' && (ctrlKey || metaKey)) currentTarget.form?.requestSubmit();
}

export function NoteForm({ id }: { id: string }): ReactNode {
  useShortcuts({ n: () => noteField()?.focus() });
  return (
    <ActionForm
      action={addNoteAction}
      resetOnSuccess
      onSuccess={() => noteField()?.blur()}
      className="mt-3 flex flex-col gap-2"
    >
      <input type="hidden" name="id" value={id} />
      <Textarea
        id={NOTE_ID}
        name="note"
        rows={2}
        aria-label="Note"
        aria-keyshortcuts="N"
        placeholder="Write a note"
        required
        className="text-[13px]"
        onKeyDown={(event) => {
          if (event.key !== 'Escape') return submitOnModifiedEnter(event);
          // Leaves the field, and no more: unhandled, the key would also leave the case.
          event.preventDefault();
          event.currentTarget.blur();
        }}
      />
      <Submit variant="secondary" size="small" className="self-end">
        Add note
      </Submit>
    </ActionForm>
  );
}
