// How a day's fleet is made larger or smaller, as a whole or in one kind of vehicle.
import { InputError } from "../../model/errors.js";
import type { Instance, Vehicle } from "../../model/instance.js";
import { LIMITS } from "../../model/limits.js";
import { quotedText, someOf } from "../../text/shown.js";

const MOST_KINDS_NAMED = 8;

/** "Artic" for "Artic 3", and "CS" for "CS-03". */
function stemOf({ id }: Vehicle): string {
  return id.replace(/[\s_.#-]*\d+$/, "");
}

/** What it carries and costs. Where and when it works does not make it another kind. */
function buildOf(vehicle: Vehicle): string {
  const { capacity, maxWeightKg, capacities, loading = "lifo", equipment = [] } = vehicle;
  const gear = equipment.map((word) => word.toLowerCase()).sort();
  const costs = [vehicle.fixedCost ?? 0, vehicle.costPerKm, vehicle.costPerHour ?? 0];
  return JSON.stringify([capacity, maxWeightKg, capacities, loading, gear, costs]);
}

/** Those that are built like the vehicle of that id, or else those whose ids are that name and a number. */
export function vehiclesOfKind({ name, vehicles }: Instance, kind: string): Vehicle[] {
  const model = vehicles.find(({ id }) => id === kind);
  if (model) return vehicles.filter((vehicle) => buildOf(vehicle) === buildOf(model));
  const named = vehicles.filter((vehicle) => stemOf(vehicle).toLowerCase() === kind.toLowerCase());
  if (named.length > 0) return named;
  const stems = [...new Set(vehicles.map((vehicle) => quotedText(stemOf(vehicle) || vehicle.id)))];
  const expected = `expected a vehicle's id, or what stands before the numbers of some: ${someOf(stems, MOST_KINDS_NAMED)}`;
  throw new InputError(`--kind names ${quotedText(kind)}, which ${name} lacks; ${expected}`);
}

/** `rows` are some of the fleet. Of them the first stay, or all come again in turn, after the fleet's last row. */
export function resized(fleet: readonly Vehicle[], rows: readonly Vehicle[], size: number): Vehicle[] {
  const dropped = new Set(rows.slice(size));
  const result = fleet.filter((vehicle) => !dropped.has(vehicle));
  const ids = new Set(result.map(({ id }) => id));
  for (let count = rows.length; count < size; count++) {
    const row = rows[count % rows.length];
    let copy = Math.floor(count / rows.length) + 1;
    while (ids.has(copyId(row.id, copy))) copy++;
    ids.add(copyId(row.id, copy));
    result.push({ ...row, id: copyId(row.id, copy) });
  }
  return result;
}

/** The second `T1` is `T1 (2)`. */
function copyId(id: string, copy: number): string {
  const ending = ` (${copy})`;
  return id.slice(0, LIMITS.idLength - ending.length) + ending;
}
