'use client';

import { useQueryStates } from 'nuqs';
import { type ReactNode, useMemo } from 'react';
import { Problems } from '@/components/policy/builder/problems';
import { BandsEditor } from '@/components/policy/editors/bands-editor';
import type { EditorProps } from '@/components/policy/editors/editor';
import { HandlingEditor } from '@/components/policy/editors/handling-editor';
import { RulesEditor } from '@/components/policy/editors/rules-editor';
import { SignalsEditor } from '@/components/policy/editors/signals-editor';
import { ThresholdsCard } from '@/components/policy/editors/thresholds-card';
import { VerificationEditor } from '@/components/policy/editors/verification-editor';
import { actionTitle } from '@/components/ui/format';
import { Notice } from '@/components/ui/notice';
import { actionPolicy, type Policy } from '@/lib/engine/policy';
import { diffPolicies } from '@/lib/tuning/policy/diff';
import type { DraftRef } from '@/lib/tuning/policy/drafts';
import { type PolicyProblem, policyProblems } from '@/lib/tuning/policy/problems';
import type { Seen } from '@/lib/tuning/policy/traffic';
import { RemoveAction } from './action-picker';
import { ChangesCard } from './changes-card';
import { Conflicts } from './conflicts';
import { EditorTabs } from './editor-tabs';
import { ImpactCard } from './impact-card';
import { PublishBar } from './publish-bar';
import { Toolbar } from './toolbar';
import { TryPanel, type TryRequest } from './try-panel';
import { useEstimate } from './use-estimate';
import { freshCopy, type OpenDraft, useWorkingCopy, type Version } from './use-working-copy';
import { tabOf, VIEW } from './view';

export interface StudioProps {
  /** Where this person's edits to this draft are kept in the browser. */
  storageKey: string;
  live: Version;
  draft: OpenDraft | null;
  seen: Seen;
  canPublish: boolean;
  currency: string;
  maturityDays: number;
  tryRequest: TryRequest;
}

/** Always the same list, or every field would be drawn again at each move. */
const NO_PROBLEMS: never[] = [];

export function Workbench({
  storageKey,
  live,
  draft,
  seen,
  canPublish,
  currency,
  maturityDays,
  tryRequest,
}: StudioProps): ReactNode {
  const [view, setView] = useQueryStates(VIEW);
  const [copy, change] = useWorkingCopy(storageKey, live, draft);
  const { policy } = copy;
  const problems = useMemo(() => policyProblems(policy), [policy]);
  const changes = useMemo(() => diffPolicies(copy.base.policy, policy), [copy.base, policy]);
  const valid = problems.length === 0;
  const action = Object.hasOwn(policy.actions, view.action) ? view.action : 'signup';
  const simulated =
    seen.hasSimulated &&
    (view.traffic
      ? view.traffic === 'simulated'
      : seen.preferSimulated || seen.onlySimulated.includes(action));
  const sample = { days: view.days === 'all' ? null : Number(view.days), simulated };
  const ask = { policy, action, ...sample };
  const estimating = useEstimate(ask, live, valid);

  const setPolicy = (next: Policy): void => change({ policy: next });
  const settings = actionPolicy(policy, action);
  const editing: EditorProps = {
    settings,
    live: actionPolicy(live.policy, action),
    estimate: estimating.estimate,
    onChange: (edit) =>
      setPolicy({ ...policy, actions: { ...policy.actions, [action]: { ...settings, ...edit } } }),
  };
  const own = problems
    .filter((problem) => problem.action === action)
    .map(({ field, message }) => ({ field: field.slice(`actions.${action}.`.length), message }));

  const show = ({ action, section, field }: PolicyProblem): unknown => {
    const band = Number(/\.bands\.(\d+)\.thresholds/.exec(field)?.[1] ?? -1);
    return setView({ action, band, ...(section !== 'thresholds' && { tab: tabOf(section) }) });
  };
  const onPublished = (version: number): void => {
    change(freshCopy({ version, policy, author: '' }, null));
    setView({ published: version, draft: null }, { shallow: view.draft === null });
  };
  const onSaved = (saved: DraftRef): void => {
    change(draft ? { saved: { ...saved, policy } } : freshCopy(live, null));
    if (!draft) setView({ draft: saved.id, published: null }, { shallow: false });
  };

  return (
    <Problems value={own.length > 0 ? own : NO_PROBLEMS}>
      <Toolbar ask={ask} seen={seen} valid={valid} onChange={setPolicy} />
      <Conflicts copy={copy} live={live} draft={draft} onChange={change} />
      {settings.observeOnly && (
        <Notice>
          {actionTitle(action)} is set to observe only, so everything goes through. The figures show what it
          would do if enforced.
        </Notice>
      )}
      <div className="grid items-start gap-4 xl:grid-cols-[minmax(0,1fr)_25rem] xl:grid-rows-[auto_1fr]">
        <ThresholdsCard
          {...editing}
          simulated={simulated}
          band={view.band}
          onBand={(band) => setView({ band })}
          placeholder={
            estimating.loaded?.patterns.length === 0
              ? 'No checks for this action in this period. You can still set its thresholds.'
              : null
          }
        />
        <div className="flex min-w-0 flex-col gap-4 *:shrink-0 xl:sticky xl:top-4 xl:row-span-2 xl:max-h-[calc(100dvh-6rem)] xl:overflow-y-auto">
          <ImpactCard {...estimating} simulated={simulated} currency={currency} maturityDays={maturityDays} />
          <ChangesCard changes={changes} version={copy.base.version} problems={problems} onShow={show} />
        </div>
        <EditorTabs
          tab={view.tab}
          onTab={(tab) => setView({ tab })}
          counts={{
            signals: settings.signals.length,
            rules: settings.rules.length,
            bands: settings.bands.length,
          }}
          panels={{
            signals: <SignalsEditor key={action} {...editing} />,
            rules: <RulesEditor key={action} {...editing} />,
            bands: <BandsEditor key={action} {...editing} />,
            verification: <VerificationEditor key={action} {...editing} />,
            handling: (
              <>
                <HandlingEditor {...editing} />
                <RemoveAction policy={policy} action={action} onChange={setPolicy} />
              </>
            ),
            try: (
              <TryPanel
                action={action}
                live={live.policy}
                draft={valid ? policy : null}
                currency={currency}
                tryRequest={tryRequest}
              />
            ),
          }}
        />
      </div>
      <PublishBar
        {...{ copy, draft, sample, valid, canPublish, onPublished, onSaved }}
        changes={changes.length}
        published={view.published === live.version ? live.version : null}
        onChange={change}
      />
    </Problems>
  );
}
