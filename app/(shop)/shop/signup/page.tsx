import type { ReactNode } from 'react';
import { Panel } from '@/components/shell/panel';
import { Field, Input, Select } from '@/components/ui/field';
import { CountryOptions } from '../country-options';
import { ShopForm } from '../shop-form';
import { signUpAction } from './actions';

export const metadata = { title: 'Sign up' };

export default function SignupPage(): ReactNode {
  return (
    <Panel title="Create an account">
      <ShopForm
        action={signUpAction}
        submit="Create account"
        done="Your account is ready, and you are logged in."
      >
        <Field label="Email">
          <Input name="email" type="email" autoComplete="email" maxLength={254} required />
        </Field>
        <Field label="Password" hint="8 characters or more.">
          <Input
            name="password"
            type="password"
            autoComplete="new-password"
            minLength={8}
            maxLength={256}
            required
          />
        </Field>
        <Field label="Country">
          <Select name="country" autoComplete="country">
            <CountryOptions none="Prefer not to say" />
          </Select>
        </Field>
      </ShopForm>
    </Panel>
  );
}
