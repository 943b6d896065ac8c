'use client';

import { memo, type ReactNode } from 'react';
import { NumberInput } from '@/components/policy/builder/number-input';
import { ProblemAt } from '@/components/policy/builder/problems';
import { MAX_SCORE } from '@/lib/engine/core/decision';
import { describeCondition } from '@/lib/engine/describe';
import type { PolicySignal } from '@/lib/engine/policy';
import { isSame } from '@/lib/tuning/policy/canonical';

interface Props {
  signal: PolicySignal;
  live: PolicySignal | undefined;
  title: string;
  path: string;
  /** Its sliders reach below 0. */
  favours: boolean;
  onChange: (signal: PolicySignal) => void;
}

function Sliders({ signal, live, title, path, favours, onChange }: Props): ReactNode {
  const { tiers } = signal;
  return [...tiers.entries()].map(([place, tier]) => {
    const at = `${path}.tiers.${place}.points`;
    const set = (points: number | null): void =>
      onChange({ ...signal, tiers: tiers.with(place, { ...tier, points: points ?? Number.NaN }) });
    const label = tiers.length > 1 ? `${title}, tier ${place + 1}` : title;
    const was = live?.tiers.find(({ when }) => isSame(when, tier.when))?.points ?? tier.points;
    return (
      <div key={place} className="flex flex-wrap items-center justify-end gap-x-3 gap-y-1 py-1.5 sm:py-0.5">
        <span className="min-w-0 flex-1 basis-full sm:basis-48 text-muted text-xs">
          {place > 0 ? 'Else if' : 'If'} {describeCondition(tier.when)}
          {signal.group && place === 0 && `. Only the highest in “${signal.group}” counts`}
          {signal.neverBlocks && place === 0 && '. It never blocks'}
        </span>
        {was !== tier.points && <span className="text-accent text-xs tabular-nums">was {was}</span>}
        <input
          type="range"
          aria-label={`Weight of ${label}`}
          className="h-6 w-32 max-sm:flex-1"
          min={favours || was < 0 ? -MAX_SCORE : 0}
          max={MAX_SCORE}
          value={tier.points || 0}
          onChange={({ target }) => set(target.valueAsNumber)}
        />
        <NumberInput
          aria-label={`Points for ${label}`}
          className="h-7! w-18"
          path={at}
          value={tier.points}
          onChange={set}
        />
        <ProblemAt path={at} subject="Points" />
      </div>
    );
  });
}

/** A learned policy has hundreds of tiers, and a move changes one signal. */
export const TierSliders = memo(Sliders);
