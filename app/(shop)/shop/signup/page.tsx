import type { ReactNode } from 'react';
import { Panel } from '@/components/shell/panel';
import { Field, Input, Select } from '@/components/ui/field';
import { CountryOptions } from '../country-options';
import { NewPasswordField } from '../new-password-field';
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
        <NewPasswordField />
        <Field label="Country">
          <Select name="country" autoComplete="country">
            <CountryOptions none="Prefer not to say" />
          </Select>
        </Field>
        <Field label="Mobile number (optional)" hint="With its country code. Used only to confirm an order.">
          <Input name="phone" type="tel" autoComplete="tel" placeholder="+1 202 555 0143" maxLength={40} />
        </Field>
      </ShopForm>
    </Panel>
  );
}
