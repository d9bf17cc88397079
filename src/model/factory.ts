// A factory, and how each of its fields is read and checked.
import { CLOCK, DURATION, type FieldsFor, type Period, type TimelessKind } from "./field-kinds.js";
import { LIMITS } from "./limits.js";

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
}

export const FACTORY_FIELDS = {
  id: { kind: "id", column: "factory_id" },
  ports: { kind: "whole", column: "port_num", limits: [1, LIMITS.portsPerFactory] },
  longitude: { kind: "number", column: "longitude", optional: true, decidesNothing: true },
  latitude: { kind: "number", column: "latitude", optional: true, decidesNothing: true },
  opens: { ...CLOCK, column: "opens" },
  closes: { ...CLOCK, column: "closes" },
  closed: { kind: "periods", column: "closed", optional: true },
  dockingSeconds: { ...DURATION, column: "docking_seconds" },
} as const satisfies FieldsFor<Factory, Exclude<TimelessKind, "factory">>;
