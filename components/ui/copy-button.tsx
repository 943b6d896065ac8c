'use client';

import { Check, Copy } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from './button';

const WORDS = { idle: 'Copy', copied: 'Copied', failed: 'Select it to copy' };

export function CopyButton({ text }: { text: string }): ReactNode {
  const [state, setState] = useState<keyof typeof WORDS>('idle');
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setState('copied');
    } catch {
      // Browsers offer no clipboard over plain http.
      setState('failed');
    }
  };
  return (
    <Button onClick={copy} aria-live="polite">
      {state === 'copied' ? <Check aria-hidden /> : <Copy aria-hidden />} {WORDS[state]}
    </Button>
  );
}
