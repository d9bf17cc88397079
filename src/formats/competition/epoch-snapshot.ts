import { InputError } from "../../model/errors.js";
import { BOX, PALLET, SMALL_PALLET } from "../../model/items.js";
import { LATEST_SECONDS } from "../../model/limits.js";
import type { LiveOrder, LiveVehicle, Snapshot } from "../json/snapshot.js";
import type { EpochFiles, VisibleOrder } from "./files/read-epoch.js";
import { midnightBefore, type VehicleRecord } from "./files/records.js";

export type ItemCounts = readonly [pallets: number, smallPallets: number, boxes: number];

/** The midnight that started the day. It is exact for a day of the competition, whose orders all come within 24 hours. */
export function guessTimeZero({ now, vehicles, orders }: EpochFiles, epochSeconds: number): number {
  const times = orders.map(({ record }) => record.creation_time);
  for (const vehicle of vehicles) times.push(vehicle.arrive_time_at_current_factory || now);
  return midnightBefore(times.reduce((earliest, time) => Math.min(earliest, time), now - epochSeconds));
}

/** An epoch's files on the day's own clock. `knownCounts` has the full size of orders, as seen before any delivery. */
export function snapshotOfEpoch(
  source: string,
  epoch: EpochFiles,
  timeZero: number,
  knownCounts: ReadonlyMap<string, ItemCounts>,
): Snapshot {
  function sinceZero(unixSeconds: number, least = 0): number {
    if (unixSeconds - timeZero <= LATEST_SECONDS) return Math.max(least, unixSeconds - timeZero);
    throw new InputError(`${source}: the times ${timeZero} and ${unixSeconds} are over ${LATEST_SECONDS} s apart`);
  }
  function liveOrder(order: VisibleOrder): LiveOrder {
    const { record, quartersByNumber } = order;
    const counts = knownCounts.get(record.order_id) ?? leastCounts(order);
    if (!hasCounts(order, counts)) {
      throw new InputError(
        `${source}: order ${record.order_id} must number its pallets first, then half pallets, then boxes`,
      );
    }
    const [pallets, smallPallets, boxes] = counts;
    const delivered: string[] = [];
    for (let number = 1; number <= pallets + smallPallets + boxes; number++) {
      if (!quartersByNumber.has(number)) delivered.push(`${record.order_id}-${number}`);
    }
    return {
      id: record.order_id,
      pickup: record.pickup_factory_id,
      delivery: record.delivery_factory_id,
      pallets,
      smallPallets,
      boxes,
      createdAt: sinceZero(record.creation_time),
      dueAt: sinceZero(record.committed_completion_time, -LATEST_SECONDS),
      delivered,
    };
  }
  function liveVehicle({ id, capacity, destination, ...record }: VehicleRecord): LiveVehicle {
    return {
      id,
      capacity,
      at: record.cur_factory_id || null,
      arrivedAt: sinceZero(record.arrive_time_at_current_factory),
      leavesAt: sinceZero(record.leave_time_at_current_factory),
      carrying: record.carrying_items,
      destination: destination && {
        factory: destination.factory_id,
        unload: destination.delivery_item_list,
        load: destination.pickup_item_list,
        arrivesAt: sinceZero(destination.arrive_time),
        leavesAt: sinceZero(destination.leave_time),
      },
    };
  }
  return { now: sinceZero(epoch.now), vehicles: epoch.vehicles.map(liveVehicle), orders: epoch.orders.map(liveOrder) };
}

/** Whether the visible items can be those of an order with these counts. */
export function hasCounts({ quartersByNumber }: VisibleOrder, [pallets, smallPallets, boxes]: ItemCounts): boolean {
  for (const [number, quarters] of quartersByNumber) {
    const expected = number <= pallets ? PALLET : number <= pallets + smallPallets ? SMALL_PALLET : BOX;
    if (quarters !== expected || number > pallets + smallPallets + boxes) return false;
  }
  return true;
}

/** The smallest order that has the visible items. */
function leastCounts({ quartersByNumber }: VisibleOrder): ItemCounts {
  const lastOfAtLeast = (least: number): number =>
    [...quartersByNumber].reduce((last, [number, quarters]) => (quarters >= least ? Math.max(last, number) : last), 0);
  const [lastPallet, lastSmallPallet, lastBox] = [PALLET, SMALL_PALLET, BOX].map(lastOfAtLeast);
  return [lastPallet, lastSmallPallet - lastPallet, lastBox - lastSmallPallet];
}
