// Where docks are congested, a change early in the day reorders every later queue, and a search over the whole day gets
// nowhere. Such a day is planned epoch by epoch instead, by the default policy, which is told of each order in good time.

import type { Engine } from "../../engine/engine.js";
import { isWithin, shiftOf } from "../../model/hours.js";
import { type Instance, travelSeconds } from "../../model/instance.js";
import type { Item } from "../../model/items.js";
import { DAY_SECONDS } from "../../model/limits.js";
import { EMPTY_MEMORY } from "../../model/memory.js";
import { handlesNothing, type Plan, type State, type Stop, type Visit } from "../../model/state.js";
import { resolveSettings, type Settings } from "../../settings/settings.js";
import { World } from "../../simulate/world.js";
import { taskOfAnticipation } from "../anticipate/anticipate.js";
import { decide } from "../decision.js";
import type { Allowance } from "./budget.js";
import { meanLeadSeconds } from "./caution.js";

/** Over a whole day, at effort 1. */
const ROUGH_WORK_PER_ORDER = 600_000;
/** With less in all, the time would go to setting up epochs, so this many are made one. */
const LEAST_WORK_PER_ORDER = 60_000;
const HASTY_EPOCHS = 4;
const LEAST_EFFORT = 0.003;
/** More gains nothing, and would keep a signal waiting for the epoch's end. */
const MOST_EFFORT = 2;
const MOST_EFFORT_STEP = 1.2;
const LEAST_DONE_TO_JUDGE = 0.1;
/** An order is shown this share of the mean time from ready to due before it is ready. */
const NOTICE = 0.5;

/** Takes about that `share` of the budget. Returns a plan for `whole`, the state in which all is known; or nothing if the budget runs out first. */
export function* rolledPlan(
  engine: Engine,
  instance: Instance,
  whole: State,
  budget: Allowance,
  share: number,
  { seed, operators }: Pick<Settings, "seed" | "operators">,
): Generator<void, Plan | undefined> {
  const isHasty = budget.roughWork < LEAST_WORK_PER_ORDER * instance.orders.length;
  const epochSeconds = Math.min(DAY_SECONDS, whole.rules.epochSeconds * (isHasty ? HASTY_EPOCHS : 1));
  const rules = { ...whole.rules, epochSeconds };
  const noticeSeconds = Math.round(NOTICE * meanLeadSeconds(instance.orders));
  const orders = instance.orders.map((order) => ({
    ...order,
    createdAt: Math.max(0, (order.readyTime ?? 0) - noticeSeconds),
  }));
  const lastCreation = orders.reduce((last, { createdAt }) => Math.max(last, createdAt), 0);
  const settings = resolveSettings({
    seed,
    operators,
    parameters: { ...rules, standby: 0, ordersEndSeconds: lastCreation },
  });
  const world = new World({ ...instance, orders }, rules);
  const allItems = whole.openItems.length;
  const startedAt = budget.spent;
  let memory = EMPTY_MEMORY;
  let effort = withinBounds((share * budget.roughWork) / instance.orders.length / ROUGH_WORK_PER_ORDER);
  let [loadedItems, doneBefore, effortSum] = [0, 0, 0];
  for (;;) {
    if (budget.spent >= 1) return undefined;
    const { state, isLastEpoch } = world;
    const task = engine.meter.measureHost("compile", () => taskOfAnticipation(state, memory, { ...settings, effort }));
    const decision = decide(engine, task);
    memory = decision.memory;
    if (isLastEpoch) {
      world.finish(decision.plan);
      return planOfVisits(whole, world.visits);
    }
    const before = world.visits.map((route) => route.length);
    world.advance(decision.plan);
    for (const [vehicle, route] of world.visits.entries())
      for (const { load } of route.slice(before[vehicle])) loadedItems += load.length;
    // An item counts half once it is shown. The effort is set so that the rest, at the rate so far, takes what is left.
    const done = (loadedItems + world.state.openItems.length / 2) / allItems;
    effortSum += effort * (done - doneBefore);
    doneBefore = done;
    const spent = budget.spent - startedAt;
    const affordable = ((share - spent) / (1 - done)) * (effortSum / spent);
    if (done > LEAST_DONE_TO_JUDGE && done < 1)
      effort = withinBounds(Math.min(affordable, MOST_EFFORT_STEP * effort) || 0);
    yield;
  }
}

function withinBounds(effort: number): number {
  return Math.min(MOST_EFFORT, Math.max(LEAST_EFFORT, effort));
}

/** The stops that handle something, and the nights at home, each reached when it was. */
function planOfVisits({ now, network, vehicles, openItems }: State, visits: readonly (readonly Visit[])[]): Plan {
  const itemsById = new Map(openItems.map((item) => [item.id, item]));
  const own = (items: readonly Item[]): Item[] => items.map(({ id }) => itemsById.get(id) as Item);
  return vehicles.map(({ vehicle }, index) => {
    const route = visits[index];
    const lastWork = route.findLastIndex((visit) => !handlesNothing(visit));
    const stops: Stop[] = [];
    let [place, freeAt] = [vehicle.startFactory, now];
    for (const visit of route.slice(0, lastWork + 1)) {
      const { factory, arrivesAt, leavesAt } = visit;
      if (handlesNothing(visit) && (factory !== vehicle.endFactoryId || factory === place)) continue;
      const parksUntil = arrivesAt - travelSeconds(network, place, factory);
      const parks = parksUntil > freeAt && isWithin(shiftOf(vehicle), parksUntil) && !handlesNothing(visit);
      if (parks) stops.push({ factory: place, unload: [], load: [], parksUntil });
      stops.push({ factory, unload: own(visit.unload), load: own(visit.load) });
      [place, freeAt] = [factory, leavesAt];
    }
    return stops;
  });
}
