import type { Factory, Order } from "../../../model/instance.js";
import type { Item } from "../../../model/items.js";
import { isDeliveryJob, isPickupJob } from "../../../model/order.js";
import type { Rules } from "../../../model/rules.js";
import { mayStartAt } from "../../../model/state.js";
import { pickupTimes } from "../../../model/windows.js";
import { latePickupSeconds, lateSeconds, type OrderOutcome, orderOutcomes } from "../../../simulate/outcomes.js";
import { clamp } from "./numbers.js";
import { gapsIn, lasts, overlap } from "./periods.js";
import { type Activity, type Phase, type Route, type RouteStop, secondsOf } from "./routes.js";
import type { Span } from "./steps.js";

/** `waiting` is for a vehicle. Only a plant's rules hold one at a gate, or park it with a load. */
export const DELAYS = ["waiting", "queuing", "handling", "driving", "atGate", "parked"] as const;
export type Delay = (typeof DELAYS)[number];

const DELAY_OF: Readonly<Record<Activity, Delay>> = {
  driving: "driving",
  waiting: "atGate",
  queuing: "queuing",
  docking: "handling",
  unloading: "handling",
  loading: "handling",
};

/** An order's journey is that of the item which was delivered last, since that item decides its lateness. */
export interface LateOrder {
  readonly order: Order;
  readonly lateSeconds: number;
  /** The part of that which it was late for its pickup. */
  readonly latePickupSeconds: number;
  /** For a job without a pickup, its route's first stop; and for one without a delivery, both are its pickup. */
  readonly pickup: RouteStop;
  readonly delivery: RouteStop;
  /** From when it was both known and ready, until its delivery counts. A job's starts as its vehicle sets out, or ends at its pickup. */
  readonly journey: Span;
  /** The start of the journey, until the vehicle came. */
  readonly waitForPickup: Span;
  /** What the vehicle did in the rest. */
  readonly phases: readonly Phase[];
  /** These add up to the journey. */
  readonly seconds: Readonly<Record<Delay, number>>;
}

/** The latest first. */
export function lateOrdersOf(factories: readonly Factory[], rules: Rules, routes: readonly Route[]): LateOrder[] {
  const outcomes = orderOutcomes(factories, rules, routes);
  const late = new Map<Order, LateOrder>();
  for (const route of routes) {
    const pickups = new Map<Item, RouteStop>();
    for (const stop of route) {
      const here = orderOutcomes(factories, rules, [[stop]]);
      for (const item of stop.unload) {
        const { order } = item;
        const pickup = pickups.get(item) ?? route[0];
        const outcome = outcomes.get(order) as OrderOutcome;
        const isLastStop = here.get(order)?.deliveredAt === outcome.deliveredAt;
        if (!isLastStop || late.has(order) || lateSeconds(order, outcome) === 0) continue;
        late.set(order, splitJourney(order, outcome, route.slice(pickup.place, stop.place + 1)));
      }
      for (const item of stop.load) {
        const { order } = item;
        const outcome = outcomes.get(order) as OrderOutcome;
        pickups.set(item, stop);
        if (isPickupJob(order) && !late.has(order) && lateSeconds(order, outcome) > 0)
          late.set(order, splitJourney(order, outcome, [stop]));
      }
    }
  }
  return [...late.values()].sort((a, b) => b.lateSeconds - a.lateSeconds);
}

function splitJourney(order: Order, outcome: OrderOutcome, stops: Route): LateOrder {
  const [pickup, delivery] = [stops[0], stops[stops.length - 1]];
  const readyAt = isDeliveryJob(order) ? pickup.setsOutAt : Math.max(order.createdAt, pickupTimes(order).release);
  const endsAt = isPickupJob(order) ? outcome.pickedUpAt : outcome.deliveredAt;
  const journey = { from: Math.min(readyAt, endsAt), to: endsAt };
  const waitForPickup = overlap(journey, { from: journey.from, to: isDeliveryJob(order) ? readyAt : pickup.arrivesAt });
  const lateness = { lateSeconds: lateSeconds(order, outcome), latePickupSeconds: latePickupSeconds(order, outcome) };
  const phases = stops.flatMap((stop) => stop.phases);
  return journeyFrom({ order, ...lateness, pickup, delivery, journey, waitForPickup, phases }, journey.from);
}

/** The same order with its journey cut to what came after `time`. */
function journeyFrom(late: Omit<LateOrder, "seconds">, time: number): LateOrder {
  const journey = { from: clamp(time, late.journey.from, late.journey.to), to: late.journey.to };
  const waitForPickup = overlap(late.waitForPickup, journey);
  const withVehicle = { from: waitForPickup.to, to: journey.to };
  const phases = late.phases.map((phase) => ({ ...phase, ...overlap(phase, withVehicle) }));
  const waiting = secondsOf(waitForPickup);
  const seconds = { waiting, queuing: 0, handling: 0, driving: 0, atGate: 0, parked: secondsOf(withVehicle) };
  for (const phase of phases) {
    seconds[DELAY_OF[phase.activity]] += secondsOf(phase);
    seconds.parked -= secondsOf(phase);
  }
  return { ...late, journey, waitForPickup, phases, seconds };
}

/** When it lay aboard a parked vehicle. */
export function parkingsOf({ journey, waitForPickup, phases }: LateOrder): Span[] {
  return gapsIn(
    { from: waitForPickup.to, to: journey.to },
    phases.filter(lasts).sort((a, b) => a.from - b.from),
  );
}

/** When the hours and windows would let its delivery start, if it took `secondsBetween` from the start of its loading. */
export function firstChanceOf(
  factories: readonly Factory[],
  late: Omit<LateOrder, "seconds">,
  secondsBetween = 0,
): number {
  const { order, journey, pickup, delivery } = late;
  const own = (items: readonly Item[]): Item[] => items.filter((item) => item.order === order);
  const loadsAt = isDeliveryJob(order)
    ? journey.from
    : mayStartAt(factories[pickup.factory], { ...pickup, unload: [], load: own(pickup.load) }, journey.from);
  if (isPickupJob(order)) return loadsAt;
  return mayStartAt(
    factories[delivery.factory],
    { ...delivery, unload: own(delivery.unload), load: [] },
    loadsAt + secondsBetween,
  );
}

/** The part of its journey in which it could have been there already. A wait for a slot on Thursday makes nothing late. */
export function decidingPart(factories: readonly Factory[], late: LateOrder): LateOrder {
  return late.latePickupSeconds > 0 ? late : journeyFrom(late, firstChanceOf(factories, late));
}
