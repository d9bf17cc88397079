// Which vehicles may load an order. A pin, or an overload, becomes equipment that only some vehicles have, so that
// every policy and check keeps it. Such a word has a space in it, which no user's word can have.

import { Fleet } from "../../../model/fleet.js";
import { offersAmong } from "../../../model/haulier.js";
import type { Order, Vehicle } from "../../../model/instance.js";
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
  const numberOf = new Map(loaders.map(({ id }, number) => [id, number]));
  const pinWord = (number: number): string => `pinned to ${number}`;
  const hasOverload = loaders.length < loaded.length;
  const anyLoader = new Fleet(loaders);
  const pinned = new Set<number>();

  const openItems = lots.flatMap(({ items, pinnedTo }) => {
    const [{ order }] = items;
    // A pin rules out the haulier, as it does every other vehicle.
    if (pinnedTo !== undefined) Reflect.deleteProperty(order, "haulierPrice");
    const number = pinnedTo === undefined ? undefined : numberOf.get(pinnedTo);
    const reason =
      pinnedTo === undefined
        ? reasonOfFleet(anyLoader, order, items)
        : reasonOfPin(pinnedTo, loaders[number ?? -1], order, items);
    if (reason !== undefined) {
      if (offersAmong(items).has(order)) findings.forHaulier.push(order);
      else findings.setAside(order.id, reason);
      return [];
    }
    if (number !== undefined) pinned.add(number);
    const word = number !== undefined ? pinWord(number) : hasOverload && NOT_OVERLOADED;
    if (word) Object.assign(order, { needs: [...(order.needs ?? []), word] });
    return items;
  });

  const fleet = loaded.map(({ vehicle, carrying }) => {
    const number = numberOf.get(vehicle.id);
    if (number === undefined) return stretchedFor(vehicle, carrying);
    const words = [...(hasOverload ? [NOT_OVERLOADED] : []), ...(pinned.has(number) ? [pinWord(number)] : [])];
    return words.length > 0 ? { ...vehicle, equipment: [...(vehicle.equipment ?? []), ...words] } : vehicle;
  });
  return { fleet, openItems };
}

function reasonOfFleet(fleet: Fleet, order: Order, items: readonly Item[]): string | undefined {
  return fleet.kinds.length === 0 ? "no vehicle can load anything now" : fleet.reasonToRefuse(order, items);
}

function reasonOfPin(
  id: string,
  vehicle: Vehicle | undefined,
  order: Order,
  items: readonly Item[],
): string | undefined {
  if (!vehicle) return `it is pinned to vehicle ${id}, which is missing or can load nothing now`;
  const isRefused = new Fleet([vehicle]).reasonToRefuse(order, items) !== undefined;
  return isRefused ? `it is pinned to vehicle ${id}, which lacks the room, payload or equipment for it` : undefined;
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
