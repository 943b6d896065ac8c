'use client';

import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { CodeField } from '@/components/team/fields';
import { ActionForm, Submit } from '@/components/ui/action-form';
import { Button, buttonClass } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { Field, Input } from '@/components/ui/field';
import {
  beginTwoStepAction,
  confirmTwoStepAction,
  type Enrolment,
  renewRecoveryCodesAction,
  switchOffTwoStepAction,
} from './actions';
import { QrCode } from './qr-code';

interface Props {
  hasPassword: boolean;
  close: () => void;
}

function Proof({ hasPassword }: Pick<Props, 'hasPassword'>): ReactNode {
  if (!hasPassword) return <CodeField name="proof" hint="From your app, or a recovery code." />;
  return (
    <Field label="Your password">
      <Input name="proof" type="password" autoComplete="current-password" required />
    </Field>
  );
}

function RecoveryCodes({ codes, close }: { codes: string[]; close: () => void }): ReactNode {
  const text = `${codes.join('\n')}\n`;
  return (
    <>
      <p className="text-muted">
        Keep these recovery codes somewhere safe. Each signs you in once without your phone. They are not
        shown again.
      </p>
      <ul
        aria-label="Recovery codes"
        className="grid gap-1.5 rounded-lg bg-sunken p-4 text-center font-mono text-[13px] sm:grid-cols-2"
      >
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="flex flex-wrap gap-2">
        <CopyButton text={text} />
        <a
          href={`data:text/plain,${encodeURIComponent(text)}`}
          download="gatehouse-recovery-codes.txt"
          className={buttonClass()}
        >
          <Download aria-hidden /> Download
        </a>
        <Button variant="primary" onClick={close} className="ml-auto">
          I have saved them
        </Button>
      </div>
    </>
  );
}

export function SetUp({ hasPassword, close }: Props): ReactNode {
  const [enrolment, setEnrolment] = useState<Enrolment>();
  const [codes, setCodes] = useState<string[]>();
  if (codes) return <RecoveryCodes codes={codes} close={close} />;
  if (!enrolment) {
    return (
      <ActionForm key="begin" action={beginTwoStepAction} onSuccess={setEnrolment}>
        <p className="text-muted">
          You need an authenticator app, or a password manager that makes one-time codes.
        </p>
        {hasPassword && <Proof hasPassword />}
        <Submit className="self-end">Continue</Submit>
      </ActionForm>
    );
  }
  return (
    <ActionForm key="confirm" action={confirmTwoStepAction} onSuccess={setCodes}>
      <div className="flex flex-wrap items-center justify-center gap-4">
        <QrCode squares={enrolment.squares} />
        <div className="flex-1 basis-44">
          <p className="text-muted">Scan this with your app, or type in the key:</p>
          <code className="mt-2 block select-all text-[13px]">
            {enrolment.secret.replace(/.{4}(?!$)/g, '$& ')}
          </code>
        </div>
      </div>
      <CodeField hint="The six digits that the app now shows." />
      <Submit className="self-end">Switch on</Submit>
    </ActionForm>
  );
}

export function RenewCodes({ hasPassword, close }: Props): ReactNode {
  const [codes, setCodes] = useState<string[]>();
  if (codes) return <RecoveryCodes codes={codes} close={close} />;
  return (
    <ActionForm action={renewRecoveryCodesAction} onSuccess={setCodes}>
      <p className="text-muted">Your old recovery codes will stop working.</p>
      <Proof hasPassword={hasPassword} />
      <Submit className="self-end">Make new codes</Submit>
    </ActionForm>
  );
}

export function SwitchOff({ hasPassword, close }: Props): ReactNode {
  return (
    <ActionForm action={switchOffTwoStepAction} onSuccess={close}>
      <p className="text-muted">
        You will no longer be asked for a code, and your recovery codes will stop working.
      </p>
      <Proof hasPassword={hasPassword} />
      <Submit variant="danger" className="self-end">
        Switch off
      </Submit>
    </ActionForm>
  );
}
