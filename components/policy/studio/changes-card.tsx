'use client';

import { type ReactNode, useMemo } from 'react';
import { ActionButton } from '@/components/policy/action-button';
import { publishPolicyAction, startBacktestAction } from '@/components/policy/actions';
import { ChangeList } from '@/components/policy/change-list';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Input } from '@/components/ui/field';
import { actionTitle, plural } from '@/components/ui/format';
import { Notice } from '@/components/ui/notice';
import { diffPolicies } from '@/lib/policy/diff';
import type { DraftRef } from '@/lib/policy/drafts';
import type { PolicyProblem } from '@/lib/policy/problems';
import type { Sample } from '@/lib/policy/traffic';
import { DraftButtons } from './draft-buttons';
import { hasEdits, type OpenDraft, type WorkingCopy } from './use-working-copy';

interface Props {
  copy: WorkingCopy;
  draft: OpenDraft | null;
  sample: Sample;
  problems: PolicyProblem[];
  canPublish: boolean;
  /** The version that was just published from here. */
  published: number | null;
  onChange: (changes: Partial<WorkingCopy>) => void;
  onShow: (problem: PolicyProblem) => void;
  onPublished: (version: number) => void;
  onSaved: (draft: DraftRef) => void;
}

function Faults({ problems, onShow }: Pick<Props, 'problems' | 'onShow'>): ReactNode {
  const places = new Map(
    problems.map((problem) => [`${actionTitle(problem.action)} › ${problem.place}`, problem]),
  );
  return (
    <Notice tone="error" className="text-[13px]">
      To fix first:
      {[...places].map(([place, problem]) => (
        <button
          key={place}
          type="button"
          className="block min-h-6 cursor-pointer text-left font-medium underline"
          onClick={() => onShow(problem)}
        >
          {place}
        </button>
      ))}
    </Notice>
  );
}

export function ChangesCard(props: Props): ReactNode {
  const { copy, draft, sample, problems, canPublish, published, onChange, onPublished, onSaved } = props;
  const { policy, base, note, saved } = copy;
  const changes = useMemo(() => diffPolicies(base.policy, policy), [base, policy]);
  const blocked = changes.length === 0 || problems.length > 0;
  const from = draft && saved ? { id: saved.id, revision: saved.revision } : undefined;
  return (
    <Card
      title={
        changes.length > 0 ? `${plural(changes.length, 'change')} to version ${base.version}` : 'No changes'
      }
      actions={
        hasEdits(copy) && (
          <Button
            variant="ghost"
            size="small"
            className="-my-1"
            onClick={() => onChange({ policy: (saved ?? base).policy })}
          >
            {saved ? 'Discard unsaved' : 'Discard'}
          </Button>
        )
      }
    >
      <div className="flex flex-col gap-3">
        {changes.length > 0 ? (
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
          <section aria-label="Changes" tabIndex={0} className="max-h-52 overflow-y-auto">
            <ChangeList changes={changes} />
          </section>
        ) : published ? (
          <Notice tone="success">Version {published} is live. The next request uses it.</Notice>
        ) : (
          <p className="text-[13px] text-muted">
            Try anything. Nothing reaches a customer until it is published.
          </p>
        )}
        {problems.length > 0 && <Faults {...props} />}
        {canPublish && (
          <Input
            aria-label="Note"
            placeholder="Note for the history (optional)"
            maxLength={500}
            value={note}
            onChange={({ target }) => onChange({ note: target.value })}
          />
        )}
        <div key={`${base.version} ${saved?.revision}`} className="flex flex-wrap gap-2">
          {canPublish && (
            <ActionButton
              variant="primary"
              action={publishPolicyAction}
              input={{ policy, basedOn: base.version, note, draft: from }}
              disabled={blocked}
              onSuccess={onPublished}
            >
              Publish
            </ActionButton>
          )}
          <ActionButton
            action={startBacktestAction}
            input={{ policy, ...sample }}
            disabled={blocked}
            goTo="/policy/backtests/"
          >
            Backtest
          </ActionButton>
          {canPublish && (
            <DraftButtons
              copy={copy}
              draft={draft}
              disabled={problems.length > 0 || (blocked && !draft)}
              onSaved={onSaved}
            />
          )}
        </div>
        {!canPublish && (
          <p className="text-muted text-xs">
            Only an admin can save or publish. Export your edits to pass them on.
          </p>
        )}
      </div>
    </Card>
  );
}
