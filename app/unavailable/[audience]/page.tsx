import { CloudOff } from 'lucide-react';
import { headers } from 'next/headers';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { CustomerPage } from '@/components/customer/customer-page';
import { ReloadWhenBack } from '@/components/ui/reload-when-back';
import { readSession } from '@/lib/auth/session-cookie';
import { OUTAGE_HEADER } from '@/lib/guard/outage';
import { SpoolSummary } from './spool-summary';

export const metadata = { title: { absolute: 'Unavailable for a moment' } };

const WORDS = new Map([
  ['shop', ['The shop is unavailable for a moment', 'We cannot take orders, sign-ups or logins right now.']],
  ['verify', ['Confirming is unavailable for a moment', 'Nothing is lost, and your link will still work.']],
  ['appeal', ['Appeals are unavailable for a moment', 'Keep your reference: it will still work.']],
  [
    'dashboard',
    [
      'The dashboard is unavailable',
      'The database is out of reach, so nobody can sign in, review or change anything. Scoring goes on with the last policy and lists.',
    ],
  ],
]);

export default async function UnavailablePage({
  params,
}: {
  params: Promise<{ audience: string }>;
}): Promise<ReactNode> {
  const { audience } = await params;
  if (!(await headers()).has(OUTAGE_HEADER)) notFound();
  const [title = '', text] = WORDS.get(audience) ?? notFound();
  // Only the cookie can be checked now, so what it opens holds no customer's data.
  const staff = audience === 'dashboard' && (await readSession()) !== null;
  return (
    <CustomerPage icon={CloudOff} title={title} description={`${text} This page will carry on by itself.`}>
      {staff && <SpoolSummary />}
      <ReloadWhenBack />
    </CustomerPage>
  );
}
