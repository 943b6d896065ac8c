'use client';

import { type ReactNode, useState } from 'react';
import { Dialog } from '@/components/ui/dialog';
import { Kbd } from '@/components/ui/kbd';
import { useShortcuts } from '@/components/ui/use-shortcuts';

const SHORTCUTS = {
  'Queue and case': {
    J: 'Next case',
    K: 'Previous case',
    A: 'Approve',
    R: 'Reject',
    U: 'Undo the last decision',
  },
  Queue: { Enter: 'Open the case', X: 'Select it', Esc: 'Clear the selection' },
  Case: {
    N: 'Write a note',
    S: 'Snooze',
    E: 'Escalate',
    L: 'Add to a list',
    G: 'Decide the ring',
    Esc: 'Back to the queue',
  },
  Anywhere: { '/': 'Search', Q: 'Go to the queue', '?': 'Show this help' },
};

export function KeyboardHelp(): ReactNode {
  const [open, setOpen] = useState(false);
  useShortcuts({ '?': () => setOpen(true) });
  const trigger = (
    <button
      type="button"
      aria-keyshortcuts="?"
      className="hidden h-6 cursor-pointer items-center gap-1.5 text-muted text-xs hover:text-ink lg:flex"
    >
      <Kbd hint>?</Kbd> Keyboard shortcuts
    </button>
  );
  return (
    <Dialog title="Keyboard shortcuts" trigger={trigger} open={open} onOpenChange={setOpen}>
      <div className="grid gap-x-8 gap-y-5 sm:grid-cols-2">
        {Object.entries(SHORTCUTS).map(([place, keys]) => (
          <section key={place}>
            <h3 className="mb-1.5 font-medium text-muted text-xs">{place}</h3>
            <dl className="flex flex-col gap-1.5">
              {Object.entries(keys).map(([key, meaning]) => (
                <div key={key} className="flex items-center justify-between gap-3">
                  <dt>{meaning}</dt>
                  <dd>
                    <Kbd>{key}</Kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
