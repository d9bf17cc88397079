// A factory, and how each of its fields is read and checked.
import type { Calendar } from "./calendar.js";
import { CLOCK, DURATION, type FieldsFor, FOR_PEOPLE, type Period, type TimelessKind } from "./field-kinds.js";
import { LIMITS } from "./limits.js";

/** The `ports` of a factory at which no vehicle ever queues. It is more than any fleet, and JSON can hold it. */
export const UNLIMITED_PORTS = 2 ** 30;

export interface Factory {
  readonly id: string;
  readonly ports: number;
  readonly longitude?: number;
  readonly latitude?: number;
  /** A service starts only from `opens` until before `closes`, and not in a period that is `closed`. */
  readonly opens?: number;
  readonly closes?: number;
  readonly closed?: readonly Period[];
  /** In place of the rule of that name. */
  readonly dockingSeconds?: number;
  /** The weekdays on which it opens, as "Mon-Fri". */
  readonly openDays?: string;
  /** By weekday and date, as "Mo-Th 07:00-16:00; Fr 07:00-12:00". On the days that it names, it goes before the above. */
  readonly hours?: string;
  /** These four are for people, and decide nothing. */
  readonly name?: string;
  readonly address?: string;
  readonly phone?: string;
  readonly remarks?: string;
  /** No input: it is the instance's, wherever that has a time zone or its hours name days. */
  readonly calendar?: Calendar;
}

export const FACTORY_FIELDS = {
  id: { kind: "id", column: "factory_id" },
  ports: {
    kind: "whole",
    column: "port_num",
    limits: [1, LIMITS.portsPerFactory],
    none: { word: "unlimited", value: UNLIMITED_PORTS },
  },
  longitude: { kind: "number", column: "longitude", optional: true, decidesNothing: true },
  latitude: { kind: "number", column: "latitude", optional: true, decidesNothing: true },
  opens: { ...CLOCK, column: "opens" },
  closes: { ...CLOCK, column: "closes" },
  closed: { kind: "periods", column: "closed", optional: true },
  dockingSeconds: { ...DURATION, column: "docking_seconds" },
  openDays: { kind: "weekdays", column: "open_days", optional: true },
  hours: { kind: "hours", column: "hours", optional: true },
  name: { ...FOR_PEOPLE, column: "site_name" },
  address: { ...FOR_PEOPLE, column: "site_address" },
  phone: { ...FOR_PEOPLE, column: "site_phone" },
  remarks: { ...FOR_PEOPLE, column: "site_remarks" },
} as const satisfies FieldsFor<Omit<Factory, "calendar">, Exclude<TimelessKind, "factory">>;
