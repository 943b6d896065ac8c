import { Webhook } from 'standardwebhooks';
import { homeAddress, hostingAddress, newEmail } from '@/testing/customers';
import { startReceiver } from '@/testing/receiver';
import { dispute, STRIPE_SECRET, signedPost } from '@/testing/stripe';
import { expect, test } from './support/fixtures';

test('an admin connects an app, a chat and Stripe', async ({ launch, staff }) => {
  const [app, receiver] = await Promise.all([
    launch({ GATEHOUSE_ALLOW_PRIVATE_URLS: 'on' }),
    startReceiver(),
  ]);
  const page = await staff(app);
  const dialog = page.getByRole('dialog');
  const score = async (input) =>
    (await app.api('/checks', { action: 'checkout', email: newEmail(), ...input })).body;

  await test.step('webhooks', async () => {
    await page.goto('/integrations');
    await page.getByRole('button', { name: 'Add endpoint' }).click();
    await dialog.getByLabel('URL').fill(receiver.url);
    await dialog.getByRole('button', { name: 'Add', exact: true }).click();
    const secret = await dialog.getByLabel('Signing secret').inputValue();
    await page.keyboard.press('Escape');
    await page.getByRole('button', { name: 'Send test' }).click();
    await expect(page.getByText('The test event was delivered')).toBeVisible();

    const held = await score({ action: 'signup', ip: hostingAddress() });
    const row = page.getByRole('row', { name: /case.opened.*Delivered/ });
    await row.getByRole('button', { name: 'Details' }).click();
    await dialog.getByRole('button', { name: 'Resend' }).click();
    await expect.poll(() => receiver.posts.length).toBe(3);
    const { body, headers } = receiver.posts[2];
    expect(new Webhook(secret).verify(body, headers)).toMatchObject({
      type: 'case.opened',
      data: { id: held.case.id },
    });
    expect(await (await page.reload()).text()).not.toContain('whsec_');
  });

  await test.step('alerts', async () => {
    await page.getByRole('link', { name: 'Alerts' }).click();
    await page.getByLabel('Chat webhook URL').fill(receiver.url);
    await page.getByRole('button', { name: 'Save' }).click();
    await page.getByRole('button', { name: 'Send test' }).click();
    await expect(page.getByText('Chat webhook: sent')).toBeVisible();
    expect(receiver.posts.at(-1).json.text).toContain('Test alert');
  });

  await test.step('Stripe', async () => {
    const post = (event) => fetch(`${app.url}/api/stripe/webhook`, signedPost(event));
    expect((await post(dispute({}))).status).toBe(503);
    await page.getByRole('link', { name: 'Stripe' }).click();
    await page.getByLabel('Paste its signing secret').fill(STRIPE_SECRET);
    await page.getByRole('button', { name: 'Save' }).click();
    await expect(page.getByText('Accepting events')).toBeVisible();

    const unclear = await score({ ip: homeAddress(), paymentRef: 'pi_1' });
    const unlinked = await score({ ip: homeAddress(), externalId: 'A-100' });
    expect(await (await post(dispute({ payment_intent: 'pi_1' }, 'unrecognized'))).json()).toEqual({
      result: 'matched',
    });
    expect(await (await post(dispute({}))).json()).toEqual({ result: 'unmatched' });
    await page.getByRole('link', { name: 'To decide' }).click();
    await page.getByRole('button', { name: 'Not fraud' }).click();
    await expect(page.getByText('Nothing to decide')).toBeVisible();
    await page.getByRole('link', { name: 'Unmatched' }).click();
    await page.getByRole('button', { name: 'Match' }).click();
    await dialog.getByRole('textbox').fill('A-100');
    await dialog.getByRole('button', { name: 'Match' }).click();
    await expect(page.getByText('Nothing is unmatched')).toBeVisible();
    const labelOf = async ({ id }) => (await app.api(`/checks/${id}`)).body.label;
    expect([await labelOf(unclear), await labelOf(unlinked)]).toEqual(['legit', 'fraud']);
  });
  receiver.stop();
});
