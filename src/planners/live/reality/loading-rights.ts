// Which vehicles may load an order. An overload becomes equipment that only the other vehicles have, so that every
// policy and check keeps it. That word has a space in it, which no user's word can have.

import { Fleet } from "../../../model/fleet.js";
import { offersAmong } from "../../../model/haulier.js";
import type { Vehicle } from "../../../model/instance.js";
import { type Item, PALLET, totalQuarters } from "../../../model/items.js";
import { excessesAboard } from "../../../model/loads.js";
import { FAULTS } from "../../../model/state-faults.js";
import type { Findings } from "./findings.js";
import type { OpenLot } from "./live-orders.js";

const NOT_OVERLOADED = "not overloaded";

export interface LoadedVehicle {
  readonly vehicle: Vehicle;
  readonly carrying: readonly Item[];
}

export interface LoadingRights {
  readonly fleet: readonly Vehicle[];
  /** Of the lots that some vehicle may load. */
  readonly openItems: readonly Item[];
}

/** An overloaded vehicle only delivers. */
export function grantLoadingRights(
  loaded: readonly LoadedVehicle[],
  lots: readonly OpenLot[],
  findings: Findings,
): LoadingRights {
  const loaders = loaded.filter((one) => !isOverloaded(one, findings)).map(({ vehicle }) => vehicle);
  const hasOverload = loaders.length < loaded.length;
  const anyLoader = new Fleet(loaders);

  const openItems = lots.flatMap((items) => {
    const [{ order }] = items;
    const hasNoLoader = loaders.length === 0 && order.pinnedTo === undefined;
    const reason = hasNoLoader ? "no vehicle can load anything now" : anyLoader.reasonToRefuse(order, items);
    if (reason !== undefined) {
      if (offersAmong(items).has(order)) findings.forHaulier.push(order);
      else findings.setAside(order.id, reason);
      return [];
    }
    if (hasOverload) Object.assign(order, { needs: [...(order.needs ?? []), NOT_OVERLOADED] });
    return items;
  });

  const mayLoad = new Set(loaders);
  const fleet = loaded.map(({ vehicle, carrying }) => {
    if (!mayLoad.has(vehicle)) return stretchedFor(vehicle, carrying);
    return hasOverload ? { ...vehicle, equipment: [...(vehicle.equipment ?? []), NOT_OVERLOADED] } : vehicle;
  });
  return { fleet, openItems };
}

function isOverloaded({ vehicle, carrying }: LoadedVehicle, findings: Findings): boolean {
  const [excess] = excessesAboard(vehicle, carrying);
  if (excess) findings.meet(FAULTS.overloaded(vehicle.id, excess.text));
  return Boolean(excess);
}

function stretchedFor(vehicle: Vehicle, carrying: readonly Item[]): Vehicle {
  const { maxWeightKg: _weight, capacities: _capacities, ...unlimited } = vehicle;
  return { ...unlimited, capacity: Math.max(vehicle.capacity, totalQuarters(carrying) / PALLET) };
}
