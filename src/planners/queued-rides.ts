// A queue can make a ride too long, and a search that may not hold a vehicle back has no cure for that.
import type { Item } from "../model/items.js";
import type { Plan, State, Stop, Visit } from "../model/state.js";
import { hasLongestRide } from "../simulate/limits.js";
import { schedule } from "../simulate/schedule.js";

/** An empty vehicle that is about to load for such a ride parks at the gate instead, and the next epoch decides anew. */
export function withoutDoomedLoading(state: State, plan: Plan): Plan {
  if (!plan.some((route) => route.some(({ load }) => load.some(({ order }) => hasLongestRide(order))))) return plan;
  const nextEpoch = state.now + state.rules.epochSeconds;
  return schedule(state, plan).map((visits, vehicle): readonly Stop[] => {
    const route = plan[vehicle];
    const loading = visits.find(({ load }) => load.length > 0);
    if (!loading || (loading.queuesAt ?? loading.arrivesAt) > nextEpoch) return route;
    if (!loading.load.some((item) => ridesTooLong(item, loading, visits))) return route;
    const place = route.findIndex(({ load }) => load.length > 0);
    const unloaded = route.slice(0, place + 1).flatMap(({ unload }) => unload);
    if (unloaded.length < state.vehicles[vehicle].carrying.length) return route;
    const { factory, unload, load } = route[place];
    const parking: Stop = { factory, unload: [], load: [], parksUntil: nextEpoch + 1 };
    const unloading: Stop[] = unload.length > 0 ? [{ factory, unload, load: [] }] : [];
    return route.toSpliced(place, 1, ...unloading, parking, { factory, unload: [], load });
  });
}

function ridesTooLong(item: Item, loading: Visit, visits: readonly Visit[]): boolean {
  const unloading = visits.find(({ unload }) => unload.includes(item));
  return unloading !== undefined && unloading.startsAt - loading.leavesAt > (item.order.maxRideSeconds ?? Infinity);
}
