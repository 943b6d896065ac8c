import type { ReactNode } from 'react';
import { LinkTabs } from '@/components/ui/link-tabs';
import { PageHeader } from '@/components/ui/page-header';

const TABS = { '/data': 'Retention and backups', '/data/people': 'Export or erase a person' };

export function DataFrame({ path, children }: { path: keyof typeof TABS; children: ReactNode }): ReactNode {
  return (
    <>
      <PageHeader title="Data" description="What Gatehouse keeps, about whom, and for how long." />
      <LinkTabs
        label="Data"
        tabs={Object.entries(TABS).map(([href, title]) => ({ title, href, current: href === path }))}
      />
      <div className="flex max-w-3xl flex-col gap-4">{children}</div>
    </>
  );
}
