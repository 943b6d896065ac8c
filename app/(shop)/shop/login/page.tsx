import Link from 'next/link';
import type { ReactNode } from 'react';
import { Panel } from '@/components/shell/panel';
import { Field, Input } from '@/components/ui/field';
import { Notice } from '@/components/ui/notice';
import type { SearchParams } from '@/components/ui/query';
import { ShopForm } from '../shop-form';
import { logInAction } from './actions';

export const metadata = { title: 'Log in' };

export default async function LoginPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const changed = 'changed' in (await searchParams);
  return (
    <Panel title="Log in">
      <ShopForm action={logInAction} submit="Log in" done="You are logged in.">
        {changed && <Notice tone="success">Your password has been changed.</Notice>}
        <Field label="Email">
          <Input name="email" type="email" autoComplete="email" maxLength={254} required />
        </Field>
        <Field label="Password">
          <Input name="password" type="password" autoComplete="current-password" maxLength={256} required />
        </Field>
        <Link
          href="/shop/reset"
          prefetch={false}
          className="-mt-2 self-start text-accent text-xs hover:underline"
        >
          Forgot your password?
        </Link>
      </ShopForm>
    </Panel>
  );
}
