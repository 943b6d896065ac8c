'use client';

import { type ReactNode, useState } from 'react';
import { DecisionBadge } from '@/components/check/badges';
import { PointsCard } from '@/components/check/points-card';
import { Intro } from '@/components/policy/editors/parts';
import { ActionForm, Submit } from '@/components/ui/action-form';
import { Field, Input } from '@/components/ui/field';
import { Notice } from '@/components/ui/notice';
import { evaluate } from '@/lib/engine/evaluate';
import { explain } from '@/lib/engine/explain';
import type { Facts } from '@/lib/engine/facts/registry';
import { actionPolicy, type Policy } from '@/lib/engine/policy';
import type { ActionResult } from '@/lib/http/action-result';
import { METHOD_TITLES } from '@/lib/scoring/policy/wording';
import { TryCustom } from './try-custom';

export interface Tried {
  facts: Facts;
  unavailable: string[];
  /** Rendered on the server, which knows the names of the sources. */
  network: ReactNode;
}

export type TryRequest = (input: unknown) => Promise<ActionResult<Tried>>;

interface Props {
  action: string;
  live: Policy;
  /** Null while it has a fault. */
  draft: Policy | null;
  currency: string;
  tryRequest: TryRequest;
}

function Verdict({
  title,
  policy,
  action,
  facts,
}: {
  title: string;
  policy: Policy;
  action: string;
  facts: Facts;
}): ReactNode {
  const { decision, score, verification } = evaluate(policy, action, facts);
  return (
    <div className="rounded-xl border bg-surface p-3 text-[13px]">
      <p className="flex items-center gap-2 font-medium">
        {title} <DecisionBadge decision={decision} />{' '}
        <span className="ml-auto tabular-nums">Score {score}</span>
      </p>
      <p className="wrap-anywhere mt-1 text-muted">
        {explain(policy, action, facts).summary}{' '}
        {verification && `Cleared by: ${METHOD_TITLES[verification]}.`}
      </p>
    </div>
  );
}

/** The server gathers the facts once. They are scored here, so the answer follows each edit. */
export function TryPanel({ action, live, draft, currency, tryRequest }: Props): ReactNode {
  const [last, setLast] = useState<(Tried & { action: string }) | null>(null);
  const [custom, setCustom] = useState<Facts>({});
  const tried = last?.action === action ? { ...last, facts: { ...last.facts, ...custom } } : null;
  return (
    <>
      <Intro text="See the points for any address and email. Nothing is logged or counted." />
      <ActionForm
        action={tryRequest}
        onSuccess={(data) => setLast({ ...data, action })}
        className="grid items-end gap-3 px-4 pb-4 sm:grid-cols-6"
      >
        <input type="hidden" name="action" value={action} />
        <Field label="IP address" className="sm:col-span-3">
          <Input name="ip" required placeholder="159.89.10.20" />
        </Field>
        <Field label="Email" className="sm:col-span-3">
          <Input name="email" placeholder="a@mailinator.com" />
        </Field>
        <Field label={`Amount in ${currency}`} className="sm:col-span-2">
          <Input name="amount" type="number" min={0} step="any" />
        </Field>
        <Field label="Billing country" className="sm:col-span-2">
          <Input name="billingCountry" placeholder="Code or name" />
        </Field>
        <TryCustom
          settings={[live, draft ?? live].map((policy) => actionPolicy(policy, action))}
          values={custom}
          onChange={(facts) => setCustom({ ...custom, ...facts })}
        />
        <Submit className="sm:col-span-2">Score it</Submit>
      </ActionForm>
      {tried && (
        <div className="grid items-start gap-3 border-t bg-canvas p-4 sm:grid-cols-2">
          <Verdict title="Live" policy={live} action={action} facts={tried.facts} />
          {draft && <Verdict title="Draft" policy={draft} action={action} facts={tried.facts} />}
          <div className="col-span-full flex min-w-0 flex-col gap-3">
            {tried.unavailable.length > 0 && (
              <Notice tone="warning">Scored without: {tried.unavailable.join(', ')}.</Notice>
            )}
            <PointsCard
              explanation={explain(draft ?? live, action, tried.facts)}
              description={draft ? 'Under your draft' : 'Under the live policy'}
            />
            {tried.network}
          </div>
        </div>
      )}
    </>
  );
}
