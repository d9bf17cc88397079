// A route that is timed anew takes no heed of the doors, where its old times had found room between the other vehicles.
import type { PlanRow } from "../../model/plan-rows.js";

/** Each stop gets back the time that was stated for its work. Undefined if that changes nothing. */
export function withOldTimes(
  rows: readonly PlanRow[],
  old: readonly PlanRow[],
  start = -Infinity,
): PlanRow[] | undefined {
  const workOf = ({ vehicleId, orderId, action, items }: PlanRow): string =>
    `${vehicleId}\n${orderId}\n${action} ${items}`;
  const stopOf = ({ vehicleId, stop }: PlanRow): string => `${vehicleId}\n${stop}`;
  const stated = new Map(
    old.flatMap((row) => (row.orderId && row.setsOutAt !== undefined ? [[workOf(row), row.setsOutAt]] : [])),
  );
  const changes = new Map<string, number>();
  for (const row of rows) {
    const time = stated.get(workOf(row));
    if (time !== undefined && time >= start && time !== row.setsOutAt) changes.set(stopOf(row), time);
  }
  if (changes.size === 0) return undefined;
  return rows.map((row) => (changes.has(stopOf(row)) ? { ...row, setsOutAt: changes.get(stopOf(row)) } : row));
}
