// Times in the forms of a running day.
import type { VNode } from "preact";
import { InputError } from "../../../../model/errors.js";
import { midnightsAround } from "../../../parts/analysis/dates.js";
import type { Day } from "../../../parts/analysis/day.js";
import { dateName } from "../../../parts/format.js";
import { typedTime } from "../../../parts/map/time-of-day.js";
import { Field, type Values } from "../forms/field.js";

/** Only a plan of several days asks for one. */
export function DayField({
  day,
  label,
  preset,
}: {
  readonly day: Day;
  readonly label: string;
  readonly preset?: number;
}): VNode | null {
  const { dates, span, calendar } = day;
  if (dates.length === 0) return null;
  const chosen = midnightsAround(preset ?? dates[0].whole.from, calendar).from;
  const midnights: number[] = [];
  for (
    let at = Math.min(chosen, dates[0].whole.from);
    at <= Math.max(span.to, chosen);
    at = midnightsAround(at, calendar).to
  )
    midnights.push(at);
  return (
    <Field
      label={label}
      name="day"
      preset={String(chosen)}
      options={midnights.map((at) => [String(at), dateName(day, at)])}
    />
  );
}

/** On the form's day, or else on that of `near`. Throws `InputError`. */
export function timeIn(day: Day, values: Values, name: string, label: string, near = 0): number {
  const text = values(name);
  const time = typedTime(day, text, values("day") === "" ? near : Number(values("day")));
  if (time !== undefined) return time;
  throw new InputError(`${label}: ${text === "" ? "it needs" : `“${text}” is not`} a time such as 10:30.`);
}
