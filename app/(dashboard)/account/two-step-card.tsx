'use client';

import { ShieldCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Dialog } from '@/components/ui/dialog';
import { plural } from '@/components/ui/format';
import { Notice } from '@/components/ui/notice';
import { RenewCodes, SetUp, SwitchOff } from './two-step-tasks';

const TASKS = {
  setUp: { title: 'Set up two-step sign-in', Steps: SetUp },
  renew: { title: 'New recovery codes', Steps: RenewCodes },
  off: { title: 'Switch off two-step sign-in', Steps: SwitchOff },
};

const FEW_CODES = 3;

interface Props {
  on: boolean;
  hasPassword: boolean;
  codesLeft: number;
}

export function TwoStepCard({ on, hasPassword, codesLeft }: Props): ReactNode {
  // Held here, so that the dialog and its recovery codes outlast the change from off to on.
  const [task, setTask] = useState<(typeof TASKS)[keyof typeof TASKS]>();
  const close = (): void => setTask(undefined);
  return (
    <Card
      title="Two-step sign-in"
      description="Asks for a code from an authenticator app each time you sign in."
      actions={
        on ? (
          <Badge tone="accent" icon={ShieldCheck}>
            On
          </Badge>
        ) : (
          <Badge>Off</Badge>
        )
      }
    >
      {on && (
        <Notice tone={codesLeft <= FEW_CODES ? 'warning' : 'info'} className="mb-3">
          You have {plural(codesLeft, 'recovery code')} left.
        </Notice>
      )}
      <div className="flex flex-wrap gap-2">
        <Button
          variant={on ? 'secondary' : 'primary'}
          onClick={() => setTask(on ? TASKS.renew : TASKS.setUp)}
        >
          {on ? 'New recovery codes' : 'Set up'}
        </Button>
        {on && <Button onClick={() => setTask(TASKS.off)}>Switch off</Button>}
      </div>
      {task && (
        <Dialog title={task.title} open onOpenChange={close}>
          <task.Steps hasPassword={hasPassword} close={close} />
        </Dialog>
      )}
    </Card>
  );
}
