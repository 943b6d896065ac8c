import { createElement, type ReactNode } from 'react';

/** Wraps an email, IPv6 address or URL between its parts, since a part that is split reads as another. */
export function Breakable({ text }: { text: string }): ReactNode {
  const parts = text.split(/(?=@)|(?<=[:/])(?![:/])/);
  const broken = parts.flatMap((part, index) => (index === 0 ? part : [createElement('wbr'), part]));
  return createElement('span', null, ...broken);
}
