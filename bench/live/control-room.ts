// Plays a simulated day by the answers of `plan`, as a control room would that tells drivers only their firm stops.

import { snapshotOf } from "../../dist/formats/json/snapshot-of.js";
import type { LivePlan, PlanSnapshot, PlanStop, Policy, State, Stop, VehicleState } from "../../dist/index.js";
import { followsCompetition } from "../../dist/model/competition-day.js";
import { hasDrivingRules } from "../../dist/model/driver.js";
import { handlesNothing } from "../../dist/model/state.js";
import { allItemsOf } from "../../dist/model/state-faults.js";

export function controlRoom(plan: (snapshot: PlanSnapshot) => LivePlan | Promise<LivePlan>): Policy {
  return {
    async decide(state) {
      const { routes } = await plan(snapshotOf(state));
      const items = new Map(allItemsOf(state).map((item) => [item.id, item]));
      const factories = new Map(state.network.factories.map(({ id }, index) => [id, index]));
      const itemsOf = (ids: readonly string[]): Stop["load"] => ids.flatMap((id) => items.get(id) ?? []);
      const stopOf = ({ factory, unload, load }: PlanStop): Stop => ({
        factory: factories.get(factory) ?? -1,
        unload: itemsOf(unload),
        load: itemsOf(load),
      });
      return routes.map(({ stops }, index) => toldRoute(state, state.vehicles[index], stops, stopOf));
    },
  };
}

/** The simulator wants a route to end empty, and to be whole if the day may end on it or it loads an overdue order. */
function toldRoute(
  state: State,
  status: VehicleState,
  planned: readonly PlanStop[],
  stopOf: (stop: PlanStop) => Stop,
): Stop[] {
  const stops = planned.map(stopOf);
  const isOverdue = ({ load }: Stop): boolean => load.some(({ order }) => order.dueAt < state.now);
  const isWhole = (state.openItems.length === 0 && status.carrying.length > 0) || stops.some(isOverdue);
  const route: Stop[] = [];
  let [aboard, place] = [status.carrying.length, status.at];
  for (const [index, { firm, setsOutAt }] of planned.entries()) {
    const stop = stops[index];
    const isAtGate = route.at(-1)?.parksUntil !== undefined;
    if (!isWhole && !firm && !isAtGate && (index === 0 || aboard === 0)) break;
    if (setsOutAt !== undefined && place !== null && !followsCompetition(state))
      route.push({ factory: place, unload: [], load: [], parksUntil: setsOutAt });
    // An answer shows parking at a gate as an empty call there, and then a stop that the vehicle sets out for later.
    const next = planned[index + 1];
    const parksUntil = handlesNothing(stop) && next?.factory === planned[index].factory ? next.setsOutAt : undefined;
    route.push(parksUntil === undefined || !hasDrivingRules(status.vehicle) ? stop : { ...stop, parksUntil });
    aboard += stop.load.length - stop.unload.length;
    place = stop.factory;
  }
  return route;
}
