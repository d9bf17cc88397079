// Copies problems and routes into the kernel, and routes back out.
import { InputError } from "../model/errors.js";
import type { Kernel } from "./kernel.js";
import {
  type Activity,
  deliveryOf,
  type KernelCall,
  NEVER,
  NONE,
  type PlannedActivity,
  type Problem,
  pickupOf,
  pieceOf,
  plainRoute,
  type Route,
  type SearchSetup,
} from "./problem.js";

/** How the compiler's runtime refuses an array above 1 GiB or a memory above 4 GiB, and how V8 refuses a typed array. */
const OUT_OF_MEMORY = /Invalid length|Allocation too large|unreachable|typed array length|buffer allocation failed/;

/** How many numbers come before a spelled route's activities, and before an activity's nodes. */
const ROUTE_NUMBERS = 3;
const ACTIVITY_NUMBERS = 5;

/** Returns the open pieces of the routes that a rule refuses: see `loadRoutes`. */
export function loadProblem(kernel: Kernel, problem: Problem, routes: readonly Route[]): number[] {
  withinMemory(problem, () => {
    loadNetwork(kernel, problem);
    loadPieces(kernel, problem);
    loadFleet(kernel, problem);
    makeCalls(kernel, problem.setup);
    kernel.allowPatches(problem.search?.patchesRecord ?? false);
    if (problem.search) loadSearch(kernel, problem.search);
    else kernel.allocateScans();
  });
  return loadRoutes(kernel, routes);
}

export function makeCalls(kernel: Kernel, calls: readonly KernelCall[]): void {
  for (const [name, ...numbers] of calls) (kernel[name] as (...numbers: unknown[]) => void)(...numbers);
}

export function withinMemory({ pieces, vehicles, portCounts }: Problem, allocate: () => void): void {
  try {
    allocate();
  } catch (error) {
    if (!(error instanceof Error && OUT_OF_MEMORY.test(error.message))) throw error;
    const ports = Math.min(vehicles.length, Math.max(...portCounts));
    throw new InputError(
      `an epoch with ${pieces.length} loads in hand, ${vehicles.length} vehicles and up to ${ports} ports at a ` +
        "factory passes the kernel's memory, 1 GiB for one table; its largest grows with loads times ports, so " +
        "use fewer of either",
      { cause: error },
    );
  }
}

function loadNetwork(kernel: Kernel, problem: Problem): void {
  const { portCounts, legSeconds, legMetres, vehicles, pieces } = problem;
  const factories = portCounts.length;
  const places = legSeconds.length / factories;
  kernel.allocate(
    factories,
    places,
    vehicles.length,
    pieces.length,
    problem.followsCompetition,
    problem.spareStops ?? 0,
  );
  kernel.setDurations(problem.dockingSeconds, problem.epochSeconds);
  for (const [factory, seconds] of problem.ownDockingSeconds ?? []) kernel.setDocking(factory, seconds);
  tableAt(kernel, kernel.legSecondsTable()).set(legSeconds);
  tableAt(kernel, kernel.legMetresTable()).set(legMetres);
  const { otherLegs = [] } = problem;
  const others = tableAt(kernel, kernel.otherLegsTable(otherLegs.length));
  for (const [number, table] of otherLegs.entries()) others.set(table, number * table.length);
  for (let factory = 0; factory < factories; factory++) kernel.setPortCount(factory, portCounts[factory]);
  kernel.allocatePorts();
}

function loadPieces(kernel: Kernel, { pieces }: Problem): void {
  pieces.forEach((piece, index) => {
    const {
      handlingSeconds,
      unloadingSeconds = handlingSeconds,
      readyAt = 0,
      pickUpBy = NEVER,
      deliverFrom = 0,
    } = piece;
    kernel.setPiece(index, piece.quarters, piece.sibling);
    if (piece.ends) kernel.makeJob(index, piece.ends);
    kernel.setNode(pickupOf(index), piece.pickup, handlingSeconds, readyAt, pickUpBy);
    kernel.setNode(deliveryOf(index), piece.delivery, unloadingSeconds, deliverFrom, piece.dueAt);
  });
  kernel.findLeads();
}

function loadFleet(kernel: Kernel, { occupiedPorts, vehicles }: Problem): void {
  for (const [factory, until] of occupiedPorts) kernel.occupyPort(factory, until);
  vehicles.forEach((facts, vehicle) => {
    kernel.setVehicle(vehicle, facts.roomQuarters, facts.tieRank, facts.home ?? NONE);
    kernel.placeVehicleAt(vehicle, facts.factory, facts.readyAt, facts.lockedLegSeconds, facts.waitedSeconds ?? NONE);
    for (const piece of facts.cargo) kernel.stowPiece(vehicle, piece);
  });
}

function loadSearch(kernel: Kernel, search: SearchSetup): void {
  const { nearbyVehicles, bundleQuarters, hasLightRoutes, isQueueless, goals = [] } = search;
  const nearby = nearbyVehicles[0].length;
  kernel.allocateSearch(nearby, !isQueueless);
  kernel.setBundleRoom(bundleQuarters);
  if (hasLightRoutes) kernel.prepareLightSearch();
  makeCalls(kernel, goals);
  const table = tableAt(kernel, kernel.nearbyVehiclesTable());
  for (const [factory, vehicles] of nearbyVehicles.entries()) table.set(vehicles, factory * nearby);
}

/** WebAssembly gives a table's address, and the TypeScript build the table. The view holds until the next allocation. */
export function tableAt(kernel: Kernel, table: number | Int32Array): Int32Array {
  return typeof table === "number" ? new Int32Array(kernel.memory.buffer, table >>> 0) : table;
}

/** A vehicle whose route a rule refuses only delivers what it carries. Returns the pieces that this leaves out. */
export function loadRoutes(kernel: Kernel, routes: readonly Route[]): number[] {
  const leftOut: number[] = [];
  kernel.clearRoutes();
  for (let vehicle = 0; vehicle < routes.length; vehicle++) {
    const route = routes[vehicle];
    if (draftRoute(kernel, vehicle, route)) continue;
    const open = new Set(route.nodes.filter((node) => kernel.isFirstNode(node)).map(pieceOf));
    for (const piece of open) leftOut.push(piece);
    if (!draftRoute(kernel, vehicle, plainRoute(route.nodes.filter((node) => !open.has(pieceOf(node))))))
      throw new Error(`a rule refuses to let vehicle ${vehicle} deliver what it carries`);
  }
  kernel.commitDrafts();
  kernel.listOpenPieces();
  return leftOut;
}

/** Returns whether the rules allow it. */
export function draftRoute(kernel: Kernel, vehicle: number, { nodes, heldUntil, standby, activities }: Route): boolean {
  if (activities) return draftActivities(kernel, vehicle, activities);
  kernel.beginDraft(vehicle);
  for (const node of nodes) kernel.appendNode(node);
  return Boolean(kernel.finishGivenDraft(heldUntil, standby));
}

function draftActivities(kernel: Kernel, vehicle: number, activities: readonly Activity[]): boolean {
  kernel.beginStatedDraft(vehicle);
  for (const { kind, place, parksUntil, nodes } of activities) {
    kernel.appendActivity(kind, place, parksUntil);
    for (const node of nodes) kernel.handleNode(node);
  }
  return Boolean(kernel.finishStatedDraft(0, NONE));
}

/** These two read what `assembly/plan/plan-copy.ts` spells. */
export function readRoutes(kernel: Kernel, which: "present" | "best" = "present"): Route[] {
  const count = kernel.routeCount();
  const numbers = tableAt(kernel, which === "best" ? kernel.spellBestRoutes() : kernel.spellRoutes(0, count));
  const routes: Route[] = [];
  for (let at = 0; routes.length < count; ) {
    const nodes: number[] = [];
    routes.push({ nodes, heldUntil: numbers[at++], standby: numbers[at++] });
    for (let left = numbers[at++]; left > 0; left--) {
      at += ACTIVITY_NUMBERS;
      for (const end = at + numbers[at - 1]; at < end; at++) nodes.push(numbers[at]);
    }
  }
  return routes;
}

export function readActivities(kernel: Kernel, vehicle: number): PlannedActivity[] {
  const numbers = tableAt(kernel, kernel.spellRoutes(vehicle, vehicle + 1));
  const activities: PlannedActivity[] = [];
  for (let at = ROUTE_NUMBERS; activities.length < numbers[ROUTE_NUMBERS - 1]; ) {
    const nodes: number[] = [];
    activities.push({
      kind: numbers[at++],
      place: numbers[at++],
      parksUntil: numbers[at++],
      leavesAt: numbers[at++],
      nodes,
    });
    for (let left = numbers[at++]; left > 0; left--) nodes.push(numbers[at++]);
  }
  return activities;
}

/** Commits the vehicles' routes if the rules allow them and the plan then costs less than `limit`. */
export function takeRoutesBelow(
  kernel: Kernel,
  routes: readonly (readonly [vehicle: number, route: Route])[],
  limit: number,
): boolean {
  const passes =
    routes.every(([vehicle, route]) => draftRoute(kernel, vehicle, route)) && kernel.priceDrafts(limit, true) < limit;
  if (passes) kernel.commitDrafts();
  else kernel.dropDrafts();
  return passes;
}
