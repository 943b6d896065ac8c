import type { ReactNode } from 'react';
import { ActionFilter } from '@/components/check/action-filter';
import { DECISION_TITLES } from '@/components/check/badges';
import { Badge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { LocalTime } from '@/components/ui/local-time';
import { SelectFilter, TextFilter } from '@/components/ui/url-filter';
import type { CheckFilter } from '@/lib/checks/queries';
import { NETWORK_CLASS_NAMES } from '@/lib/engine/network-class';

const LABELS = { fraud: 'Fraud', legit: 'Legitimate', none: 'No label' };

function optionsOf(titles: Record<string, string>): { value: string; title: string }[] {
  return Object.entries(titles).map(([value, title]) => ({ value, title }));
}

export function CheckFilters({ filter, clearable }: { filter: CheckFilter; clearable: boolean }): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-2 text-[13px]">
      <ActionFilter />
      <SelectFilter
        name="decision"
        label="Decision"
        all="All decisions"
        options={optionsOf(DECISION_TITLES)}
      />
      <SelectFilter
        name="networkClass"
        label="Network class"
        all="All networks"
        options={optionsOf(NETWORK_CLASS_NAMES)}
      />
      <SelectFilter name="label" label="Label" all="All labels" options={optionsOf(LABELS)} />
      <TextFilter name="email" label="Email" />
      <TextFilter name="ip" label="Address" />
      {filter.from && (
        <Badge>
          From <LocalTime value={filter.from} />
        </Badge>
      )}
      {filter.to && (
        <Badge>
          Before <LocalTime value={filter.to} />
        </Badge>
      )}
      {clearable && (
        <ButtonLink variant="ghost" href="/checks">
          Clear
        </ButtonLink>
      )}
    </div>
  );
}
