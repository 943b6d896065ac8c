import type { ReactNode } from 'react';
import { Field, Input } from '@/components/ui/field';

export function NewPasswordField(): ReactNode {
  return (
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
  );
}
