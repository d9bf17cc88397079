// A given plan as what a live dispatcher starts from.

import { remember } from "../../compile/carry-over.js";
import { cutFor, pieceIndexOf } from "../../compile/cut.js";
import { cutPieces } from "../../compile/pieces.js";
import { cutIntoLoads } from "../../compile/splitting.js";
import { piecesOf } from "../../formats/solution/cargo.js";
import { expectDispatchable } from "../../model/foresight.js";
import { EMPTY_MEMORY } from "../../model/memory.js";
import type { Plan } from "../../model/state.js";
import {
  type DispatcherMemory,
  type FirmLoad,
  MemoryFormat,
  NO_PAST,
  type Past,
  type RememberedOrder,
} from "../live/dispatcher-memory.js";
import { routesOfPlan } from "../solve/routes-of-plan.js";
import { carriersOf, isLockedItem, type PricedPlan, servicesOf } from "./priced-plan.js";
import { departuresOf } from "./routes.js";

/** As if the dispatcher had made the plan: its routes and promises are remembered, and its locked loads are firm. */
export function pastOfPlan(priced: PricedPlan): Past {
  const { frame, visits, plan } = priced;
  const { vehicles, network, orders, calendar } = frame.instance;
  const whole = cutPieces(frame.state, { ...EMPTY_MEMORY, splits: partsIn(plan) }, cutIntoLoads);
  const pieces = cutFor(plan, whole, pieceIndexOf(whole), frame.state.rules);
  const routes = routesOfPlan(pieces, plan).map((route, index) => {
    const [first] = departuresOf(network, vehicles[index], visits[index]);
    return { ...route, heldUntil: first && route.nodes.length > 0 ? first.at - frame.state.now : 0 };
  });
  const [carriers, services] = [carriersOf(priced), servicesOf(priced)];
  const pickups = new Map(
    visits
      .flat()
      .sort((a, b) => a.startsAt - b.startsAt)
      .flatMap(({ load, startsAt }) => load.map(({ order }) => [order.id, startsAt])),
  );
  const remembered = orders.map(({ id, pickup, pallets, smallPallets, boxes }): RememberedOrder => {
    const deliveryAt = services.get(id)?.at;
    const promise =
      deliveryAt === undefined
        ? undefined
        : { vehicleIds: carriers.get(id) ?? [], pickupAt: pickups.get(id) ?? null, deliveryAt };
    return {
      id,
      digest: 0,
      pickup: network.factories[pickup].id,
      counts: [pallets, smallPallets, boxes],
      ...(promise && { promise }),
    };
  });
  const firmLoads = visits
    .flat()
    .flatMap(({ load, arrivesAt }) =>
      load.flatMap((item): FirmLoad[] => (isLockedItem(priced, item) ? [[item.id, arrivesAt]] : [])),
    );
  const policy = { ...remember(frame.state, pieces, routes), seenOrders: [] };
  return { ...NO_PAST, policy, orders: remembered, firmLoads, ...(calendar && { firstDay: calendar.firstDay }) };
}

function partsIn(plan: Plan): string[][] {
  return plan.flat().flatMap(({ load }) => piecesOf(load).map((items) => items.map(({ id }) => id)));
}

/** Throws `InputError` for a day that only `solve` can plan. */
export function memoryOfPlan(priced: PricedPlan): DispatcherMemory {
  const { instance } = priced.frame;
  expectDispatchable(instance.name, instance);
  return new MemoryFormat(instance.network).store(pastOfPlan(priced));
}
