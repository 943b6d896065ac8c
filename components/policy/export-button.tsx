'use client';

import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import type { Policy } from '@/lib/engine/policy';

export function ExportButton({
  policy,
  name,
  disabled,
}: {
  policy: Policy;
  name: string;
  disabled?: boolean;
}): ReactNode {
  const save = (): void => {
    const href = URL.createObjectURL(
      new Blob([`${JSON.stringify(policy, null, 2)}\n`], { type: 'application/json' }),
    );
    Object.assign(document.createElement('a'), { href, download: `gatehouse-policy-${name}.json` }).click();
    URL.revokeObjectURL(href);
  };
  return (
    <Button onClick={save} disabled={disabled}>
      <Download aria-hidden /> Export
    </Button>
  );
}
