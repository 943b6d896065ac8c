import { Siren } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { findAttacks } from '@/lib/review/attacks/find';
import { attackSentence } from '@/lib/review/attacks/wording';
import { ATTACK_TITLES } from '@/lib/scoring/attacks/record';
import { OriginBadge } from './badges';

const MOST = 5;

/** Whatever the page's filters are, since nobody should miss one. */
export async function AttacksInProgress({ undecided }: { undecided?: true }): Promise<ReactNode> {
  const { data } = await findAttacks({ status: 'active' }, { limit: MOST });
  return data
    .filter(({ origin, verdict }) => origin !== 'import' && !(undecided && verdict))
    .map((attack) => (
      <div
        key={attack.id}
        className="flex flex-wrap items-center gap-x-4 gap-y-2 rounded-xl border border-block/25 bg-block-soft px-4 py-3"
      >
        <div className="flex min-w-0 flex-1 basis-72 gap-3">
          <Siren aria-hidden className="mt-0.5 size-5 shrink-0 text-block" />
          <div className="wrap-anywhere min-w-0">
            <h2 className="font-semibold">
              {ATTACK_TITLES[attack.kind]} in progress <OriginBadge origin={attack.origin} />
            </h2>
            <p>{attackSentence(attack, attack.checks)}</p>
          </div>
        </div>
        <ButtonLink href={`/attacks/${attack.id}`} className="max-sm:ml-8">
          See the attack
        </ButtonLink>
      </div>
    ));
}
