import type { ReactNode } from 'react';
import { Panel } from '@/components/shell/panel';
import { ButtonLink } from '@/components/ui/button';

export function DeadLink({ children }: { children: ReactNode }): ReactNode {
  return (
    <Panel title="This link no longer works" description={children}>
      <ButtonLink href="/sign-in" size="large">
        Sign in
      </ButtonLink>
    </Panel>
  );
}
