import { Fragment, type ReactNode } from 'react';

/** A part starts at an @, and ends after its colons or slashes. */
const PARTS = /@?[^@:/]*[:/]*/g;

/** Wraps an email, IPv6 address or URL between its parts, since a part that is split reads as another. */
export function Breakable({ text }: { text: string }): ReactNode {
  return (
    <span>
      {Array.from(text.matchAll(PARTS), ({ 0: part, index: offset }) => (
        <Fragment key={offset}>
          {offset > 0 && part && <wbr />}
          {part}
        </Fragment>
      ))}
    </span>
  );
}
