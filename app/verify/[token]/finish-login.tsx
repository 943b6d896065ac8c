'use client';

import { type ReactNode, useEffect, useState } from 'react';
import { callAction } from '@/components/ui/call-action';
import { finishLoginAction } from './actions';
import { Working } from './working';

/** Collects the held session with a POST. Failing that, it shows its children, which lead to the login page. */
export function FinishLogin({ children }: { children: ReactNode }): ReactNode {
  const [finished, setFinished] = useState(false);
  useEffect(() => {
    callAction(finishLoginAction({})).then(() => setFinished(true));
  }, []);
  return finished ? children : <Working>Logging you in…</Working>;
}
