import clsx from 'clsx';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

const TONES = {
  neutral: 'bg-sunken text-muted',
  accent: 'bg-accent-soft text-accent',
  allow: 'bg-allow-soft text-allow',
  monitor: 'bg-monitor-soft text-monitor',
  challenge: 'bg-challenge-soft text-challenge',
  block: 'bg-block-soft text-block',
};

export type Tone = keyof typeof TONES;

export function Badge({
  tone = 'neutral',
  icon: Icon,
  children,
}: {
  tone?: Tone;
  icon?: LucideIcon;
  children: ReactNode;
}): ReactNode {
  return (
    <span
      className={clsx(
        'inline-flex h-5 items-center gap-1 whitespace-nowrap rounded px-1.5 align-middle font-medium text-xs tracking-normal',
        TONES[tone],
      )}
    >
      {Icon && <Icon aria-hidden className="size-3" strokeWidth={2.5} />}
      {children}
    </span>
  );
}
