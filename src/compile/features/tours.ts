// Tours with their breaks, stops of their own, and travel by profile. Each is named like its file in the kernel.
import { deliveryOf, type KernelCall, NEVER, pickupOf } from "../../engine/problem.js";
import type { Item } from "../../model/items.js";
import { hasOwnStops, hasOwnTimes, timesFor } from "../../model/own-stops.js";
import { handlingSeconds } from "../../model/rules.js";
import { makesTour } from "../../model/tours.js";
import type { Feature } from "./feature.js";

export const tours: Feature = ({ state: { now, vehicles } }) =>
  vehicles.flatMap(({ vehicle }, index): KernelCall[] => {
    const { tourEndSeconds = Infinity, tourStops = NEVER } = vehicle;
    return makesTour(vehicle) ? [["setTour", index, Math.min(NEVER, tourEndSeconds - now), tourStops]] : [];
  });

export const tourBreaks: Feature = ({ state: { now, vehicles }, pieces: { dimensions } }) => {
  const all = vehicles.flatMap(({ vehicle }) => vehicle.breaks ?? []);
  if (all.length === 0) return [];
  const most = Math.max(...vehicles.map(({ vehicle }) => vehicle.breaks?.length ?? 0));
  const calls: KernelCall[] = [["allocateBreaks", all.length, all.flatMap(({ windows }) => windows).length, most]];
  vehicles.forEach(({ vehicle }, index) => {
    for (const { seconds, windows, maxLoad } of vehicle.breaks ?? []) {
      calls.push(["addBreak", index, seconds]);
      for (const [from, to] of windows) calls.push(["addBreakWindow", from - now, to - now]);
      const limits = maxLoad ? dimensions.capacityOf({ ...vehicle, capacities: maxLoad }).slice(1) : [];
      for (const [dimension, limit] of limits.entries()) calls.push(["limitBreakLoad", index, dimension, limit]);
    }
  });
  return calls;
};

export const ownStops: Feature = ({ state: { rules, vehicles }, pieces: { all } }) => {
  if (!all.some(({ order }) => hasOwnStops(order))) return [];
  const named = new Set(all.flatMap(({ order }) => Object.keys(order.byType ?? {})));
  const own = vehicles.map(({ vehicle: { type } }) => (type !== undefined && named.has(type) ? type : undefined));
  const types = [...new Set(own)];
  const calls: KernelCall[] = [["allocateOwnStops", types.length]];
  for (const [vehicle, type] of own.entries()) calls.push(["setVehicleType", vehicle, types.indexOf(type)]);
  for (const [piece, { order, items }] of all.entries()) {
    if (!hasOwnStops(order)) continue;
    calls.push(["giveOwnStops", piece]);
    if (hasOwnTimes(order)) addTimes(piece, items);
  }
  return calls;

  function addTimes(piece: number, items: readonly Item[]): void {
    for (const [number, type] of types.entries()) {
      const { pickupSetupSeconds = 0, deliverySetupSeconds = 0 } = timesFor(items[0].order, type);
      const loading = handlingSeconds(rules, items, "pickupSeconds", type);
      const unloading = handlingSeconds(rules, items, "deliverySeconds", type);
      calls.push(["setOwnTimes", number, pickupOf(piece), loading, pickupSetupSeconds]);
      calls.push(["setOwnTimes", number, deliveryOf(piece), unloading, deliverySetupSeconds]);
    }
  }
};
