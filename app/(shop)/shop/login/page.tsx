import type { ReactNode } from 'react';
import { Panel } from '@/components/shell/panel';
import { Field, Input } from '@/components/ui/field';
import { ShopForm } from '../shop-form';
import { logInAction } from './actions';

export const metadata = { title: 'Log in' };

export default function LoginPage(): ReactNode {
  return (
    <Panel title="Log in">
      <ShopForm action={logInAction} submit="Log in" done="You are logged in.">
        <Field label="Email">
          <Input name="email" type="email" autoComplete="email" maxLength={254} required />
        </Field>
        <Field label="Password">
          <Input name="password" type="password" autoComplete="current-password" maxLength={256} required />
        </Field>
      </ShopForm>
    </Panel>
  );
}
