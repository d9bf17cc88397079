// An order that may be split is cut into grains, each a small part of a load. The search then makes the real cut, as
// grains that travel together are one load.

import { firstFitDecreasing, type Splitter } from "../../compile/splitting.js";
import type { Fleet } from "../../model/fleet.js";
import { travelSeconds } from "../../model/instance.js";
import { type Item, totalQuarters } from "../../model/items.js";
import { windowSeconds } from "../../model/notice.js";
import { dockingSecondsAt, handlingSeconds } from "../../model/rules.js";
import type { State } from "../../model/state.js";

/** Finer grains would slow the search for little gain. */
const GRAINS_OF_THE_SMALLEST_LOAD = 3;
const GRAINS_OF_AN_ORDER = 12;

/** Full loads are best where all vehicles are alike, and one leaves the share `spare` of the order's window. 0 keeps all loads full. */
export function grainSplitter(state: State, spare: number): Splitter {
  return (items, rooms, fleet) => {
    const loads = firstFitDecreasing(items, Math.max(...rooms));
    const isFleetAlike = rooms.every((room) => room === rooms[0]);
    if (spare === 0 || (isFleetAlike && shareOfWindowTaken(state, loads[0]) <= 1 - spare)) return loads;
    const grain = grainQuarters(items, rooms);
    const grains = loads.flatMap((load) => firstFitDecreasing(load, grain));
    return isFleetAlike ? grains : cutAtBorders(grains, soonestRooms(state, fleet, items[0]));
  };
}

/** What each vehicle holds of the item's order, in the order in which they could come for it. */
function soonestRooms({ network, vehicles, now }: State, fleet: Fleet, { order, quarters }: Item): number[] {
  const offers = vehicles.map(({ vehicle, at, leavesAt, destination }) => {
    const freeAt = Math.max(now, destination?.leavesAt ?? leavesAt);
    const comesAt = freeAt + travelSeconds(network, destination?.factory ?? at ?? order.pickup, order.pickup);
    return { room: fleet.quartersHeld(vehicle, order), comesAt };
  });
  return offers
    .filter(({ room }) => room >= quarters)
    .sort((a, b) => a.comesAt - b.comesAt || b.room - a.room)
    .map(({ room }) => room);
}

/** Cuts a grain again where it would fill one of the rooms and go on in the next. */
function cutAtBorders(grains: readonly Item[][], rooms: readonly number[]): Item[][] {
  let [filled, left] = [0, rooms[0] ?? Infinity];
  return grains.flatMap((grain) => {
    const parts: Item[][] = [[]];
    for (const item of grain) {
      if (item.quarters > left) {
        left = rooms[++filled] ?? Infinity;
        parts.push([]);
      }
      left -= item.quarters;
      parts[parts.length - 1].push(item);
    }
    return parts.filter((part) => part.length > 0);
  });
}

function shareOfWindowTaken({ network, rules }: State, load: readonly Item[]): number {
  const { pickup, delivery } = load[0].order;
  const loading = dockingSecondsAt(rules, network.factories[pickup]) + handlingSeconds(rules, load, "pickupSeconds");
  return (loading + travelSeconds(network, pickup, delivery)) / Math.max(1, windowSeconds(load[0].order));
}

/** Of the sizes from the wanted one down to its half, that which leaves least room unused in a vehicle of each kind. */
function grainQuarters(items: readonly Item[], rooms: readonly number[]): number {
  const unit = items[0].quarters;
  const coarsest = Math.max(
    Math.min(...rooms) / GRAINS_OF_THE_SMALLEST_LOAD,
    totalQuarters(items) / GRAINS_OF_AN_ORDER,
  );
  const wanted = Math.min(coarsest, Math.max(...rooms));
  const waste = (size: number): number => rooms.reduce((sum, room) => sum + (room % size) / room, 0);
  let grain = unit * Math.max(1, Math.floor(wanted / unit));
  for (let size = grain - unit; size >= wanted / 2; size -= unit) if (waste(size) < waste(grain)) grain = size;
  return grain;
}
