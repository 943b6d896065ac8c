import type { Facts } from '@/lib/engine/facts';
import type { Network } from '@/lib/intel/network';
import { intel } from '@/lib/intel/service';
import { matchLists } from '@/lib/lists/live';
import { standingOf } from '@/lib/review/waivers';
import { velocityStore } from '@/lib/velocity/live-store';
import type { VelocityStore } from '@/lib/velocity/store';
import { type Customer, identify } from './customer';
import { addCustomerFacts, addNetworkFacts, unknownFacts } from './facts';
import type { CheckInput } from './input';
import { addVelocityFacts, observationOf } from './observation';
import { isRestoringVelocity } from './restore-velocity';

export interface GatherOptions {
  at: number;
  /** Counts as if the check happened, and keeps nothing. */
  dryRun?: boolean;
  /** A history that is scored in its own time brings its own counters. */
  velocity?: VelocityStore;
}

export interface Gathered {
  customer: Customer;
  network: Network;
  facts: Facts;
  /** Sources that should have answered and did not. */
  unavailable: string[];
}

export async function gatherFacts(
  input: CheckInput,
  { at, dryRun, velocity }: GatherOptions,
): Promise<Gathered> {
  const customer = identify(input);
  const network = intel().lookup(customer.address);
  const unavailable = [...intel().unavailable()];
  const facts = unknownFacts();
  addCustomerFacts(facts, input, customer, at);

  const store = velocity ?? velocityStore();
  const observation = observationOf(input, customer, network, at);
  const counted = await (dryRun ? store.preview(observation) : store.observe(observation));
  addVelocityFacts(facts, counted);
  if (input.action !== 'signup') facts.signupCountry ??= counted.signupCountry;
  if (counted.unavailable) unavailable.push(counted.unavailable);
  if (!velocity && isRestoringVelocity()) unavailable.push('velocity-history');

  addNetworkFacts(facts, network);

  const { proven, waived } = standingOf(customer, at);
  facts.accountProven = customer.account === undefined ? undefined : proven;
  facts.waived = waived;
  const entry = matchLists({ ...customer, asn: network.asn, country: network.country, proven }, at);
  facts.list = entry?.list;
  facts.listEntry = entry?.description;

  return { customer, network, facts, unavailable };
}
