import type { Order } from "../../model/instance.js";
import type { LateOrder } from "./analysis/late-orders.js";
import type { RouteStop } from "./analysis/routes.js";

/** What another section asked the chart to point out. */
export type Focus = { readonly late: LateOrder } | { readonly factory: number };

export function orderIn(focus: Focus | null): Order | undefined {
  return focus && "late" in focus ? focus.late.order : undefined;
}

export function isInFocus(stop: RouteStop, focus: Focus): boolean {
  if ("factory" in focus) return stop.factory === focus.factory;
  const { order, pickup, delivery } = focus.late;
  if (stop.vehicle === pickup.vehicle && pickup.place <= stop.place && stop.place <= delivery.place) return true;
  // The other pieces of a split order.
  return stop.load.some((item) => item.order === order) || stop.unload.some((item) => item.order === order);
}
