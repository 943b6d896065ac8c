import { DAY_MS, HOUR_MS } from '@/lib/platform/runtime/durations';
import { describePattern } from '@/lib/scoring/attacks/pattern';
import { SCENARIOS } from './scenarios/registry';
import type { Period, Scenario } from './scenarios/scenario';
import { Tally } from './tally';
import { Addresses } from './world/addresses';
import { Draw } from './world/draw';
import { drawShop, type Shop, type Size } from './world/shop';
import { ordinaryTraffic } from './world/traffic';
import { visitShop } from './world/visits';
import { World } from './world/world';

/** How long the quiet scenarios are spread over, and the least rest between loud ones. A large shop's days are costly to play. */
const PACE: Record<Size, { quietMs: number; restMs: number }> = {
  usual: { quietMs: 10 * DAY_MS, restMs: 8 * HOUR_MS },
  30: { quietMs: 30 * DAY_MS, restMs: 24 * HOUR_MS },
  30000: { quietMs: 2 * DAY_MS, restMs: 2 * HOUR_MS },
};

/** Loud scenarios with the same action rest this many times longer, so that one's attack has ended before the next. */
const SAME_ACTION_RESTS = 4;
/** Of each standing. An attack of ten minutes would otherwise meet almost no good customer. */
const BYSTANDERS = 4;

function open(shop: Shop, addresses: Addresses, tally: Tally, name: string): World {
  const countsFrom = shop.opensAt + (shop.size === '30000' ? shop.historyDays * DAY_MS : 0);
  const world = new World(shop, addresses, tally, countsFrom);
  world.start(shop.opensAt, ordinaryTraffic(world, new Draw(shop.seed, `traffic ${name}`)));
  return world;
}

async function close(world: World, tally: Tally, staged: (Period & { id: string })[]): Promise<void> {
  // Long enough for those who were held to finish.
  await world.runUntil(world.now + 3 * HOUR_MS);
  tally.days += (world.now - world.countsFrom) / DAY_MS;
  const opened = world.falseAttacks().map(({ kind, detectedAt, patterns, finding }) => {
    const at = detectedAt.getTime();
    const scenario = staged.find(({ from, until }) => from <= at && at <= until + HOUR_MS);
    const day = ((at - world.shop.opensAt) / DAY_MS).toFixed(1);
    const shared = patterns.flatMap((pattern) => describePattern(pattern, String)).join(', ');
    return `${kind} on day ${day}${scenario ? `, during ${scenario.id}` : ''}: ${finding.bad} of ${finding.of}; ${shared}`;
  });
  tally.falseAttacks.push(...opened);
}

function addBystanders(world: World, draw: Draw, action: string, { from, until }: Period): void {
  const plan = { buys: action === 'checkout', logsIn: action === 'login' };
  for (const at of draw.times(BYSTANDERS, from, until - from))
    world.later(at, () => {
      const regular = action === 'signup' ? undefined : world.people.regular(draw, at);
      return regular && visitShop(world, regular, plan);
    });
  for (const at of draw.times(BYSTANDERS, from, until - from)) {
    const newcomer = action === 'login' ? world.people.dormant(draw) : world.people.newcomer(draw);
    if (!newcomer) continue;
    newcomer.wantsAccount ||= action === 'signup';
    world.start(at, visitShop(world, newcomer, plan));
  }
}

function stage(world: World, tally: Tally, scenario: Scenario, period: Period): Period & { id: string } {
  const { id, loud, side } = scenario;
  const draw = new Draw(world.shop.seed, `${id} ${world.shop.size}`);
  const { note, ...staged } = scenario.stage({ world, draw, row: id, ...period }) ?? {};
  if (note) tally.notes.set(id, note);
  const played = { id, ...period, ...staged };
  if (loud && side !== 'good') {
    world.siege = { ...played, action: loud };
    if (side === 'attack') addBystanders(world, draw, loud, played);
  }
  return played;
}

/** Quiet scenarios concern a few people each, and share ordinary days. Loud ones move the whole shop's figures, and take turns. */
async function playShop(shop: Shop, scenarios: Scenario[], addresses: Addresses): Promise<Tally> {
  const tally = new Tally(shop);
  const draw = new Draw(shop.seed, 'schedule');
  const { quietMs, restMs } = PACE[shop.size];
  const loud = draw.shuffled(scenarios.filter((scenario) => scenario.loud));

  const world = open(shop, addresses, tally, 'main');
  const from = shop.opensAt + shop.historyDays * DAY_MS;
  for (const scenario of scenarios.filter((each) => !each.loud))
    stage(world, tally, scenario, { from, until: from + quietMs });
  await world.runUntil(from + quietMs);

  const staged: (Period & { id: string })[] = [];
  const lastEnd = new Map<string | undefined, number>();
  for (const scenario of shop.isNew ? [] : loud) {
    await world.runUntil(world.now + restMs);
    const rested = (lastEnd.get(scenario.loud) ?? 0) + SAME_ACTION_RESTS * restMs;
    await world.runUntil(Math.max(world.now, rested) + draw.real(0, restMs));
    const played = stage(world, tally, scenario, { from: world.now, until: world.now });
    staged.push(played);
    await world.runUntil(played.until);
    lastEnd.set(scenario.loud, played.until);
  }
  await close(world, tally, staged);

  // A new shop would not stay new through them all, so it opens afresh for each.
  for (const scenario of shop.isNew ? loud : []) {
    const fresh = open(shop, addresses, tally, scenario.id);
    await fresh.runUntil(shop.opensAt + draw.real(0, shop.historyDays * DAY_MS));
    const played = stage(fresh, tally, scenario, { from: fresh.now, until: fresh.now });
    await fresh.runUntil(played.until);
    await close(fresh, tally, [played]);
  }
  return tally;
}

export interface Run {
  seeds: readonly number[];
  size: Size;
  /** Ids of the scenarios to play among the ordinary traffic. All, if absent. */
  scenarios?: readonly string[];
}

/** Plays one shop for each seed under the live policy. The policy, lists and network tables must be loaded. */
export async function simulate({ seeds, size, scenarios }: Run): Promise<Tally[]> {
  const addresses = new Addresses();
  const tallies: Tally[] = [];
  for (const seed of seeds) {
    const shop = drawShop(seed, size);
    const chosen = SCENARIOS.filter(
      ({ id, target, needs }) =>
        (scenarios?.includes(id) ?? (target !== undefined || size === 'usual')) && (needs?.(shop) ?? true),
    );
    tallies.push(await playShop(shop, chosen, addresses));
  }
  return tallies;
}
