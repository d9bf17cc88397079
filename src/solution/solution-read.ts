import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { readJsonFile } from "../json/json-file.js";
import { checkFormat, checkShape, type JsonFault, jsonFaultsError } from "../json/json-shape.js";
import { itemCount } from "../model/items.js";
import { LIMITS } from "../model/limits.js";
import { SOLUTION_FILE, SOLUTION_FORMAT, SOLUTION_VERSION, type Solution, type StoredStop } from "./solution.js";

const count = z.int().min(0);
const items = count.max(LIMITS.itemsPerOrder);
const amount = z.number().min(0);
const itemRuns = z.array(z.tuple([count, z.int().min(1), z.int().min(1)]));
const stop = z.object({ factory: count, unload: itemRuns, load: itemRuns });

const instance = z.object({
  name: z.string(),
  fingerprint: z.string(),
  factories: z.array(
    z.object({ id: z.string(), ports: count, longitude: z.number().optional(), latitude: z.number().optional() }),
  ),
  vehicles: z.array(z.object({ id: z.string(), capacity: amount, startFactory: count })).min(1),
  orders: z.array(
    z.object({
      id: z.string(),
      pallets: items,
      smallPallets: items,
      boxes: items,
      createdAt: z.number(),
      dueAt: z.number(),
      pickup: count,
      delivery: count,
    }),
  ),
});

const solutionShape: z.ZodType<Solution> = z.object({
  format: z.literal(SOLUTION_FORMAT),
  version: count,
  dockrouteVersion: z.string(),
  settings: z.object({
    policy: z.string(),
    algorithm: z.string().optional(),
    seed: count.optional(),
    effort: amount.optional(),
    timeLimitSeconds: amount.optional(),
    engine: z.string().optional(),
    threads: count.optional(),
    parameters: z.record(z.string(), z.number()),
  }),
  rules: z.object({
    epochSeconds: z.int().min(1),
    dockingSeconds: count,
    palletSeconds: count,
    smallPalletSeconds: count,
    boxSeconds: count,
    distanceWeight: amount,
    latenessWeight: amount,
  }),
  totals: z.object({
    score: amount,
    distanceKm: amount,
    tardinessSeconds: amount,
    lateOrders: count,
    queuingSeconds: amount,
  }),
  wallSeconds: amount,
  epochsCutShort: count,
  profile: z.array(
    z.object({
      name: z.string(),
      calls: amount,
      candidates: amount,
      pruned: amount,
      evaluations: amount,
      improvements: amount,
      costGained: z.number(),
      seconds: amount,
    }),
  ),
  instance,
  visits: z.array(
    z.array(
      stop.extend({ arrivesAt: amount, startsAt: amount, leavesAt: amount, metres: amount, drivingSeconds: count }),
    ),
  ),
  plannedStops: z.array(stop),
  epochs: z.array(
    z.object({
      now: amount,
      decisionSeconds: amount,
      openItems: count,
      waitingVehicles: count,
      meanCommittedSeconds: z.number(),
      plan: z.array(z.array(count)),
    }),
  ),
});

/** A stored solution in which every index points at something. Whether it keeps the rules is not checked. */
export function readSolution(fileOrFolder: string): Solution {
  const inFolder = join(fileOrFolder, SOLUTION_FILE);
  const path = existsSync(inFolder) ? inFolder : fileOrFolder;
  const content = readJsonFile(path);
  checkFormat(path, content, SOLUTION_FORMAT, SOLUTION_VERSION);
  const solution = checkShape(path, content, solutionShape);
  const faults = danglingIndexes(solution);
  if (faults.length > 0) throw jsonFaultsError(path, content, faults);
  return solution;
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

  for (const [index, { startFactory }] of vehicles.entries()) {
    checkIndex(startFactory, factories, "factories", "instance", "vehicles", index, "startFactory");
  }
  for (const [index, order] of orders.entries()) {
    for (const end of ["pickup", "delivery"] as const) {
      checkIndex(order[end], factories, "factories", "instance", "orders", index, end);
    }
  }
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
