// A plan after a change to some routes. Only those are timed anew, and they keep their old times where that is better.
import type { PlanRow } from "../../model/plan-rows.js";
import { editableRows, type RowsAndPrice, withRoutesFrom } from "./editable-rows.js";
import { withOldTimes } from "./old-times.js";
import { priceRows } from "./price-rows.js";
import type { PricedPlan } from "./priced-plan.js";
import { roughRowsOf } from "./rows.js";

export interface Changed {
  readonly rows: readonly PlanRow[];
  readonly priced: PricedPlan;
}

/** `change` alters the routes of the `touched` vehicles alone. Without `price`, the day is that of the plan as it is. */
export function afterChange(
  given: RowsAndPrice,
  touched: readonly string[],
  change: (rows: readonly PlanRow[]) => readonly PlanRow[],
  price?: (rows: readonly PlanRow[]) => PricedPlan,
): Changed {
  const { start } = given.plan;
  const { frame } = given.priced;
  const { events = [] } = frame.instance;
  const isUnderWay = start !== undefined || events.length > 0;
  const before = editableRows(given, touched);
  const changed = change(before);
  const whole = (rows: readonly PlanRow[]): Changed => ({
    rows,
    priced: price?.(rows) ?? priceRows(given.engine, frame, rows, { start, events }),
  });
  // That is much quicker, and only on a day under way do the other routes decide what these are.
  const apart = (rows: readonly PlanRow[]): Changed => whole(isUnderWay ? rows : withRoutesFrom([], rows, touched));
  // Priced once, the rows gain all that they left open, so that no later change moves it again.
  const settled = ({ priced }: Changed): PlanRow[] => withRoutesFrom(changed, roughRowsOf(priced, start), touched);
  const draft = apart(changed);
  const first = settled(draft);
  const held = start === undefined ? first : touched.reduce((all, id) => heldBack(all, before, id, start), first);
  const retimed = held === first ? first : settled(apart(held));
  const steady = withOldTimes(retimed, before, start);
  if (!steady) return whole(retimed);
  if (!isUnderWay && !isBetter(draft, apart(steady))) return whole(steady);
  const [kept, anew] = [whole(steady), whole(retimed)];
  return isBetter(anew, kept) ? anew : kept;
}

function isBetter({ priced: one }: Changed, { priced: other }: Changed): boolean {
  return (one.breaches.length - other.breaches.length || one.totals.score - other.totals.score) < 0;
}

export function lastBegun(rows: readonly PlanRow[], vehicleId: string, start: number | undefined): number {
  return rows.findLast((row) => row.vehicleId === vehicleId && hasBegun(row, start))?.stop ?? 0;
}

export function hasBegun({ setsOutAt = Infinity }: PlanRow, start = -Infinity): boolean {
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
