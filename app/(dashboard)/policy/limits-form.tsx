import type { ReactNode } from 'react';
import { DECISION_TITLES } from '@/components/check/badges';
import { ActionForm, Submit } from '@/components/ui/action-form';
import { Field, Input } from '@/components/ui/field';
import type { ActionPolicy } from '@/lib/engine/policy';
import { publishLimitsAction } from './actions';

const RATE_LIMITS = {
  standard: 'Most networks',
  masked: 'Tor, proxy, VPN, hosting',
  shared: 'Shared networks',
} as const;

function Group({ legend, children }: { legend: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className="min-w-0">
      <legend className="mb-2 text-[13px] text-muted">{legend}</legend>
      <div className="grid grid-cols-3 items-end gap-3">{children}</div>
    </fieldset>
  );
}

interface Props {
  action: string;
  settings: ActionPolicy;
  version: number;
  editable: boolean;
}

export function LimitsForm({ action, settings, version, editable }: Props): ReactNode {
  const bands = [
    { title: settings.bands.length > 0 ? 'By default' : 'By score', thresholds: settings.thresholds },
    ...settings.bands,
  ];
  const number = { type: 'number', min: 1, placeholder: 'Off', disabled: !editable } as const;
  return (
    <ActionForm
      action={publishLimitsAction}
      success={`Version ${version} is live. The next request uses it.`}
    >
      <input type="hidden" name="basedOn" value={version} />
      <input type="hidden" name="action" value={action} />
      {bands.map(({ title, thresholds }, index) => (
        <Group key={title} legend={title}>
          {(['monitor', 'challenge', 'block'] as const).map((name) => (
            <Field key={name} label={`${DECISION_TITLES[name]} from`}>
              <Input
                {...number}
                max={100}
                name={`thresholds.${index}.${name}`}
                defaultValue={thresholds[name] ?? ''}
              />
            </Field>
          ))}
        </Group>
      ))}
      <Group legend="Requests an hour from one address">
        {(['standard', 'masked', 'shared'] as const).map((name) => (
          <Field key={name} label={RATE_LIMITS[name]}>
            <Input {...number} name={`rateLimit.0.${name}`} defaultValue={settings.rateLimit[name] ?? ''} />
          </Field>
        ))}
      </Group>
      {editable && (
        <div className="flex items-end gap-3 border-t pt-4">
          <Field label="Note" className="flex-1">
            <Input name="note" maxLength={500} placeholder="Why this changes" />
          </Field>
          <Submit>Publish</Submit>
        </div>
      )}
    </ActionForm>
  );
}
