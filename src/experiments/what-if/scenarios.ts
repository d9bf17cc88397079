// The levers that a planner can move, their combinations, and what each does to a day.
import { InputError } from "../../model/errors.js";
import { FactoryIndex, UNKNOWN_FACTORY } from "../../model/factory-index.js";
import type { Instance, Vehicle } from "../../model/instance.js";
import { LIMITS } from "../../model/limits.js";
import { inRange } from "../../settings/parameters.js";
import { counted } from "../../text/cells.js";
import { quotedText } from "../../text/shown.js";
import { resized, vehiclesOfKind } from "./fleets.js";

export interface Lever {
  /** The id of the factory whose ports it sets. */
  readonly factory?: string;
  /** The kind of vehicle whose number it sets. With neither, it sets the size of the fleet. */
  readonly kind?: string;
  /** Rising. */
  readonly values: readonly number[];
}

/** A value for each lever, in their order. */
export type Scenario = readonly number[];

export interface LeverLists {
  readonly vehicles?: readonly number[];
  /** By a name that `vehiclesOfKind` knows. */
  readonly kinds?: ReadonlyMap<string, readonly number[]>;
  /** By factory id. */
  readonly ports?: ReadonlyMap<string, readonly number[]>;
}

const MOST_SCENARIOS = 500;
const MOST_IDS_NAMED = 8;

/** The fleet comes first. */
export function leversOf({ vehicles, kinds = new Map(), ports = new Map() }: LeverLists): Lever[] {
  const checked = (what: string, values: readonly number[], most: number, least = 1): number[] =>
    [...new Set(values)].map((value) => inRange(what, value, { least, most, whole: true })).sort((a, b) => a - b);
  const levers: Lever[] = vehicles ? [{ values: checked("a value of --vehicles", vehicles, LIMITS.vehicles) }] : [];
  if (vehicles && kinds.size > 0)
    throw new InputError("--vehicles and --kind each set the size of the fleet; expected only one of them");
  for (const [kind, values] of kinds) {
    levers.push({ kind, values: checked(`a value of --kind for ${quotedText(kind)}`, values, LIMITS.vehicles, 0) });
  }
  for (const [factory, values] of ports) {
    const what = `a value of --ports for ${quotedText(factory)}`;
    levers.push({ factory, values: checked(what, values, LIMITS.portsPerFactory) });
  }
  const count = levers.reduce((product, { values }) => product * values.length, 1);
  if (count > MOST_SCENARIOS) {
    throw new InputError(
      `${kinds.size > 0 ? "--kind" : "--vehicles"} and --ports make ${count} scenarios; the limit is ${MOST_SCENARIOS}`,
    );
  }
  return levers;
}

/** The last lever moves fastest. With no lever there is one scenario: the days as they are. */
export function scenariosOf(levers: readonly Lever[]): Scenario[] {
  return levers.reduce<Scenario[]>(
    (partial, { values }) => partial.flatMap((scenario) => values.map((value) => [...scenario, value])),
    [[]],
  );
}

/** The day's own values. Throws if it lacks a lever's factory or kind. */
export function presentScenario(day: Instance, levers: readonly Lever[]): Scenario {
  const { name, network, vehicles } = day;
  const { factories } = network;
  const index = new FactoryIndex(factories);
  return levers.map(({ factory, kind }) => {
    if (kind !== undefined) return vehiclesOfKind(day, kind).length;
    if (factory === undefined) return vehicles.length;
    if (index.indexOf(factory) !== UNKNOWN_FACTORY) return factories[index.indexOf(factory)].ports;
    const ids = factories.length > MOST_IDS_NAMED ? "" : ` (${factories.map(({ id }) => quotedText(id)).join(", ")})`;
    throw new InputError(
      `--ports names ${quotedText(factory)}, which ${name} lacks${ids}; ${index.expectedFor(factory)}`,
    );
  });
}

export function withScenario(day: Instance, levers: readonly Lever[], scenario: Scenario): Instance {
  const values = new Map(levers.map(({ factory }, lever) => [factory, scenario[lever]]));
  const factories = day.network.factories.map((factory) => ({
    ...factory,
    ports: values.get(factory.id) ?? factory.ports,
  }));
  return { ...day, network: { ...day.network, factories }, vehicles: fleetOf(day, levers, scenario) };
}

function fleetOf(day: Instance, levers: readonly Lever[], scenario: Scenario): readonly Vehicle[] {
  let fleet = day.vehicles;
  const varied = new Set<Vehicle>();
  for (const [lever, { factory, kind }] of levers.entries()) {
    if (factory !== undefined) continue;
    const rows = kind === undefined ? day.vehicles : vehiclesOfKind(day, kind);
    const twice = rows.find((row) => varied.has(row));
    if (twice) throw new InputError(`--kind names two kinds that both hold ${quotedText(twice.id)}; expected one`);
    for (const row of rows) varied.add(row);
    fleet = resized(fleet, rows, scenario[lever]);
  }
  if (fleet.length >= 1 && fleet.length <= LIMITS.vehicles) return fleet;
  const fact = `${day.name} with ${describeScenario(levers, scenario)} has ${counted(fleet.length, "vehicle")}`;
  throw new InputError(`${fact}; expected from 1 to ${LIMITS.vehicles}`);
}

/** Those that no other undercuts, by needing less of one lever and no more of any. */
export function smallestOf<Item extends { readonly scenario: Scenario }>(items: readonly Item[]): Item[] {
  return items.filter((item) =>
    items.every((other) => other === item || other.scenario.some((value, lever) => value > item.scenario[lever])),
  );
}

/** Such as `7 vehicles, 2 doors at Plant`. */
export function describeScenario(levers: readonly Lever[], scenario: Scenario): string {
  const parts = levers.map((lever, place) => counted(scenario[place], unitOf(lever)) + qualifierOf(lever));
  return parts.join(", ") || "the present fleet and doors";
}

export function leverName(lever: Lever): string {
  return `${unitOf(lever)}s${qualifierOf(lever)}`;
}

function unitOf({ factory }: Lever): string {
  return factory === undefined ? "vehicle" : "door";
}

function qualifierOf({ factory, kind }: Lever): string {
  return factory !== undefined ? ` at ${factory}` : kind !== undefined ? ` like ${kind}` : "";
}
