import type { ReactNode } from 'react';
import { Panel } from '@/components/shell/panel';
import { ActionForm, Submit } from '@/components/ui/action-form';
import { ButtonLink } from '@/components/ui/button';
import { Field, Input } from '@/components/ui/field';
import { isSetupToken, MIN_STAFF_PASSWORD } from '@/lib/auth/first-admin';
import { createFirstAdminAction } from './actions';

export const metadata = { title: 'Set up' };

export default async function SetupPage({
  params,
}: {
  params: Promise<{ token: string }>;
}): Promise<ReactNode> {
  const { token } = await params;
  if (!(await isSetupToken(token))) {
    return (
      <Panel
        title="This link no longer works"
        description="It has been used, or is over a day old. While there is no admin, each start of Gatehouse prints a new one."
      >
        <ButtonLink href="/sign-in" size="large">
          Sign in
        </ButtonLink>
      </Panel>
    );
  }
  return (
    <Panel title="Create the first admin" description="This link works once.">
      <ActionForm action={createFirstAdminAction}>
        <input type="hidden" name="token" value={token} />
        <Field label="Name">
          <Input name="name" autoComplete="name" required autoFocus />
        </Field>
        <Field label="Email">
          <Input name="email" type="email" autoComplete="username" required />
        </Field>
        <Field label="Password" hint={`${MIN_STAFF_PASSWORD} characters or more.`}>
          <Input
            name="password"
            type="password"
            autoComplete="new-password"
            minLength={MIN_STAFF_PASSWORD}
            required
          />
        </Field>
        <Submit size="large">Create admin</Submit>
      </ActionForm>
    </Panel>
  );
}
