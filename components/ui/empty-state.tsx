import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  icon: LucideIcon;
  title: string;
  /** 1 where it is the whole page. */
  level?: 1 | 2;
  actions?: ReactNode;
  children: ReactNode;
}

export function EmptyState({ icon: Icon, title, level = 2, actions, children }: Props): ReactNode {
  const Heading = level === 1 ? 'h1' : 'h2';
  return (
    <div className="mx-auto flex max-w-md flex-col items-center px-4 py-14 text-center">
      <span className="grid size-10 place-items-center rounded-full bg-sunken text-muted">
        <Icon aria-hidden className="size-5" />
      </span>
      <Heading className="mt-3 font-semibold text-base">{title}</Heading>
      <p className="mt-1 text-muted">{children}</p>
      {actions && <div className="mt-4 flex flex-wrap justify-center gap-2">{actions}</div>}
    </div>
  );
}
