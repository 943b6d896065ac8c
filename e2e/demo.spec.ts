import { gatehouse } from '@/testing/app';
import { expect, test } from './support/fixtures';

test('demo traffic is loaded by the command, announced on every page, and removed by an admin', async ({
  launch,
  staff,
}) => {
  const app = await launch();
  const demo = async (...args) => {
    const run = gatehouse(['demo', ...args], app.env);
    return { code: await run.finished, output: run.output };
  };
  const real = await app.api('/checks', { action: 'signup', ip: '73.162.45.118' });
  const [admin, reviewer] = await Promise.all([staff(app), staff(app, 'reviewer')]);
  const bannerOf = (page) => page.getByRole('region', { name: 'Demo traffic' });
  await reviewer.goto('/checks');
  await expect(bannerOf(reviewer)).toBeHidden();

  expect(await demo('--count', 'many')).toMatchObject({
    code: 1,
    output: expect.stringContaining('--count must be'),
  });
  expect(await demo('--count', '300')).toMatchObject({
    code: 0,
    output: expect.stringContaining('Loaded 300'),
  });
  expect(await demo()).toMatchObject({ code: 1, output: expect.stringContaining('loaded already') });

  // A tab that was open beforehand learns of it with its next page.
  await reviewer.getByRole('navigation').getByRole('link', { name: /queue/i }).first().click();
  await expect(bannerOf(reviewer)).toContainText('no measure of detection quality');
  await expect(bannerOf(reviewer).getByRole('button')).toHaveCount(0);

  await admin.goto('/checks');
  await bannerOf(admin).getByRole('button', { name: 'Remove' }).click();
  await admin.getByRole('button', { name: 'Remove demo traffic' }).click();
  await expect(admin.getByRole('dialog')).toBeHidden();
  await expect(bannerOf(admin)).toBeHidden();
  expect(await app.sql('SELECT id FROM "Check"')).toEqual([{ id: real.body.id }]);
});
