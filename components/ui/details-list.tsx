import type { ReactNode } from 'react';

export function DetailsList({ children }: { children: ReactNode }): ReactNode {
  return (
    <dl className="grid grid-cols-[minmax(5rem,auto)_minmax(0,1fr)] gap-x-4 gap-y-1.5 text-[13px]">
      {children}
    </dl>
  );
}

interface Props {
  term: string;
  /** Where the value came from. */
  source?: string;
  /** Absent shows as unknown, never as a clean result. */
  children?: ReactNode;
}

export function Detail({ term, source, children }: Props): ReactNode {
  return (
    <>
      <dt className="text-muted">{term}</dt>
      <dd className="wrap-anywhere">
        {children ?? <span className="text-muted italic">Unknown</span>}
        {source && <span className="block text-muted text-xs">{source}</span>}
      </dd>
    </>
  );
}
