// The one place that gives factories and vehicles their calendar. Each carries it, so that no copy of a record loses it.
import { type Calendar, wallClockOf } from "./calendar.js";
import type { Contradiction } from "./contradictions.js";
import type { Factory } from "./factory.js";
import { type Hours, longestWaitDays, openingHours, shiftOf } from "./hours.js";
import { namesDays, parseHours, parseWeekdays } from "./hours-notation.js";
import { calendarOf, type Instance, type Network } from "./instance.js";
import { LIMITS } from "./limits.js";
import type { Vehicle } from "./vehicle.js";

type Stated = Pick<Factory, "hours" | "openDays"> & Pick<Vehicle, "shifts" | "workDays">;

interface CalendarFault extends Contradiction {
  readonly list: "factories" | "vehicles";
  readonly index: number;
}

/** The field in which a record names weekdays or dates. One that cannot be read names none. */
function datedField(record: Stated): keyof Stated | undefined {
  for (const field of ["hours", "shifts"] as const) {
    const rules = typeof record[field] === "string" ? parseHours(record[field]) : "";
    if (typeof rules !== "string" && rules.some(namesDays)) return field;
  }
  return (["openDays", "workDays"] as const).find((field) => {
    const days = typeof record[field] === "string" ? parseWeekdays(record[field]) : "";
    return typeof days !== "string" && days.length < 7;
  });
}

/** For a live network, which is dated anew with each snapshot, while others keep what they know of it by its identity. */
const lastDated = new WeakMap<Network, Network>();

/** The network as it is if no plan can depend on the calendar. That keeps the fingerprints of such days. */
export function networkOn(network: Network, vehicles: readonly Stated[], given: Calendar | undefined): Network {
  if (!given) return network;
  const { firstDay, timeZone, zoneSeconds } = given;
  const isNeeded =
    timeZone !== undefined || calendarOf(network) || [...network.factories, ...vehicles].some(datedField);
  if (!isNeeded) return network;
  // Two calendars that mean the same must look the same.
  const isMoved = wallClockOf(given).timeAt(0) !== 0;
  const calendar = { firstDay, ...(timeZone !== undefined && { timeZone }), ...(isMoved && { zoneSeconds }) };
  const last = lastDated.get(network) ?? network;
  if (JSON.stringify(calendarOf(last)) === JSON.stringify(calendar)) return last;
  const dated = { ...network, factories: network.factories.map((factory) => ({ ...factory, calendar })) };
  lastDated.set(network, dated);
  return dated;
}

export function vehiclesOn(network: Network, vehicles: readonly Vehicle[]): readonly Vehicle[] {
  const calendar = calendarOf(network);
  return calendar ? vehicles.map((vehicle) => ({ ...vehicle, calendar })) : vehicles;
}

/** With its own `calendar` on its records. */
export function datedInstance(instance: Instance): Instance {
  const network = networkOn(instance.network, instance.vehicles, instance.calendar);
  return { ...instance, network, vehicles: vehiclesOn(network, instance.vehicles) };
}

/** For records whose values are sound. `cure` says how the input at hand gives dates. */
export function* calendarFaults(
  { factories }: Network,
  vehicles: readonly Vehicle[],
  now: number,
  cure: string,
): Generator<CalendarFault> {
  function* faultsOf<Entry extends Factory | Vehicle>(
    list: CalendarFault["list"],
    records: readonly Entry[],
    hoursOf: (record: Entry) => Hours,
  ): Generator<CalendarFault> {
    for (const [index, record] of records.entries()) {
      const hours = hoursOf(record);
      if (!hours.needsDates || (record.calendar && longestWaitDays(hours, now) <= LIMITS.idleDays + 2)) continue;
      const expected = record.calendar
        ? `expected hours that go on, with at most ${LIMITS.idleDays} days off in a row, as late work must still be done: give the usual week first and the dates after it, as in Mo-Fr 06:00-16:00; 2027-04-02 off`
        : `expected no weekdays or dates, as it is not known which day it is: ${cure}`;
      yield { list, index, field: datedField(record) as string, expected };
      // One line says it for all.
      if (!record.calendar) return;
    }
  }
  yield* faultsOf("factories", factories, openingHours);
  yield* faultsOf("vehicles", vehicles, shiftOf);
}
