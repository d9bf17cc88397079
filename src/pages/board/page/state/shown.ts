// A document as it is on the screen.
import { wantedBy } from "../../../../model/deadlines.js";
import { HOUR_SECONDS } from "../../../../model/limits.js";
import { handlesNothing } from "../../../../model/state.js";
import { midnightsAround } from "../../../parts/analysis/dates.js";
import { analyse, type Day, type Run } from "../../../parts/analysis/day.js";
import type { RouteStop } from "../../../parts/analysis/routes.js";
import type { Span } from "../../../parts/analysis/steps.js";
import { choosingOrder, chosenOrder, chosenStop, type Selection, withStop } from "../../../parts/selection.js";
import type { BoardDocument } from "../../document.js";
import type { Picture } from "../../worker/pricing.js";

export interface Shown {
  readonly document: BoardDocument;
  readonly picture: Picture;
  readonly day: Day;
  readonly run: Run;
  /** The ids of the orders with a locked row. */
  readonly locked: ReadonlySet<string>;
}

/** The timeline has room for so long before an unplanned order is due. */
const EXPECTED_SECONDS = 6 * HOUR_SECONDS;

export function shownOf(document: BoardDocument, picture: Picture): Shown {
  const { orders, calendar } = picture.instance;
  const unplanned = new Set(picture.totals.unassigned.map(({ id }) => id));
  const expected = orders.flatMap((order): Span[] => {
    if (!unplanned.has(order.id)) return [];
    const to = wantedBy(order);
    return [{ from: Math.max(to - EXPECTED_SECONDS, midnightsAround(to - 1, calendar).from), to }];
  });
  const day = analyse(picture.instance, [{ ...picture, label: "" }], expected);
  const locked = new Set(document.plan.rows.flatMap((row) => (row.locked && row.orderId) || []));
  return { document, picture, day, run: day.runs[0], locked };
}

/** Cargo on a truck that broke down counts too, although the totals do not call it unassigned. */
export function unplannedIn({ orders }: Run): number {
  return [...orders.values()].filter(({ status }) => status === "unassigned").length;
}

export function ordersAt({ unload, load }: RouteStop): string[] {
  return [...new Set([...unload, ...load].map(({ order }) => order.id))];
}

/** The chosen order, or else those of the chosen stop. */
export function ordersMeant({ run }: Shown, selection: Selection): string[] {
  const stop = chosenStop(run, selection);
  const order = chosenOrder(run, selection)?.order;
  return order ? [order.id] : stop ? ordersAt(stop) : [];
}

export function workStops({ run }: Shown, vehicle: number): RouteStop[] {
  return run.routes[vehicle].filter((stop) => !handlesNothing(stop));
}

export function hasBegun({ document }: Shown, { setsOutAt }: RouteStop): boolean {
  return setsOutAt < (document.plan.start ?? -Infinity);
}

export function isRouteLocked({ document, run }: Shown, vehicle: number): boolean {
  return document.plan.lockedRoutes?.includes(run.vehicles[vehicle].id) === true;
}

/** A stop is known by its work, so it stays chosen wherever a change has put that. */
export function carriedOver(selection: Selection, before: Shown | undefined, { run, day }: Shown): Selection {
  if (!before) return {};
  const stop = chosenStop(before.run, selection);
  const planned = chosenOrder(run, selection);
  const [item] = [...(stop?.unload ?? []), ...(stop?.load ?? [])].filter(
    ({ order }) => !planned || order.id === planned.order.id,
  );
  const side = stop?.unload.includes(item) ? "delivery" : "pickup";
  const same = item && run.orders.get(item.order.id)?.parts.find(({ items }) => items.some(({ id }) => id === item.id));
  if (same) return withStop({ order: planned?.order.id }, same[side]);
  if (planned) return choosingOrder(planned);
  const vehicle = run.vehicles.findIndex(({ id }) => id === before.run.vehicles[selection.vehicle ?? -1]?.id);
  const factory = day.factories.findIndex(({ id }) => id === before.day.factories[selection.factory ?? -1]?.id);
  return vehicle >= 0 ? { vehicle } : factory >= 0 ? { factory } : {};
}
