import { objectOf, oneOf, optional, textWhere, wholeIn } from "../../json/schemas.js";
import { DATE_FORMS, type InstanceCalendar } from "../../model/instance.js";
import { HOUR_SECONDS } from "../../model/limits.js";

/** Two digits of hours. */
const MOST_ZONE_SECONDS = 100 * HOUR_SECONDS;

function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text);
}

export const storedCalendar = objectOf<InstanceCalendar>({
  firstDay: textWhere(isDate, () => "expected a date such as 2024-03-01"),
  dateForm: oneOf(DATE_FORMS),
  zoneSeconds: optional(wholeIn(-MOST_ZONE_SECONDS, MOST_ZONE_SECONDS)),
});
