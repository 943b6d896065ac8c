import type { ReactNode } from 'react';
import { CopyButton } from './copy-button';
import { Input } from './field';

/** A value to be taken elsewhere, such as a new key. */
export function CopyField({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <div className="flex gap-2">
      <Input readOnly aria-label={label} value={value} className="flex-1 font-mono text-xs" />
      <CopyButton text={value} />
    </div>
  );
}
