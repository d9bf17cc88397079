// A planner's change to a plan. Only the routes that it touches are timed anew.
import { InputError } from "../../../model/errors.js";
import { hasPrice } from "../../../model/haulier.js";
import { isPickupJob, type Order } from "../../../model/order.js";
import type { PlanRow } from "../../../model/plan-rows.js";
import { afterChange, hasBegun, lastBegun } from "../../../planners/given/after-change.js";
import { editableRows } from "../../../planners/given/editable-rows.js";
import {
  untimed,
  vehiclesTouched,
  withOrderHandedOver,
  withOrderOn,
  withoutOrder,
} from "../../../planners/given/edits.js";
import { priceGiven } from "../../../planners/given/given-plan.js";
import type { BoardPlan } from "../document.js";
import { ordersIn, type Picture, type Pricing, pictureOf } from "./pricing.js";

/** A `stop` or a `gap` counts the stops with work that come before it in the route. */
export type Edit =
  /** Without a gap, where they cost least. With one, they are delivered there and loaded where that costs least. */
  | { readonly kind: "move"; readonly orderIds: readonly string[]; readonly vehicleId: string; readonly gap?: number }
  | { readonly kind: "reorder"; readonly vehicleId: string; readonly stop: number; readonly gap: number }
  | { readonly kind: "take off" | "hand over"; readonly orderIds: readonly string[] }
  | { readonly kind: "lock"; readonly orderIds: readonly string[]; readonly isLocked: boolean }
  | { readonly kind: "lock route"; readonly vehicleId: string; readonly isLocked: boolean };

export interface Edited {
  readonly plan: BoardPlan;
  readonly picture: Picture;
}

type Locking = Extract<Edit, { readonly isLocked: boolean }>;
type Moving = Exclude<Edit, Locking>;

/** Throws `InputError`, in a planner's words, for a change that cannot be made. A change that breaks a rule can. */
export function edited(pricing: Pricing, edit: Edit): Edited {
  const after = "isLocked" in edit ? priceAs(pricing, withLocks(pricing, edit)) : afterMove(pricing, edit);
  return { plan: after.plan, picture: pictureOf(after) };
}

function priceAs(pricing: Pricing, plan: BoardPlan): Pricing {
  const { engine, instance, settings } = pricing;
  return { ...pricing, plan, priced: priceGiven(engine, instance, settings, plan) };
}

function withLocks(pricing: Pricing, edit: Locking): BoardPlan {
  const { plan } = pricing;
  const isMeant = ({ vehicleId, orderId }: PlanRow): boolean =>
    orderId !== undefined && (edit.kind === "lock" ? edit.orderIds.includes(orderId) : vehicleId === edit.vehicleId);
  const rows = editableRows(pricing, []).map((row) => {
    const { locked: _locked, ...free } = row;
    if (!isMeant(row)) return row;
    if (edit.kind === "lock" && !edit.isLocked) expectUnlockedRoute(plan, row.vehicleId);
    return edit.isLocked ? { ...free, locked: true } : free;
  });
  if (edit.kind === "lock") return { ...plan, rows };
  const others = (plan.lockedRoutes ?? []).filter((id) => id !== edit.vehicleId);
  return { ...plan, rows, lockedRoutes: edit.isLocked ? [...others, edit.vehicleId] : others };
}

export function afterMove(pricing: Pricing, edit: Moving): Pricing {
  const { plan } = pricing;
  const orderIds = "orderIds" in edit ? edit.orderIds : [];
  const touched = vehiclesTouched(plan.rows, orderIds, "vehicleId" in edit ? edit.vehicleId : undefined);
  for (const vehicleId of touched) expectUnlockedRoute(plan, vehicleId);
  const { rows, priced } = afterChange(
    pricing,
    touched,
    (before) =>
      edit.kind === "reorder"
        ? reordered(before, edit, plan.start)
        : moved(before, ordersIn(pricing, orderIds), edit, plan.start),
    (given) => priceAs(pricing, { ...plan, rows: given }).priced,
  );
  return { ...pricing, plan: { ...plan, rows }, priced };
}

function moved(
  given: readonly PlanRow[],
  orders: readonly Order[],
  edit: Exclude<Moving, { readonly kind: "reorder" }>,
  start: number | undefined,
): readonly PlanRow[] {
  const stop = edit.kind === "move" && edit.gap !== undefined && numberIn(given, edit.vehicleId, edit.gap, start);
  return orders.reduce((rows, order, nth) => {
    const { id: orderId } = order;
    expectFree(
      given.filter((row) => row.orderId === orderId),
      `Order ${orderId}`,
      start,
    );
    if (edit.kind === "hand over" && !hasPrice(order))
      throw new InputError(`Order ${orderId} has no haulier's price, or is pinned to a truck.`);
    if (edit.kind !== "move")
      return (edit.kind === "take off" ? withoutOrder : withOrderHandedOver)(rows, orderId, start);
    const loose = withOrderOn(rows, orderId, edit.vehicleId, start);
    if (stop === false) return loose;
    const action = isPickupJob(order) ? "load" : "unload";
    return loose.with(-1, { vehicleId: edit.vehicleId, orderId, action, stop: stop + nth / (10 * orders.length) });
  }, given);
}

function reordered(
  rows: readonly PlanRow[],
  { vehicleId, stop, gap }: Extract<Edit, { readonly kind: "reorder" }>,
  start: number | undefined,
): PlanRow[] {
  const number = workStopsOf(rows, vehicleId)[stop];
  const isMoved = (row: PlanRow): boolean => row.vehicleId === vehicleId && row.stop === number;
  expectFree(rows.filter(isMoved), "The stop", start);
  const target = numberIn(rows, vehicleId, gap, start);
  const renumbered = rows.map((row) => (isMoved(row) ? { ...row, stop: target } : row));
  return untimed(renumbered, [vehicleId], start);
}

function workStopsOf(rows: readonly PlanRow[], vehicleId: string): number[] {
  const own = rows.filter((row) => row.vehicleId === vehicleId && row.orderId !== undefined);
  return [...new Set(own.map(({ stop = 0 }) => stop))];
}

/** A number for a stop in that gap. */
function numberIn(rows: readonly PlanRow[], vehicleId: string, gap: number, start: number | undefined): number {
  const last = rows.findLast((row) => row.vehicleId === vehicleId)?.stop ?? 0;
  const next = workStopsOf(rows, vehicleId)[gap] ?? last + 1;
  if (next <= lastBegun(rows, vehicleId, start)) throw new InputError("That part of the route has already begun.");
  return next - 0.25;
}

function expectFree(rows: readonly PlanRow[], subject: string, start: number | undefined): void {
  if (rows.some((row) => hasBegun(row, start))) throw new InputError(`${subject} has already begun, so it stays.`);
  if (rows.some(({ locked }) => locked)) throw new InputError(`${subject} is locked. Unlock it to move it.`);
}

function expectUnlockedRoute({ lockedRoutes = [] }: BoardPlan, vehicleId = ""): void {
  if (lockedRoutes.includes(vehicleId)) throw new InputError(`The route of ${vehicleId} is locked. Unlock it first.`);
}
