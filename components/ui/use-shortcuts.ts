import { useEffect, useEffectEvent } from 'react';

// Holding one of these down moves along. Holding down any other must not decide a run of cases.
const REPEATABLE = ['j', 'k'];

function isForSomethingElse({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest('textarea, select, input:not([type=checkbox]), [contenteditable]')) return true;
  if (key === 'Enter' && target.closest('a, button, summary')) return true;
  return document.querySelector('[role=dialog], [role=menu]') !== null;
}

/** Single-key shortcuts, by lower-cased `KeyboardEvent.key`. They rest while someone types or a dialog is open. */
export function useShortcuts(handlers: Record<string, (() => void) | undefined | false>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const key = event.key?.toLowerCase();
    const handler = Object.hasOwn(handlers, key) && handlers[key];
    if (
      !handler ||
      event.defaultPrevented ||
      event.ctrlKey ||
      event.metaKey ||
      event.altKey ||
      isForSomethingElse(event)
    )
      return;
    event.preventDefault();
    if (!event.repeat || REPEATABLE.includes(key)) handler();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    document.addEventListener('keydown', listener);
    return () => document.removeEventListener('keydown', listener);
  }, []);
}
