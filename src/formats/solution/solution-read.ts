import { existsSync } from "node:fs";
import { join } from "node:path";
import { readJsonFile } from "../../json/json-file.js";
import { checkFormat, checkShape, type JsonFault, jsonFaultsError } from "../../json/json-shape.js";
import { fieldsOf, type RecordList, type RecordOf } from "../../model/fields.js";
import { itemCount } from "../../model/items.js";
import { LIMITS } from "../../model/limits.js";
import { SOLUTION_FILE, SOLUTION_FORMAT, SOLUTION_VERSION, type Solution, type StoredStop } from "./solution.js";
import { type FirstSolution, firstSolutionSchema, solutionSchema } from "./solution-schema.js";
import { fromFirstTotals } from "./stored-totals.js";

/** A stored solution in which every index points at something. Whether it keeps the rules is not checked. */
export function readSolution(fileOrFolder: string): Solution {
  const inFolder = join(fileOrFolder, SOLUTION_FILE);
  const path = existsSync(inFolder) ? inFolder : fileOrFolder;
  const content = readJsonFile(path);
  checkFormat(path, content, SOLUTION_FORMAT, SOLUTION_VERSION);
  const isFirstVersion = (content as Solution).version === 1;
  const solution = isFirstVersion
    ? fromFirstVersion(checkShape(path, content, firstSolutionSchema))
    : checkShape(path, content, solutionSchema);
  const faults = danglingIndexes(solution);
  if (faults.length > 0) throw jsonFaultsError(path, content, faults);
  return solution;
}

function fromFirstVersion(solution: FirstSolution): Solution {
  return { ...solution, totals: fromFirstTotals(solution.totals, solution.rules, solution.instance.vehicles.length) };
}

function danglingIndexes({ instance, visits, plannedStops, epochs }: Solution): JsonFault[] {
  const { factories, vehicles, orders } = instance;
  const faults: JsonFault[] = [];
  function checkIndex(index: number, list: readonly unknown[], what: string, ...path: PropertyKey[]): void {
    if (index >= list.length) faults.push({ path, expected: `expected an index into the ${list.length} ${what}` });
  }
  function checkFleet(routes: readonly unknown[], ...path: PropertyKey[]): void {
    if (routes.length !== vehicles.length)
      faults.push({ path, expected: `expected ${vehicles.length}, one a vehicle` });
  }
  function checkStop(stored: StoredStop, ...path: PropertyKey[]): void {
    checkIndex(stored.factory, factories, "factories", ...path, "factory");
    for (const side of ["unload", "load"] as const) {
      for (const [place, [order, first, last]] of stored[side].entries()) {
        checkIndex(order, orders, "orders", ...path, side, place, 0);
        if (order >= orders.length || Math.max(first, last) <= itemCount(orders[order])) continue;
        const expected = `order ${orders[order].id} has ${itemCount(orders[order])} items`;
        faults.push({ path: [...path, side, place, first > last ? 1 : 2], expected });
      }
    }
  }
  function checkFactories<List extends RecordList>(list: List, records: readonly RecordOf<List>[]): void {
    const fields = fieldsOf(list).filter(({ kind }) => kind === "factory");
    for (const [index, record] of records.entries()) {
      for (const { name } of fields) {
        const factory = record[name];
        if (typeof factory === "number") checkIndex(factory, factories, "factories", "instance", list, index, name);
      }
    }
  }

  checkFactories("vehicles", vehicles);
  checkFactories("orders", orders);
  if (orders.reduce((sum, order) => sum + itemCount(order), 0) > LIMITS.items) {
    faults.push({ path: ["instance", "orders"], expected: `expected at most ${LIMITS.items} items in all` });
  }
  checkFleet(visits, "visits");
  for (const [vehicle, route] of visits.entries()) {
    for (const [index, visit] of route.entries()) checkStop(visit, "visits", vehicle, index);
  }
  for (const [index, planned] of plannedStops.entries()) checkStop(planned, "plannedStops", index);
  for (const [epoch, { plan }] of epochs.entries()) {
    checkFleet(plan, "epochs", epoch, "plan");
    for (const [vehicle, route] of plan.entries()) {
      for (const [place, index] of route.entries()) {
        checkIndex(index, plannedStops, "planned stops", "epochs", epoch, "plan", vehicle, place);
      }
    }
  }
  return faults;
}
