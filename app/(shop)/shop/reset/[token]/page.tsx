import type { ReactNode } from 'react';
import { Panel } from '@/components/shell/panel';
import { ActionForm, Submit } from '@/components/ui/action-form';
import { ButtonLink } from '@/components/ui/button';
import { accountToReset } from '@/lib/shop/new-password';
import { NewPasswordField } from '../../new-password-field';
import { setShopPasswordAction } from './actions';

export const metadata = { title: 'Choose a new password' };

export default async function NewPasswordPage({
  params,
}: {
  params: Promise<{ token: string }>;
}): Promise<ReactNode> {
  const { token } = await params;
  const account = await accountToReset(token);
  if (!account) {
    return (
      <Panel title="This link no longer works" description="A link works once, for an hour.">
        <ButtonLink variant="primary" size="large" href="/shop/reset">
          Ask for a new link
        </ButtonLink>
      </Panel>
    );
  }
  return (
    <Panel title="Choose a new password" description="This logs you out everywhere.">
      <ActionForm action={setShopPasswordAction}>
        <input type="hidden" name="token" value={token} />
        {/* Tells a password manager which login to update. */}
        <input hidden readOnly type="email" autoComplete="username" value={account.email} />
        <NewPasswordField />
        <Submit size="large">Save password</Submit>
      </ActionForm>
    </Panel>
  );
}
