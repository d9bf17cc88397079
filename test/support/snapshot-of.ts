import { itemsOf } from "../../dist/model/items.js";

export const ids = (items) => items.map((item) => item.id);

/** What telematics would report of a simulated state. */
export function snapshotOf({ now, network, vehicles, openItems }) {
  const name = (factory) => network.factories[factory].id;
  const visible = [...openItems, ...vehicles.flatMap((status) => status.carrying)];
  const visibleIds = new Set(ids(visible));
  return {
    now,
    orders: [...new Set(visible.map((item) => item.order))].map((order) => ({
      ...order,
      pickup: name(order.pickup),
      delivery: name(order.delivery),
      delivered: ids(itemsOf(order)).filter((id) => !visibleIds.has(id)),
    })),
    vehicles: vehicles.map(
      ({ vehicle: { startFactory, endFactoryId, ...vehicle }, at, carrying, destination: to, ...times }) => ({
        ...vehicle,
        ...(endFactoryId !== undefined && { endFactoryId: name(endFactoryId) }),
        ...times,
        at: at === null ? null : name(at),
        carrying: ids(carrying),
        destination: to && { ...to, factory: name(to.factory), unload: ids(to.unload), load: ids(to.load) },
      }),
    ),
  };
}
