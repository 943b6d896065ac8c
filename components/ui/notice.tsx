import clsx from 'clsx';
import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

const TONES = {
  info: { Icon: Info, look: 'border-line bg-sunken', icon: 'text-muted' },
  success: { Icon: CircleCheck, look: 'border-allow/25 bg-allow-soft', icon: 'text-allow' },
  warning: { Icon: TriangleAlert, look: 'border-challenge/25 bg-challenge-soft', icon: 'text-challenge' },
  error: { Icon: CircleAlert, look: 'border-block/25 bg-block-soft', icon: 'text-block' },
};

interface Props {
  tone?: keyof typeof TONES;
  className?: string;
  children: ReactNode;
}

export function Notice({ tone = 'info', className, children }: Props): ReactNode {
  const { Icon, look, icon } = TONES[tone];
  return (
    <div
      role={tone === 'error' ? 'alert' : 'status'}
      className={clsx('flex gap-2.5 rounded-lg border px-3 py-2.5', look, className)}
    >
      <Icon aria-hidden className={clsx('mt-0.5 size-4 shrink-0', icon)} />
      <div className="wrap-anywhere min-w-0 flex-1 first-letter:uppercase">{children}</div>
    </div>
  );
}
