// The last word on who sets out now. The search holds a vehicle back for the plan's sake, and this for the orders to come.
import type { Epoch } from "../../compile/epoch.js";
import type { Outlook } from "../../compile/outlook.js";
import { planOf } from "../../compile/stops.js";
import type { Engine } from "../../engine/engine.js";
import { isPickup, NONE, pieceOf, plainRoute, type Route } from "../../engine/problem.js";
import { capacityQuarters } from "../../model/items.js";
import { turnaroundSeconds } from "../../model/notice.js";
import { handlesNothing, type Visit } from "../../model/state.js";
import { schedule } from "../../simulate/schedule.js";

/** A vehicle that will be fuller than this has too little room for a wait to pay. */
const MOST_FILL_TO_WAIT = 0.6;
/** What a wait may add to the plan's cost: nothing but what only settles ties. */
const TIE_POINTS = 0.01;
/** Each length of wait is priced on its own. */
const MOST_EPOCHS_TO_WAIT = 72;

/** `waitShare` is how much of its turnaround an order may spend until it arrives, if its vehicle waits to fill up and nothing is at risk. */
export function settleWaiting(
  engine: Engine,
  epoch: Epoch,
  { demand, pressure, shortage, risk }: Outlook,
  waitShare: number,
  announcesWaits: boolean,
): void {
  const { state, facts } = epoch;
  const routes = engine.routes().map((route, vehicle) => {
    if (route.heldUntil === 0) return route;
    const released = { ...route, heldUntil: 0 };
    return engine.tryRoute(vehicle, released, 0) ? released : route;
  });
  let visits: Visit[][] | undefined;
  const played = (): Visit[][] => {
    visits ??= schedule(state, planOf(engine, epoch, routes));
    return visits;
  };
  const endOf = (vehicle: number, route: Route): number => engine.activitiesOf(vehicle, route).at(-1)?.leavesAt ?? 0;
  // An overloaded port or fleet cannot make up for the time that it stands idle.
  const mayWait = waitShare > 0 && demand.secondsLeft > 0 && pressure === 0 && shortage === 0;
  for (const [vehicle, route] of routes.entries()) {
    if (route.standby !== NONE && keepsWorkWaiting(played(), vehicle))
      engine.tryRoute(vehicle, plainRoute([]), Infinity);
    if (!mayWait || !leavesWithRoom(epoch, vehicle, route)) continue;
    if ((played()[vehicle][0].setsOutAt ?? 0) >= state.now + facts.epochSeconds) continue;
    const spareEpochs = Math.floor(spareSeconds(played()[vehicle], waitShare * (1 - risk)) / facts.epochSeconds);
    const mostEpochs = announcesWaits
      ? Math.min(MOST_EPOCHS_TO_WAIT, Math.ceil(demand.secondsLeft / facts.epochSeconds))
      : 1;
    for (let epochs = Math.min(spareEpochs, mostEpochs); epochs > 0; epochs--) {
      const held = { ...route, heldUntil: epochs * facts.epochSeconds };
      // Against a closing time or a shift's end, a short wait can cost a day.
      if (!facts.followsCompetition && endOf(vehicle, held) - endOf(vehicle, route) > spareEpochs * facts.epochSeconds)
        continue;
      if (engine.tryRoute(vehicle, held, TIE_POINTS * facts.unitsPerPoint)) break;
    }
  }
}

/** How much later the route could run, with every order still arriving within that share of its turnaround. */
function spareSeconds(visits: readonly Visit[], share: number): number {
  let spare = Infinity;
  for (const { unload, startsAt } of visits) {
    for (const { order } of unload)
      spare = Math.min(spare, order.createdAt + share * turnaroundSeconds(order) - startsAt);
  }
  return spare;
}

/** Whether the vehicle's empty stop holds a port while real work queues there. */
function keepsWorkWaiting(visits: readonly (readonly Visit[])[], vehicle: number): boolean {
  const [empty] = visits[vehicle];
  const waitsBehind = (visit: Visit): boolean => {
    const { factory, arrivesAt, queuesAt = arrivesAt, startsAt } = visit;
    const overlap = Math.min(startsAt, empty.leavesAt) - Math.max(queuesAt, empty.startsAt);
    return factory === empty.factory && overlap > 0 && !handlesNothing(visit);
  };
  return empty !== undefined && visits.some((route) => route.some(waitsBehind));
}

/** Whether the vehicle is empty and about to set out, on a route that never fills it. */
function leavesWithRoom({ state, facts, pieces }: Epoch, vehicle: number, { nodes, heldUntil }: Route): boolean {
  const { vehicle: truck, destination, carrying } = state.vehicles[vehicle];
  const leavesIn = Math.max(facts.vehicles[vehicle].readyAt, heldUntil);
  if (nodes.length === 0 || carrying.length > 0 || destination || leavesIn >= facts.epochSeconds) return false;
  let load = 0;
  return nodes.every((node) => {
    load += (isPickup(node) ? 1 : -1) * pieces.all[pieceOf(node)].quarters;
    return load <= MOST_FILL_TO_WAIT * capacityQuarters(truck);
  });
}
