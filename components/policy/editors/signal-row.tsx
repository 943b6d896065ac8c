'use client';

import { Plus } from 'lucide-react';
import { type ReactNode, useCallback, useLayoutEffect, useRef, useState } from 'react';
import { ConditionBuilder, FIRST_TEST } from '@/components/policy/builder/condition-builder';
import { ProblemAt, useInvalid } from '@/components/policy/builder/problems';
import { Button } from '@/components/ui/button';
import { Field, Input } from '@/components/ui/field';
import type { PolicySignal } from '@/lib/engine/policy';
import { NameField, Part, Toggle } from './parts';
import { TierSliders } from './tier-sliders';

interface Props {
  signal: PolicySignal;
  title: string;
  path: string;
  onChange: (signal: PolicySignal) => void;
}

const MAX_TIERS = 10;

/** A signal's name, and a slider for the points of each of its tiers. */
export function SignalPoints({
  signal,
  title,
  path,
  onChange,
  live,
  hits,
}: Props & { live?: PolicySignal; hits: ReactNode }): ReactNode {
  const { tiers } = signal;
  // Once it has been negative its sliders keep that half, so that they do not jump when dragged to 0.
  const [favours, setFavours] = useState<string | null>(null);
  if (favours !== signal.id && tiers.some(({ points }) => points < 0)) setFavours(signal.id);
  const latest = useRef(onChange);
  useLayoutEffect(() => {
    latest.current = onChange;
  });
  const change = useCallback((next: PolicySignal) => latest.current(next), []);
  return (
    <>
      <p className="flex flex-wrap items-baseline gap-x-2 pt-1 font-medium">
        {title} {hits}
      </p>
      <TierSliders
        signal={signal}
        title={title}
        path={path}
        live={live}
        favours={favours === signal.id}
        onChange={change}
      />
    </>
  );
}

export function SignalForm({
  signal,
  title,
  path,
  onChange,
  onRename,
}: Props & { onRename: (title: string) => void }): ReactNode {
  const { tiers } = signal;
  return (
    <>
      <div className="flex flex-wrap gap-3">
        <NameField path={path} value={title} onChange={onRename} />
        <Field label="Group" hint="Optional. Only a group’s highest signal counts.">
          <Input
            value={signal.group ?? ''}
            aria-invalid={useInvalid(`${path}.group`)}
            onChange={({ target }) =>
              onChange({ ...signal, group: target.value.toLowerCase().replaceAll(' ', '_') || undefined })
            }
          />
          <ProblemAt path={`${path}.group`} subject="The group" />
        </Field>
      </div>
      <Toggle
        label="Never blocks"
        hint="Its points count towards a challenge, but not towards a block."
        checked={signal.neverBlocks === true}
        onChange={(on) => onChange({ ...signal, neverBlocks: on || undefined })}
      />
      {[...tiers.entries()].map(([place, tier]) => (
        <Part key={place} title={`${place > 0 ? 'Else give' : 'Give'} ${tier.points || 0} points if`}>
          <ConditionBuilder
            path={`${path}.tiers.${place}.when`}
            condition={tier.when}
            onChange={(when) => onChange({ ...signal, tiers: tiers.with(place, { ...tier, when }) })}
          />
          {tiers.length > 1 && (
            <Button
              variant="ghost"
              size="small"
              onClick={() => onChange({ ...signal, tiers: tiers.toSpliced(place, 1) })}
            >
              Remove this tier
            </Button>
          )}
        </Part>
      ))}
      <Button
        size="small"
        className="w-fit"
        disabled={tiers.length >= MAX_TIERS}
        onClick={() => onChange({ ...signal, tiers: [...tiers, { when: FIRST_TEST, points: 10 }] })}
      >
        <Plus aria-hidden /> Add an “else” tier
      </Button>
    </>
  );
}
