import { Unlink } from 'lucide-react';
import type { ReactNode } from 'react';
import { CustomerPage } from './customer-page';

export function DeadLink(): ReactNode {
  return (
    <CustomerPage
      icon={Unlink}
      title="This link no longer works"
      description="It may have expired, or part of it may be missing. Please go back and start again."
    />
  );
}
