// Breaks, rides and hauliers' prices that are valid, but will not do what their user thinks.
import type { Order, Vehicle } from "../../../model/instance.js";
import type { Column } from "../columns.js";
import type { Table } from "../read/table.js";

/** No break or ride is so short, but many last so many minutes. */
const MOST_MINUTES_LIKELY = 180;

export function doubtBreaks(table: Table, vehicles: readonly Vehicle[]): void {
  const lengths = vehicles.map(({ breakSeconds }) => breakSeconds);
  doubtSeconds(table, "break_seconds", lengths);
  const idle = vehicles.findIndex(
    ({ breakSeconds, breakAfterSeconds, breakWindow }) => breakSeconds && !breakAfterSeconds && !breakWindow?.length,
  );
  if (idle < 0) return;
  const cure = "give break_after_seconds, break_window or --driving-rules eu";
  table.warn(table.lines[idle], "break_seconds", `no break is planned, as nothing says when one is due; ${cure}`);
}

export function doubtRides(table: Table, orders: readonly Order[]): void {
  const lengths = orders.map(({ maxRideSeconds }) => maxRideSeconds);
  doubtSeconds(table, "max_ride_seconds", lengths);
}

/** Exports often write 0 where there is no quote. */
export function doubtPrices(table: Table, orders: readonly Order[]): void {
  const free = orders.findIndex(({ haulierPrice }) => haulierPrice === 0);
  if (free < 0) return;
  const cure = "leave the cell empty if no haulier takes it";
  table.warn(table.lines[free], "haulier_price", `the order is handed over for nothing; ${cure}`);
}

function doubtSeconds(table: Table, column: Column, lengths: readonly (number | undefined)[]): void {
  const first = lengths.findIndex((seconds = 0) => seconds > 0 && seconds <= MOST_MINUTES_LIKELY);
  if (first < 0 || table.scales.has(column)) return;
  table.warn(
    table.lines[first],
    column,
    `it is read as seconds; if it counts minutes, name the column "${column} (min)"`,
  );
}
