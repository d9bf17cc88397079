import { objectOf, oneOf, optional, textWhere, wholeIn } from "../../json/schemas.js";
import { type Calendar, isDate } from "../../model/calendar.js";
import { DATE_FORMS, type InstanceCalendar } from "../../model/instance.js";
import { HOUR_SECONDS } from "../../model/limits.js";
import { zoneFault } from "../../model/time-zone.js";

/** Two digits of hours. */
const MOST_ZONE_SECONDS = 100 * HOUR_SECONDS;

export const dateText = textWhere(isDate, () => "expected a date such as 2024-03-01");
export const zoneName = textWhere(
  (name) => !zoneFault(name),
  (name) => zoneFault(name) ?? "",
);

const zoneSeconds = optional(wholeIn(-MOST_ZONE_SECONDS, MOST_ZONE_SECONDS));

export const recordCalendar = objectOf<Calendar>({ firstDay: dateText, timeZone: optional(zoneName), zoneSeconds });

export const storedCalendar = objectOf<InstanceCalendar>({
  firstDay: dateText,
  dateForm: oneOf(DATE_FORMS),
  timeZone: optional(zoneName),
  zoneSeconds,
});
