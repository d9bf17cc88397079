import { drivingRulesOf, LONG_AGO } from "../../model/driver.js";
import { type Item, itemsOf } from "../../model/items.js";
import type { State, VehicleState } from "../../model/state.js";
import { allItemsOf } from "../../model/state-faults.js";
import type { LiveVehicle, Snapshot } from "./snapshot.js";

export const ids = (items: readonly Item[]): string[] => items.map((item) => item.id);

/** What telematics would report of a simulated state. */
export function snapshotOf(state: State): Snapshot {
  const name = (factory: number): string => state.network.factories[factory].id;
  const visible = allItemsOf(state);
  const visibleIds = new Set(ids(visible));
  return {
    now: state.now,
    orders: [...new Set(visible.map((item) => item.order))].map((order) => ({
      ...order,
      pickup: name(order.pickup),
      delivery: name(order.delivery),
      delivered: ids(itemsOf(order)).filter((id) => !visibleIds.has(id)),
    })),
    vehicles: state.vehicles.map(
      (
        {
          vehicle: { startFactory, endFactoryId, ...vehicle },
          at,
          carrying,
          destination: to,
          driver,
          loadedAt,
          ...times
        },
        index,
      ) => ({
        ...vehicle,
        ...(endFactoryId !== undefined && { endFactoryId: name(endFactoryId) }),
        ...times,
        ...tachographOf(state.vehicles[index], state.now),
        ...(loadedAt && { loaded: loadingsOf(loadedAt) }),
        at: at === null ? null : name(at),
        carrying: ids(carrying),
        destination: to && { ...to, factory: name(to.factory), unload: ids(to.unload), load: ids(to.load) },
      }),
    ),
  };
}

function loadingsOf(loadedAt: ReadonlyMap<Item, number>): LiveVehicle["loaded"] {
  const latestFirst = [...loadedAt].sort(([, a], [, b]) => b - a);
  return [...new Map(latestFirst.map(([{ order }, at]) => [order.id, at]))].map(([orderId, at]) => ({ orderId, at }));
}

/**
 * A state's clocks are those at the end of the present leg, so they are wound back. What a pause ahead will clear cannot be
 * told from them, and no longer matters: it is reported as 0.
 */
function tachographOf({ vehicle, at, leavesAt, destination, driver }: VehicleState, now: number): Partial<LiveVehicle> {
  if (!driver) return {};
  const { breakSeconds, restSeconds } = drivingRulesOf(vehicle);
  const leg = at === null ? destination : null;
  const ahead = leg?.pauses?.filter(({ endsAt }) => endsAt > now) ?? [];
  const pausing = ahead.reduce((sum, { startsAt, endsAt }) => sum + endsAt - Math.max(startsAt, now), 0);
  const driving = leg ? leg.arrivesAt - now - pausing : 0;
  const present = ahead.find(({ startsAt }) => startsAt <= now);
  // A pause at the start of a leg may only complete what began at the factory.
  const pausesSince =
    present && Math.min(present.startsAt, present.endsAt - (present.kind === "rest" ? restSeconds : breakSeconds));
  const stands = at !== null && leavesAt <= now && driver.standsSince > LONG_AGO;
  return {
    drivenSinceBreakSeconds: Math.max(0, driver.drivenSinceBreakSeconds - driving),
    drivenSinceRestSeconds: Math.max(0, driver.drivenSinceRestSeconds - driving),
    standsSince: stands ? driver.standsSince : pausesSince,
    ...(vehicle.breakWindow?.length && driver.windowsKeptUntil < now && { breakEndedAt: driver.windowsKeptUntil }),
  };
}
