// `solve` from a given plan, perhaps in the middle of its day.

import type { Engine } from "../../../engine/engine.js";
import type { OperatorProfile } from "../../../engine/profile.js";
import { withEarlierEvents } from "../../../formats/plan/earlier-day.js";
import type { Notice } from "../../../formats/solution/solution.js";
import { InputError } from "../../../model/errors.js";
import { hasPrice } from "../../../model/haulier.js";
import type { Instance } from "../../../model/instance.js";
import { itemCount } from "../../../model/items.js";
import type { PlanRow } from "../../../model/plan-rows.js";
import { mixSeed } from "../../../model/random.js";
import { CHANGE_COST, inRange } from "../../../settings/parameters.js";
import { clock } from "../../../text/clock.js";
import { createEngine } from "../../create-policy.js";
import { rulesOfSolve, type SolveSettings } from "../../solve/settings.js";
import type { SolveOptions, Watching } from "../../solve/solve-day.js";
import { missedRealTimes } from "../events.js";
import { type Frame, frameOf } from "../frame.js";
import type { GivenPlan } from "../given-plan.js";
import { priceRows } from "../price-rows.js";
import type { PricedPlan } from "../priced-plan.js";
import { bestOf, candidatesOf, DEARER_WHEN_MANY, FEW_MOVES, movesIn } from "./candidates.js";
import { noticesOf, orderChanges, type PlanChanges } from "./changes.js";
import { type Matched, matchRows } from "./gone-orders.js";
import { presentAt } from "./present.js";
import { remainderOf } from "./remainder.js";
import { type Search, type Searched, searchFrom, withoutVehicles } from "./search-from.js";

export interface Restart extends GivenPlan {
  /** As the live dispatcher's parameter. */
  readonly changeCost?: number;
  /** The ids of the vehicles that neither gain nor lose an order. */
  readonly lockedRoutes?: readonly string[];
}

export interface Replanned {
  readonly priced: PricedPlan;
  readonly start: number;
  readonly changes: PlanChanges;
  readonly notices: readonly Notice[];
  readonly warnings: readonly string[];
  readonly unsearched: boolean;
  readonly profile: readonly OperatorProfile[];
}

/** A planner has told drivers and customers of the plan, and so minds a change more than a live dispatcher does. */
const USUAL_CHANGE_COST = 1;

export async function replan(
  instance: Instance,
  settings: SolveSettings,
  restart: Restart,
  options: SolveOptions & Watching<PricedPlan> = {},
): Promise<Replanned> {
  const startedAt = performance.now();
  const changeCost = inRange("changeCost", restart.changeCost ?? USUAL_CHANGE_COST, CHANGE_COST);
  const engine = await createEngine(settings.engine, settings.threads);
  try {
    const { asGiven, told, before, start, gone, warnings } = planAsItRuns(engine, instance, settings, restart);
    const present = presentAt(before, start, new Set(gone.keys()));
    const whole = remainderOf(before, present, settings.hard);
    const isLocked = whole.state.vehicles.map(({ vehicle }) => restart.lockedRoutes?.includes(vehicle.id) === true);
    const remainder = isLocked.includes(true) ? withoutVehicles(whole, isLocked, false) : whole;
    const candidates: PricedPlan[] = [];
    const { travelMargin } = settings.parameters;
    const bestWith = (found: Searched): PricedPlan =>
      bestOf(
        [...candidates, ...candidatesOf(before, present, found, start)],
        before,
        start,
        found.changePrice,
        travelMargin,
      );
    const onBest = (best: () => Searched): void => options.onBest?.(() => bestWith(best()));
    const search = async (half: number, cost: number): Promise<Searched> => {
      const searched = await searchFrom(
        { ...halfOf(half, settings, options, startedAt), engine, changeCost: cost, onBest },
        remainder,
      );
      candidates.push(...candidatesOf(before, present, searched, start));
      return searched;
    };
    const { changePrice, unsearched } = await search(0, changeCost);
    const isMuch = candidates.some((one) => movesIn(before, one) > FEW_MOVES);
    if (!options.signal?.aborted) await search(1, changeCost * (isMuch ? DEARER_WHEN_MANY : 1));
    const priced = bestOf(candidates, before, start, changePrice, travelMargin);
    const orders = orderChanges(asGiven, priced, gone);
    const notices = noticesOf(told, priced, orderChanges(told, priced, gone), start);
    const changes = {
      orders,
      vehicleIds: [...new Set(notices.map(({ vehicleId }) => vehicleId))],
      before: { ...before.totals, breaches: before.breaches.length },
      gain: before.totals.score - priced.totals.score,
    };
    const all = [...warnings, ...missedRealTimes(before), ...present.warnings];
    return {
      priced,
      start,
      changes,
      notices,
      warnings: all,
      unsearched,
      profile: engine.meter.profile,
    };
  } finally {
    engine.close();
  }
}

/** The first or the second half of the search. */
function halfOf(
  half: number,
  settings: SolveSettings,
  { signal, onProgress }: SolveOptions,
  startedAt: number,
): Omit<Search, "engine" | "changeCost"> {
  const { seconds, effort, seed } = settings;
  const now = performance.now();
  const secondsLeft = seconds === undefined ? undefined : Math.max(0, seconds - (now - startedAt) / 1000) / (2 - half);
  return {
    settings: { ...settings, seed: mixSeed(seed, half), seconds: secondsLeft, effort: effort && effort / 2 },
    startedAt: now,
    signal,
    onProgress: onProgress && ((progress) => onProgress({ ...progress, share: (half + progress.share) / 2 })),
  };
}

interface Running extends Pick<Matched, "gone" | "warnings"> {
  /** As on the drivers' sheets; as it is given; and that with the new events. */
  readonly told: PricedPlan;
  readonly asGiven: PricedPlan;
  readonly before: PricedPlan;
  readonly start: number;
}

export function planAsItRuns(engine: Engine, instance: Instance, settings: SolveSettings, restart: Restart): Running {
  const { events: news = [], earlier } = restart;
  const events = withEarlierEvents(earlier, news);
  const times = events.flatMap(({ kind, at }) => (kind === "closed" ? [] : (at ?? [])));
  const given = restart.start ?? (times.length > 0 ? times.reduce((a, b) => Math.max(a, b)) : undefined);
  const startsAt = instance.startsAt ?? earlier?.startsAt;
  const start = Math.max(given ?? 0, startsAt ?? 0);
  for (const { kind, at = start, source = "an earlier event" } of events) {
    if (at > start && kind !== "closed")
      throw new InputError(
        `${source}: its time is ${clock(at, instance.calendar)}; expected one up to the start, ${clock(start, instance.calendar)}`,
      );
  }
  const { rows, standIns, ...matched } = matchRows(instance, restart.rows, earlier?.orders ?? [], given !== undefined);
  expectPrices(instance, rows);
  const frame = frameOf(
    { ...instance, startsAt, orders: [...instance.orders, ...standIns] },
    rulesOfSolve(settings),
    settings,
  );
  const timing = { start: given, isUnderWay: rows.every(({ setsOutAt }) => setsOutAt === undefined) };
  const before = priceRows(engine, frame, rows, { ...timing, events });
  const asGiven = news.length === 0 ? before : priceRows(engine, frame, rows, { ...timing, events: earlier?.events });
  const handedOut = restart.handedOut && matchRows(frame.instance, restart.handedOut, [], false).rows;
  const told = handedOut
    ? priceRows(engine, frame, withoutStrangers(handedOut, frame), { events: earlier?.events })
    : asGiven;
  return { ...matched, told, asGiven, before, start };
}

/** The search could only undo such a row, and a lock forbids that. */
function expectPrices({ orders }: Instance, rows: readonly PlanRow[]): void {
  const unpriced = new Set<string | undefined>(orders.flatMap((order) => (hasPrice(order) ? [] : order.id)));
  for (const [index, { action, locked, orderId, source = `plan[${index}]` }] of rows.entries()) {
    if (action === "hand_over" && locked && unpriced.has(orderId))
      throw new InputError(`${source}: order ${orderId} is handed over; expected its haulier_price among the orders`);
  }
}

/** An order may have lost items since, and a site may be gone. The sheets' other rows still tell what the drivers know. */
function withoutStrangers(rows: readonly PlanRow[], { instance: { orders, network } }: Frame): PlanRow[] {
  const counts = new Map<string | undefined, number>(orders.map((order) => [order.id, itemCount(order)]));
  const sites = new Set<string | undefined>([undefined, ...network.factories.map(({ id }) => id)]);
  return rows.filter(
    ({ orderId, factoryId, items = 1 }) =>
      sites.has(factoryId) && [items].flat().every((number) => number <= (counts.get(orderId) ?? 1)),
  );
}
