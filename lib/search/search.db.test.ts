import { expect, test } from 'vitest';
import { recordPayment } from '@/lib/checks/payments';
import { check } from '@/testing/checks';
import { withServices } from '@/testing/services';
import { search } from './search';

withServices();

test('one box finds a check by anything that names it, and nothing else', async () => {
  const wanted = await check({
    ip: '159.89.200.7',
    email: 'fi.nd@gmail.com',
    accountId: 'user-7',
    externalId: 'Order #1001',
    deviceId: 'dev',
    cardFingerprint: 'fp',
  });
  await recordPayment(wanted, { status: 'failed', paymentRef: 'ch_1' });
  await recordPayment(wanted, { status: 'succeeded', paymentRef: 'ch_2' });
  await check({ ip: '159.89.201.7' });
  const found = async (text) => (await search(text, { limit: 10 })).checks.data.map(({ id }) => id);

  const typedReference = wanted.reference.toLowerCase().replaceAll('-', ' ').replaceAll('0', 'o');
  for (const text of [
    '159.89.200.7:443',
    '159.89.200.0/24',
    'FIND+x@googlemail.com',
    'user-7',
    'Order #1001',
    'dev',
    'fp',
    'ch_1',
    'ch_2',
    typedReference,
    wanted.id,
    wanted.case.id,
  ]) {
    expect(await found(text), text).toEqual([wanted.id]);
  }
  for (const text of ['%', "' OR 1=1 --", '::/0', 'user']) expect(await found(text), text).toEqual([]);
  expect(await search('159.89.0.0/16', { limit: 1 })).toMatchObject({
    total: 2,
    cases: [{ status: 'open' }, { status: 'open' }],
    checks: { nextCursor: expect.any(String) },
  });
});
