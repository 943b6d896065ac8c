import type { ReactNode } from 'react';

/** Wraps before the @ where it can, since a domain that is split reads as another. */
export function BreakableEmail({ text }: { text: string }): ReactNode {
  const at = text.lastIndexOf('@');
  if (at < 1) return text;
  return (
    <span>
      {text.slice(0, at)}
      <wbr />
      {text.slice(at)}
    </span>
  );
}
