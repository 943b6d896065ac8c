'use client';

import clsx from 'clsx';
import { CircleAlert, CircleCheck, X } from 'lucide-react';
import { createContext, type ReactNode, useContext, useEffect, useState } from 'react';
import { Breakable } from './breakable';
import { Button } from './button';
import { Kbd } from './kbd';
import { useShortcuts } from './use-shortcuts';

export interface Toast {
  message: string;
  /** A failure stays until it is dismissed or replaced. */
  failed?: boolean;
  undo?: () => void;
  lifetimeMs?: number;
}

const Show = createContext<(toast: Toast) => void>(() => undefined);

export function useToast(): (toast: Toast) => void {
  return useContext(Show);
}

/** One message at a time. It lives in the layout, so it outlasts the move to the next case. */
export function Toaster({ children }: { children: ReactNode }): ReactNode {
  const [toast, setToast] = useState<Toast | null>(null);
  useEffect(() => {
    if (!toast || toast.failed) return;
    // The next message may be set already and not yet drawn, and must not go with this one.
    const timer = setTimeout(
      () => setToast((shown) => (shown === toast ? null : shown)),
      toast.lifetimeMs ?? 4000,
    );
    return () => clearTimeout(timer);
  }, [toast]);

  const undo = (): void => {
    setToast(null);
    toast?.undo?.();
  };
  useShortcuts({ u: toast?.undo && undo });

  return (
    <Show value={setToast}>
      {children}
      {/* An offer to undo is up while the next case is read, so on a wide screen it keeps to the sidebar. */}
      <div
        role="status"
        className={clsx(
          'pointer-events-none fixed inset-x-4 bottom-5 z-50 flex justify-center',
          toast?.undo && 'lg:right-auto lg:bottom-2 lg:left-2 lg:w-52',
        )}
      >
        {toast && (
          <div
            className={clsx(
              'pointer-events-auto flex max-w-xl items-center gap-2.5 rounded-xl border border-line-strong bg-surface py-2 pr-2 pl-3.5 shadow-lg',
              toast.undo && 'lg:w-full lg:flex-wrap lg:justify-between lg:pt-3 lg:text-[13px]',
            )}
          >
            <div className={clsx('flex gap-2.5', toast.undo && 'lg:basis-full')}>
              {toast.failed ? (
                <CircleAlert aria-hidden className="mt-0.5 size-4 shrink-0 text-block" />
              ) : (
                <CircleCheck aria-hidden className="mt-0.5 size-4 shrink-0 text-accent" />
              )}
              <span className="wrap-anywhere">
                <Breakable text={toast.message} />
              </span>
            </div>
            {toast.undo && (
              <Button size="small" aria-keyshortcuts="U" onClick={undo}>
                Undo <Kbd hint>U</Kbd>
              </Button>
            )}
            <Button variant="ghost" size="small" aria-label="Dismiss" onClick={() => setToast(null)}>
              <X aria-hidden />
            </Button>
          </div>
        )}
      </div>
    </Show>
  );
}
