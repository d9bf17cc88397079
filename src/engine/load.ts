// Copies problems and routes into the kernel, and routes back out.
import type { Kernel } from "./kernel.js";
import type { Anticipation, Problem, ProblemPiece, Route, Standby } from "./problem.js";

const NO_STANDBY: Standby = { horizons: [], stepSeconds: 1, takenChance: 0, origins: [] };

export function loadProblem(kernel: Kernel, problem: Problem, routes: readonly Route[]): void {
  const { portCounts, legSeconds, legMetres, vehicles, pieces, weights, anticipation } = problem;
  const factories = portCounts.length;
  const places = legSeconds.length / factories;
  kernel.allocate(factories, places, vehicles.length, pieces.length);
  kernel.setDurations(problem.dockingSeconds, problem.epochSeconds);
  for (let from = 0, leg = 0; from < places; from++) {
    for (let to = 0; to < factories; to++, leg++) kernel.setLeg(from, to, legSeconds[leg], legMetres[leg]);
  }
  for (let factory = 0; factory < factories; factory++) kernel.setPortCount(factory, portCounts[factory]);
  kernel.allocatePorts();
  loadPieces(kernel, pieces);
  kernel.findSplits();

  const {
    busySecond = 0,
    allowsHolds = false,
    patchesRecord = false,
    softSecond = 0,
    softSeconds = 0,
    standby = NO_STANDBY,
  } = anticipation ?? {};
  const { metre, lateSecond, queueSecond, idleVehicle } = weights;
  kernel.setWeights(metre, lateSecond, queueSecond, idleVehicle, busySecond);
  kernel.allowHolds(allowsHolds);
  kernel.allowPatches(patchesRecord);
  kernel.setSoftDue(softSecond, softSeconds);
  loadStandby(kernel, standby);
  if (anticipation) loadSearch(kernel, anticipation, pieces.length);
  loadFleet(kernel, problem);
  loadRoutes(kernel, routes);
}

function loadPieces(kernel: Kernel, pieces: readonly ProblemPiece[]): void {
  pieces.forEach(({ pickup, delivery, quarters, handlingSeconds, dueAt, sibling }, index) => {
    kernel.setPiece(index, pickup, delivery, quarters, handlingSeconds, dueAt, sibling);
  });
}

function loadFleet(kernel: Kernel, { occupiedPorts, vehicles }: Problem): void {
  for (const [factory, until] of occupiedPorts) kernel.occupyPort(factory, until);
  vehicles.forEach(({ factory, readyAt, lockedLegSeconds, roomQuarters, tieRank }, vehicle) => {
    kernel.setVehicle(vehicle, factory, readyAt, lockedLegSeconds, roomQuarters, tieRank);
  });
}

export function loadRoutes(kernel: Kernel, routes: readonly Route[]): void {
  kernel.clearRoutes();
  for (let vehicle = 0; vehicle < routes.length; vehicle++) draftRoute(kernel, vehicle, routes[vehicle]);
  kernel.commitDrafts();
  kernel.listOpenPieces();
}

export function draftRoute(kernel: Kernel, vehicle: number, { nodes, heldUntil, standby }: Route): void {
  for (const node of nodes) kernel.appendNode(node);
  if (!kernel.finishDraft(vehicle, heldUntil, standby)) throw new Error(`the route of vehicle ${vehicle} overloads it`);
}

export function readRoutes(kernel: Kernel, vehicleCount: number): Route[] {
  const routes: Route[] = [];
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    const nodes: number[] = [];
    for (let left = kernel.nodeCountOf(vehicle); left > 0; left--) nodes.push(kernel.nodeOf(vehicle, nodes.length));
    routes.push({ nodes, heldUntil: kernel.heldUntilOf(vehicle), standby: kernel.standbyOf(vehicle) });
  }
  return routes;
}

function loadStandby(kernel: Kernel, { horizons, stepSeconds, takenChance, origins }: Standby): void {
  kernel.allocateStandby(origins.length, horizons.length, origins[0]?.stepCosts.length ?? 0, stepSeconds, takenChance);
  for (const [horizon, offset] of horizons.entries()) kernel.setStandbyHorizon(horizon, offset);
  for (const [origin, { factory, stepCosts }] of origins.entries()) {
    for (let step = 0; step < stepCosts.length; step++) kernel.setStandbyStep(origin, factory, step, stepCosts[step]);
  }
}

function loadSearch(kernel: Kernel, { dockPrices, nearbyVehicles }: Anticipation, pieceCount: number): void {
  kernel.setPriceCurve(dockPrices.riseSeconds, dockPrices.fadeSeconds, dockPrices.endsAt);
  kernel.allocateSearch(nearbyVehicles.length, pieceCount, nearbyVehicles[0].length);
  for (const [factory, vehicles] of nearbyVehicles.entries()) {
    kernel.setPortPrice(factory, dockPrices.portSecond[factory]);
    for (let rank = 0; rank < vehicles.length; rank++) kernel.setNearbyVehicle(factory, rank, vehicles[rank]);
  }
}
