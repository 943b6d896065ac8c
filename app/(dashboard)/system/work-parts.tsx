import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Detail, DetailsList } from '@/components/ui/details-list';
import { actionTitle, formatDuration, formatNumber, plural } from '@/components/ui/format';
import { LocalTime } from '@/components/ui/local-time';
import { Part } from './part';
import type { PartProps } from './storage-parts';

export function FeedsPart({ readings, findings }: PartProps): ReactNode {
  const feeds = readings.feeds?.filter(({ health }) => health !== 'off' && health !== 'absent');
  const waiting = feeds?.filter(({ health }) => health === 'waiting').length;
  const [oldest] = (feeds ?? [])
    .filter(({ confirmedAt }) => confirmedAt)
    .sort((a, b) => Number(a.confirmedAt) - Number(b.confirmedAt));
  return (
    <Part
      title="Feeds"
      description="Lists of Tor, VPN and abusive addresses."
      findings={findings.feeds}
      unused={feeds?.length === 0}
      link={{ href: '/sources', title: 'Manage feeds' }}
    >
      {feeds?.length === 0 && <p className="text-muted">No feed is on, so only the offline tables answer.</p>}
      {feeds && feeds.length > 0 && (
        <DetailsList>
          <Detail term="Current">
            {feeds.filter(({ health }) => health === 'current').length} of {feeds.length}
          </Detail>
          {Boolean(waiting) && <Detail term="Not fetched yet">{waiting}</Detail>}
          {oldest?.confirmedAt && (
            <Detail term="Oldest copy" source={oldest.name}>
              <LocalTime value={oldest.confirmedAt} relative />
            </Detail>
          )}
        </DetailsList>
      )}
    </Part>
  );
}

export function VendorsPart({ readings, findings }: PartProps): ReactNode {
  const vendors = readings.vendors?.filter(({ enabled }) => enabled);
  return (
    <Part
      title="Vendors"
      description="Optional second opinions on an address."
      findings={findings.vendors}
      unused={vendors?.length === 0}
      link={{ href: '/sources?tab=vendors', title: 'Manage vendors' }}
    >
      {vendors?.length === 0 && <p className="text-muted">None is on. Scoring needs none.</p>}
      {vendors && vendors.length > 0 && (
        <DetailsList>
          {vendors.map(({ id, name, usedToday, dailyBudget }) => (
            <Detail key={id} term={name}>
              {formatNumber(usedToday)} of {plural(dailyBudget, 'request')} today
            </Detail>
          ))}
        </DetailsList>
      )}
    </Part>
  );
}

export function WebhooksPart({ readings: { webhooks }, findings }: PartProps): ReactNode {
  return (
    <Part
      title="Webhooks"
      description="Events on their way to your app."
      findings={findings.webhooks}
      link={{ href: '/integrations', title: 'Manage webhooks' }}
    >
      <DetailsList>
        <Detail term="Waiting">{webhooks && plural(webhooks.pending, 'delivery', 'deliveries')}</Detail>
        {webhooks?.oldest && (
          <Detail term="Oldest">
            <LocalTime value={webhooks.oldest} relative />
          </Detail>
        )}
      </DetailsList>
    </Part>
  );
}

export function JobsPart({ readings: { jobs }, findings }: PartProps): ReactNode {
  return (
    <Part
      title="Jobs"
      description="Background work. Each runs on one instance at a time."
      findings={findings.jobs}
    >
      <table className="w-full text-left">
        <thead className="text-muted text-xs">
          <tr className="*:pb-1.5 *:font-medium">
            <th>Job</th>
            <th className="max-sm:hidden">Runs</th>
            <th className="max-md:hidden">Last ran on</th>
            <th className="text-right max-sm:hidden">Took</th>
            <th className="text-right">Last worked</th>
          </tr>
        </thead>
        <tbody>
          {jobs?.map(({ name, intervalMs, instance, durationMs, lastSuccessAt, error, overdue }) => (
            <tr key={name} className="border-t *:py-1.5">
              <td className="pr-3">
                {actionTitle(name)}{' '}
                {(error || overdue) && <Badge tone="challenge">{error ? 'Failed' : 'Overdue'}</Badge>}
              </td>
              <td className="text-muted max-sm:hidden">
                {intervalMs ? `every ${formatDuration(intervalMs)}` : 'when needed'}
              </td>
              <td className="wrap-anywhere font-mono text-muted text-xs max-md:hidden">{instance}</td>
              <td className="text-right text-muted tabular-nums max-sm:hidden">
                {durationMs !== null && `${formatNumber(durationMs)} ms`}
              </td>
              <td className="text-right">
                {lastSuccessAt ? (
                  <LocalTime value={lastSuccessAt} relative />
                ) : (
                  <span className="text-muted">not yet</span>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </Part>
  );
}
