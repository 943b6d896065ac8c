import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { Panel } from '@/components/shell/panel';
import { ActionForm, Submit } from '@/components/ui/action-form';
import { Field, Input } from '@/components/ui/field';
import { hasUsers } from '@/lib/auth/first-admin';
import { currentUser } from '@/lib/auth/session';
import { signInAction } from './actions';

export const metadata = { title: 'Sign in' };

export default async function SignInPage(): Promise<ReactNode> {
  if (await currentUser()) redirect('/');
  if (!(await hasUsers())) {
    return (
      <Panel
        title="Create the first admin"
        description="Nobody can sign in yet. Open the one-time link that was printed in the terminal when Gatehouse started."
      />
    );
  }
  return (
    <Panel title="Sign in">
      <ActionForm action={signInAction}>
        <Field label="Email">
          <Input name="email" type="email" autoComplete="username" required autoFocus />
        </Field>
        <Field label="Password">
          <Input name="password" type="password" autoComplete="current-password" required />
        </Field>
        <Submit size="large">Sign in</Submit>
      </ActionForm>
    </Panel>
  );
}
