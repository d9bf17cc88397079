// The levers that a planner can move, their combinations, and what each does to a day.
import { InputError } from "../../model/errors.js";
import { FactoryIndex, UNKNOWN_FACTORY } from "../../model/factory-index.js";
import type { Instance, Vehicle } from "../../model/instance.js";
import { LIMITS } from "../../model/limits.js";
import { inRange } from "../../settings/parameters.js";
import { counted } from "../../text/cells.js";
import { quotedText } from "../../text/shown.js";

export interface Lever {
  /** The id of the factory whose ports it sets. Without one, it sets the size of the fleet. */
  readonly factory?: string;
  /** Rising. */
  readonly values: readonly number[];
}

/** A value for each lever, in their order. */
export type Scenario = readonly number[];

export interface LeverLists {
  readonly vehicles?: readonly number[];
  /** By factory id. */
  readonly ports?: ReadonlyMap<string, readonly number[]>;
}

const MOST_SCENARIOS = 500;
const MOST_IDS_NAMED = 8;

/** The fleet comes first. */
export function leversOf({ vehicles, ports = new Map() }: LeverLists): Lever[] {
  const checked = (what: string, values: readonly number[], most: number): number[] =>
    [...new Set(values)].map((value) => inRange(what, value, { least: 1, most, whole: true })).sort((a, b) => a - b);
  const levers: Lever[] = vehicles ? [{ values: checked("a value of --vehicles", vehicles, LIMITS.vehicles) }] : [];
  for (const [factory, values] of ports) {
    const what = `a value of --ports for ${quotedText(factory)}`;
    levers.push({ factory, values: checked(what, values, LIMITS.portsPerFactory) });
  }
  const count = levers.reduce((product, { values }) => product * values.length, 1);
  if (count > MOST_SCENARIOS) {
    throw new InputError(`--vehicles and --ports make ${count} scenarios; the limit is ${MOST_SCENARIOS}`);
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

/** The day's own values. Throws if it lacks a lever's factory. */
export function presentScenario({ name, network, vehicles }: Instance, levers: readonly Lever[]): Scenario {
  const { factories } = network;
  const index = new FactoryIndex(factories);
  return levers.map(({ factory }) => {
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
  const vehicles = fleetOf(day.vehicles, values.get(undefined) ?? day.vehicles.length);
  return { ...day, network: { ...day.network, factories }, vehicles };
}

/** The first rows, or all of them again in turn. The second `T1` is `T1 (2)`, or the next such id that is free. */
function fleetOf(rows: readonly Vehicle[], size: number): Vehicle[] {
  const fleet = rows.slice(0, size);
  const ids = new Set(fleet.map(({ id }) => id));
  while (fleet.length < size) {
    const row = rows[fleet.length % rows.length];
    let copy = Math.floor(fleet.length / rows.length) + 1;
    while (ids.has(copyId(row.id, copy))) copy++;
    ids.add(copyId(row.id, copy));
    fleet.push({ ...row, id: copyId(row.id, copy) });
  }
  return fleet;
}

function copyId(id: string, copy: number): string {
  const ending = ` (${copy})`;
  return id.slice(0, LIMITS.idLength - ending.length) + ending;
}

/** Those that no other undercuts, by needing less of one lever and no more of any. */
export function smallestOf<Item extends { readonly scenario: Scenario }>(items: readonly Item[]): Item[] {
  return items.filter((item) =>
    items.every((other) => other === item || other.scenario.some((value, lever) => value > item.scenario[lever])),
  );
}

/** Such as `7 vehicles, 2 ports at Plant`. */
export function describeScenario(levers: readonly Lever[], scenario: Scenario): string {
  const parts = levers.map(({ factory }, lever) =>
    factory === undefined ? counted(scenario[lever], "vehicle") : `${counted(scenario[lever], "port")} at ${factory}`,
  );
  return parts.join(", ") || "the present fleet and ports";
}

export function leverName({ factory }: Lever): string {
  return factory === undefined ? "vehicles" : `ports at ${factory}`;
}
