import type { ReactNode } from 'react';
import { Pager } from './pager';
import { type SearchParams, withQuery } from './query';

interface Props {
  path: string;
  params: SearchParams;
  nextCursor: string | null;
  children: ReactNode;
}

/** For a list that runs from newest to oldest by cursor. */
export function CursorPager({ path, params, nextCursor, children }: Props): ReactNode {
  const steps = [
    { title: 'Newest', href: params.cursor ? withQuery(path, params, { cursor: undefined }) : null },
    { title: 'Older', href: nextCursor && withQuery(path, params, { cursor: nextCursor }) },
  ];
  return <Pager steps={steps}>{children}</Pager>;
}
