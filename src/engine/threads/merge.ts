// Two threads search from the same plan. What one found is offered to the other in parts that stand on their own.
import type { Kernel } from "../kernel.js";
import { readRoutes, takeRoutesBelow } from "../load.js";
import { pieceOf, type Route } from "../problem.js";

function isSameRoute(a: Route, b: Route): boolean {
  return (
    a.heldUntil === b.heldUntil &&
    a.standby === b.standby &&
    a.nodes.length === b.nodes.length &&
    a.nodes.every((node, position) => node === b.nodes[position])
  );
}

/** A piece stands for itself, but an order with a price is planned or handed over as one. */
type UnitOf = (node: number) => number;

/** By unit: the vehicles that have it in either plan. */
function ownersOf(plans: readonly (readonly Route[])[], unitOf: UnitOf): number[][] {
  const owners: number[][] = [];
  for (const routes of plans) {
    for (const [vehicle, { nodes }] of routes.entries()) {
      for (const node of nodes) {
        const unit = unitOf(node);
        if (owners[unit]?.at(-1) !== vehicle && !owners[unit]?.push(vehicle)) owners[unit] = [vehicle];
      }
    }
  }
  return owners;
}

/** The smallest sets of vehicles whose routes can be taken from `theirs` with no piece lost or planned twice. */
function independentChanges(ours: readonly Route[], theirs: readonly Route[], unitOf: UnitOf): number[][] {
  const owners = ownersOf([ours, theirs], unitOf);
  const isTaken = ours.map((route, vehicle) => isSameRoute(route, theirs[vehicle]));
  const changes: number[][] = [];
  for (let first = 0; first < ours.length; first++) {
    if (isTaken[first]) continue;
    isTaken[first] = true;
    const change = [first];
    for (const vehicle of change) {
      for (const node of [...ours[vehicle].nodes, ...theirs[vehicle].nodes]) {
        for (const linked of owners[unitOf(node)]) {
          if (!isTaken[linked]) change.push(linked);
          isTaken[linked] = true;
        }
      }
    }
    changes.push(change);
  }
  return changes;
}

/** Takes each part of `theirs` that lowers the exact cost of the loaded plan. */
export function mergeRoutes(kernel: Kernel, theirs: readonly Route[]): void {
  const unitOf: UnitOf = (node) => kernel.firstPieceOf(pieceOf(node));
  for (const change of independentChanges(readRoutes(kernel), theirs, unitOf)) {
    const routes = change.map((vehicle) => [vehicle, theirs[vehicle]] as const);
    takeRoutesBelow(kernel, routes, kernel.planCost());
  }
}
