// Events as the table that `--events` reads.

import { csvText } from "../../files/csv-output.js";
import type { EventRow } from "../../model/events.js";
import type { InstanceCalendar } from "../../model/instance.js";
import { inInputForm } from "../../text/clock.js";

const COLUMNS = ["event", "vehicle_id", "factory_id", "order_id", "time", "minutes", "until", "doors"];

export function eventsCsv(events: readonly EventRow[], calendar: InstanceCalendar | undefined): string {
  const written = (time?: number): string | undefined => (time === undefined ? time : inInputForm(time, calendar));
  const rows = events.map(({ kind, vehicleId, factoryId, orderId, at, seconds, until, ports }) => [
    kind,
    vehicleId,
    factoryId,
    orderId,
    written(at),
    seconds === undefined ? undefined : seconds / 60,
    written(until),
    ports,
  ]);
  return csvText([COLUMNS, ...rows]);
}
