import clsx from 'clsx';
import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import type { ExplainedSignal, Explanation } from '@/lib/engine/explain';
import { ScoreBar } from './score-bar';

function SignalRow({
  signal: { title, reason, points },
  waived,
}: {
  signal: ExplainedSignal;
  waived?: boolean;
}): ReactNode {
  return (
    <tr className="border-t align-top">
      <th scope="row" className="py-2.5 pr-4 text-left font-normal">
        <span className="font-medium">{title}</span>
        <span className="wrap-anywhere block text-[13px] text-muted">
          {waived ? 'Not counted: a reviewer has accepted this for the account' : `Because ${reason}`}
        </span>
      </th>
      <td
        className={clsx('py-2.5 text-right font-semibold tabular-nums', waived && 'text-muted line-through')}
      >
        {points > 0 ? `+${points}` : `−${-points}`}
      </td>
    </tr>
  );
}

export function PointsCard({
  explanation,
  description,
}: {
  explanation: Explanation;
  description?: ReactNode;
}): ReactNode {
  const { score, signals, waived, unknown } = explanation;
  const sum = signals.reduce((total, { points }) => total + points, 0);
  return (
    <Card title="Points" description={description}>
      <ScoreBar explanation={explanation} />
      <table aria-label="Points by signal" className="mt-4 w-full">
        <tbody>
          {signals.map((signal) => (
            <SignalRow key={signal.id} signal={signal} />
          ))}
          {waived.map((signal) => (
            <SignalRow key={signal.id} signal={signal} waived />
          ))}
          <tr className="border-t">
            <th scope="row" className="pt-2.5 text-left font-semibold">
              Score{' '}
              {sum !== score && (
                <span className="font-normal text-muted">
                  (the points add up to {sum}; a score runs from 0 to 100)
                </span>
              )}
            </th>
            <td className="pt-2.5 text-right font-semibold text-base tabular-nums">{score}</td>
          </tr>
        </tbody>
      </table>
      {unknown.length > 0 && (
        <p className="mt-3 rounded-lg bg-sunken px-3 py-2 text-muted text-xs">
          <span className="font-medium text-ink">Unknown, so no points: </span>
          {unknown.join(' · ')}
        </p>
      )}
    </Card>
  );
}
