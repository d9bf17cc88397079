// A planner's change to a plan. Only the routes that it touches are timed anew.
import { InputError } from "../../../model/errors.js";
import { hasPrice } from "../../../model/haulier.js";
import { isPickupJob, type Order } from "../../../model/order.js";
import type { PlanRow } from "../../../model/plan-rows.js";
import { untimed, withOrderHandedOver, withOrderOn, withoutOrder } from "../../../planners/given/edits.js";
import { priceGiven } from "../../../planners/given/given-plan.js";
import { roughRowsOf } from "../../../planners/given/rows.js";
import type { BoardPlan } from "../document.js";
import { editableRows, ordersIn, withRoutesFrom } from "./editable-rows.js";
import { withOldTimes } from "./old-times.js";
import { type Picture, type Pricing, pictureOf } from "./pricing.js";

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
  const sources = plan.rows.flatMap(({ orderId = "", vehicleId }) => (orderIds.includes(orderId) && vehicleId) || []);
  const touched = [...new Set([...sources, ...("vehicleId" in edit ? [edit.vehicleId] : [])])];
  for (const vehicleId of touched) expectUnlockedRoute(plan, vehicleId);
  const before = editableRows(pricing, touched);
  const rows =
    edit.kind === "reorder"
      ? reordered(before, edit, plan.start)
      : moved(before, ordersIn(pricing, orderIds), edit, plan.start);
  const whole = (given: readonly PlanRow[]): Pricing => priceAs(pricing, { ...plan, rows: given });
  // That is much quicker, and only on a day under way do the other routes decide what these are.
  const apart = (given: readonly PlanRow[]): Pricing =>
    whole(isUnderWay(plan) ? given : withRoutesFrom([], given, touched));
  // Priced once, the rows gain all that they left open, so that no later change moves it again.
  const { start } = plan;
  const settled = ({ priced }: Pricing): PlanRow[] => withRoutesFrom(rows, roughRowsOf(priced, start), touched);
  const draft = apart(rows);
  const first = settled(draft);
  const held = start === undefined ? first : touched.reduce((all, id) => heldBack(all, before, id, start), first);
  const retimed = held === first ? first : settled(apart(held));
  const steady = withOldTimes(retimed, before, start);
  if (!steady) return whole(retimed);
  if (!isUnderWay(plan) && !isBetter(draft, apart(steady))) return whole(steady);
  const [kept, anew] = [whole(steady), whole(retimed)];
  return isBetter(anew, kept) ? anew : kept;
}

function isBetter({ priced: one }: Pricing, { priced: other }: Pricing): boolean {
  return (one.breaches.length - other.breaches.length || one.totals.score - other.totals.score) < 0;
}

function isUnderWay({ start, events = [], earlier }: BoardPlan): boolean {
  return start !== undefined || events.length > 0 || (earlier?.events.length ?? 0) > 0;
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

function lastBegun(rows: readonly PlanRow[], vehicleId: string, start: number | undefined): number {
  return rows.findLast((row) => row.vehicleId === vehicleId && hasBegun(row, start))?.stop ?? 0;
}

function hasBegun({ setsOutAt = Infinity }: PlanRow, start = -Infinity): boolean {
  return setsOutAt < start;
}

/** A vehicle that has stood idle would otherwise begin its new work in the past. */
function heldBack(rows: PlanRow[], before: readonly PlanRow[], vehicleId: string, start: number): PlanRow[] {
  const begun = lastBegun(before, vehicleId, start);
  const isNew = (row: PlanRow): boolean => row.vehicleId === vehicleId && (row.stop ?? 0) > begun;
  const first = rows.find((row) => isNew(row) && row.orderId !== undefined);
  if (!first || !rows.some((row) => isNew(row) && hasBegun(row, start))) return rows;
  return rows.flatMap((row) => {
    if (!isNew(row)) return row;
    const { setsOutAt = start, ...rest } = row;
    if (row.orderId === undefined) return [];
    return row.stop === first.stop ? { ...rest, setsOutAt: Math.max(start, setsOutAt) } : rest;
  });
}

function expectFree(rows: readonly PlanRow[], subject: string, start: number | undefined): void {
  if (rows.some((row) => hasBegun(row, start))) throw new InputError(`${subject} has already begun, so it stays.`);
  if (rows.some(({ locked }) => locked)) throw new InputError(`${subject} is locked. Unlock it to move it.`);
}

function expectUnlockedRoute({ lockedRoutes = [] }: BoardPlan, vehicleId = ""): void {
  if (lockedRoutes.includes(vehicleId)) throw new InputError(`The route of ${vehicleId} is locked. Unlock it first.`);
}
