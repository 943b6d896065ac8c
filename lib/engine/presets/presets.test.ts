import { describe, expect, test } from 'vitest';
import { DEFAULT_POLICY } from '@/lib/engine/default-policy';
import { evaluate, skipsVendors } from '@/lib/engine/evaluate';
import { policySchema } from '@/lib/engine/policy';
import { PRESET_NAMES, PRESETS } from './registry';
import { applyThresholdSet, THRESHOLD_SETS } from './threshold-sets';

const CLEAN = { tor: false, proxy: false, vpn: false, hosting: false, relay: false, blocklisted: false };
const run = (name, action, facts) => evaluate(PRESETS[name].policy, action, { ...CLEAN, ...facts });

test.each(PRESET_NAMES)('%s is a valid policy', (name) => {
  expect(policySchema.parse(PRESETS[name].policy)).toEqual(PRESETS[name].policy);
});

test.each([
  ['ecommerce', 'checkout', { amount: 49.99, tor: true, blocklisted: true }, { decision: 'allow' }],
  ['ecommerce', 'checkout', { amount: 50, tor: true, blocklisted: true }, { score: 100, decision: 'block' }],
  ['ecommerce', 'checkout', { amount: 500, tor: true }, { decision: 'challenge', verification: 'captcha' }],
  ['ecommerce', 'checkout', { amount: 500.01, tor: true }, { verification: 'sms' }],
  ['ecommerce', 'checkout', { vendorRiskHigh: true, billingCountryDiffers: true }, { score: 50 }],
  ['ecommerce', 'signup', { hosting: true, vpn: undefined }, { score: 45 }],
  ['perimeter', 'login', { vendorScore: 85 }, { decision: 'allow' }],
  ['perimeter', 'login', { vendorScore: 86 }, { decision: 'block' }],
  ['perimeter', 'login', { proxy: true }, { decision: 'block' }],
  ['perimeter', 'login', { vpn: true, hosting: true }, { decision: 'allow' }],
  ['perimeter', 'checkout', { vpn: true, hosting: true }, { decision: 'block' }],
  ['perimeter', 'checkout', { vpn: true, amount: 200 }, { decision: 'allow', openCase: false }],
  ['perimeter', 'checkout', { vpn: true, amount: 201 }, { decision: 'allow', openCase: true }],
  ['step-up', 'checkout', { vpn: true, proxy: true }, { score: 2, decision: 'allow', openCase: false }],
  [
    'step-up',
    'checkout',
    { vpn: true, billingCountryDiffers: true },
    { decision: 'monitor', openCase: true },
  ],
  [
    'step-up',
    'login',
    { tor: true, hosting: true, accountAddressesHour: 11 },
    { score: 11, decision: 'challenge' },
  ],
  ['trial-abuse', 'checkout', { tor: true, hosting: true, vpn: true, accountAgeHours: 24 }, { score: 27 }],
  ['trial-abuse', 'checkout', { vpn: true, failedPaymentsDay: 9 }, { score: 42, verification: 'review' }],
  ['network-only', 'signup', { tor: true }, { score: 80, decision: 'block' }],
])('%s at %s with %j gives %j', (name, action, facts, expected) => {
  expect(run(name, action, facts)).toMatchObject(expected);
});

test('ecommerce asks no vendor about a small order', () => {
  const skips = (amount) => skipsVendors(PRESETS.ecommerce.policy, 'checkout', { amount });
  expect([skips(49), skips(50)]).toEqual([true, false]);
});

describe('threshold sets', () => {
  const { checkout } = DEFAULT_POLICY.actions;
  test.each([
    ['high-value', [25, 30, 60], [20, 30, 60]],
    ['content', [25, 50, 80], [20, 30, 60]],
    ['signup', [25, 40, 70], [20, 30, 60]],
    ['regulated', [20, 20, 50], [20, 20, 50]],
  ])('%s gives %j, and %j for large orders', (name, own, large) => {
    const { thresholds, bands } = applyThresholdSet(checkout, THRESHOLD_SETS[name]);
    expect([Object.values(thresholds), Object.values(bands[0].thresholds)]).toEqual([own, large]);
  });
});
