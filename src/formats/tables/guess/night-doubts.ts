// Without dates, 00:15 is a quarter of an hour after the day begins, and so lies in the night before the evening's shift.
import type { Instance, Order, Vehicle } from "../../../model/instance.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../../model/limits.js";
import { shortClockText } from "../clock-text.js";
import type { Table } from "../read/table.js";
import { CREATED, READY } from "./time-doubts.js";

const NOON = 12 * HOUR_SECONDS;

const worksNights = ({ shiftStart = 0, shiftEnd = DAY_SECONDS }: Vehicle): boolean =>
  shiftStart >= NOON && shiftEnd > 0 && shiftEnd <= NOON;
const startOf = ({ readyTime, createdAt }: Order): number => readyTime ?? createdAt;

export function doubtNightOrders(table: Table, { vehicles, orders, calendar }: Instance): void {
  const nightShifts = vehicles.filter(worksNights);
  if (calendar || nightShifts.length === 0) return;
  const dayStarts = vehicles.flatMap((vehicle) => (worksNights(vehicle) ? [] : (vehicle.shiftStart ?? 0)));
  const morning = Math.min(Math.max(...nightShifts.map(({ shiftEnd = 0 }) => shiftEnd)), ...dayStarts);
  const early = [...orders.keys()].filter((index) => startOf(orders[index]) < morning);
  // A plant that works round the clock has such orders from the night before.
  const hasDayWork = dayStarts.length > 0 && orders.some((order) => startOf(order) >= morning && startOf(order) < NOON);
  if (early.length === 0 || hasDayWork) return;
  const first = orders[early[0]];
  const column = ([READY, CREATED, "pickup_windows", "delivery_windows"] as const).find(
    (each) => table.places.has(each) && (each !== READY || first.readyTime !== undefined),
  );
  const shift = `the night before the shift that starts at ${shortClockText(nightShifts[0].shiftStart ?? 0)}`;
  const cure = `if it belongs to that shift, write ${shortClockText(startOf(first) + DAY_SECONDS)} or give dates`;
  table.warn(table.lines[early[0]], column, `it is read as in ${shift}; ${cure} (${early.length} such in all)`);
}
