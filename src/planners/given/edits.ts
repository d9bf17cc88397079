// Changes to a plan's rows. A route that is changed loses its stated times, so that they are computed anew.

import type { PlanRow } from "../../model/plan-rows.js";

/** Those that have the orders, and the one that is to get them. */
export function vehiclesTouched(rows: readonly PlanRow[], orderIds: readonly string[], target?: string): string[] {
  const sources = rows.flatMap(({ orderId = "", vehicleId }) => (orderIds.includes(orderId) && vehicleId) || []);
  return [...new Set(target === undefined ? sources : [...sources, target])];
}

/** The order is then unassigned. Rows that were begun before `start` keep their times. */
export function withoutOrder(rows: readonly PlanRow[], orderId: string, start?: number): PlanRow[] {
  return untimed(
    rows.filter((row) => row.orderId !== orderId),
    vehiclesTouched(rows, [orderId]),
    start,
  );
}

/** The whole order goes where it costs least in that vehicle's route. */
export function withOrderOn(rows: readonly PlanRow[], orderId: string, vehicleId: string, start?: number): PlanRow[] {
  return [...untimed(withoutOrder(rows, orderId, start), [vehicleId], start), { vehicleId, orderId }];
}

/** It is locked, as the haulier may have been called, and the next search would take it back. */
export function withOrderHandedOver(rows: readonly PlanRow[], orderId: string, start?: number): PlanRow[] {
  return [...withoutOrder(rows, orderId, start), { orderId, action: "hand_over", locked: true }];
}

/** Their calls go too, as the nights at home follow from the times. */
export function untimed(rows: readonly PlanRow[], vehicleIds: readonly string[], start = -Infinity): PlanRow[] {
  return rows.flatMap((row) => {
    const { setsOutAt = Infinity, ...rest } = row;
    if (setsOutAt < start || !vehicleIds.includes(row.vehicleId ?? "")) return row;
    return row.orderId === undefined ? [] : rest;
  });
}
