// What the reader has chosen. Every part takes it as a prop and reports a new one, and none keeps it.
import type { Run } from "./analysis/day.js";
import type { PlannedOrder } from "./analysis/orders.js";
import type { RouteStop } from "./analysis/routes.js";

/** Plain data, so that it outlives a change of the plan. */
export interface Selection {
  readonly vehicle?: number;
  /** A stop of that vehicle, from 0. */
  readonly place?: number;
  /** An order's id, or a site. The timeline dims the stops that have nothing to do with it. */
  readonly order?: string;
  readonly factory?: number;
}

export interface Selecting {
  readonly selection: Selection;
  readonly onSelect: (selection: Selection) => void;
}

export function chosenStop({ routes }: Run, { vehicle = -1, place = -1 }: Selection): RouteStop | undefined {
  return routes[vehicle]?.[place];
}

export function chosenOrder({ orders }: Run, { order }: Selection): PlannedOrder | undefined {
  return order === undefined ? undefined : orders.get(order);
}

/** The order or site stays chosen. */
export function withStop(selection: Selection, stop: RouteStop | undefined): Selection {
  return stop ? { ...selection, vehicle: stop.vehicle, place: stop.place } : selection;
}

/** The order, and the stop that completes it. */
export function choosingOrder({ order, late, parts }: PlannedOrder): Selection {
  return withStop({ order: order.id }, (late ?? parts.at(-1))?.delivery);
}

/** Whether the stop is the chosen one, is at the chosen site, or has the chosen order aboard. */
export function isInFocus(run: Run, selection: Selection, stop: RouteStop): boolean {
  if (stop === chosenStop(run, selection)) return true;
  const parts = chosenOrder(run, selection)?.parts ?? [];
  if (parts.length === 0) return selection.factory === undefined || stop.factory === selection.factory;
  return parts.some(
    ({ pickup, delivery }) =>
      stop.vehicle === pickup.vehicle && pickup.place <= stop.place && stop.place <= delivery.place,
  );
}
