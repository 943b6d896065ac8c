import clsx from 'clsx';
import type { ReactNode } from 'react';

interface Props {
  label: string;
  /** From 0 to 1, or null while the whole is not known. */
  share: number | null;
  className?: string;
}

export function ProgressBar({ label, share, className }: Props): ReactNode {
  const percent = share === null ? undefined : Math.round(share * 100);
  return (
    <span
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className={clsx('block h-1.5 w-full overflow-hidden rounded-full bg-sunken', className)}
    >
      <span
        className={clsx(
          'block h-full rounded-full bg-accent transition-[width]',
          share === null && 'motion-safe:animate-pulse',
        )}
        style={{ width: `${Math.max(3, percent ?? 0)}%` }}
      />
    </span>
  );
}
