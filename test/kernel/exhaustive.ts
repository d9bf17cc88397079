// The paper's operators as plain lists of every neighbour, in the order in which the kernel meets them.
import { plainRoute } from "../../dist/engine/problem.js";
import { factoryOf, plainCost } from "./plain-cost.js";

const isPickup = (node: number) => node % 2 === 0;

export function keepsLoadRules(problem, routes) {
  return routes.every(({ nodes }, vehicle) => {
    const stack = [];
    let room = problem.vehicles[vehicle].roomQuarters;
    return nodes.every((node) => {
      room += problem.pieces[node >> 1].quarters * (isPickup(node) ? -1 : 1);
      if (isPickup(node)) return stack.push(node) && room >= 0;
      return nodes.includes(node - 1) ? stack.pop() === node - 1 : stack.length === 0;
    });
  });
}

function keepsDestinations(problem, before, after) {
  const startsThere = ({ nodes }, { factory }) => nodes.length > 0 && factoryOf(problem, nodes[0]) === factory;
  return problem.vehicles.every(
    (vehicle, index) =>
      vehicle.lockedLegSeconds < 0 || startsThere(after[index], vehicle) || !startsThere(before[index], vehicle),
  );
}

function* blocks(lists) {
  for (const nodes of lists) {
    for (const [from, node] of nodes.entries())
      if (isPickup(node)) yield nodes.slice(from, nodes.indexOf(node + 1) + 1);
  }
}

function* maximalBridges(problem, lists) {
  const isBridge = (left, right) =>
    left.length === right.length &&
    left.every((node, index) => isPickup(node) && right.at(-1 - index) === node + 1) &&
    [left, right].every((half) => half.every((node) => factoryOf(problem, node) === factoryOf(problem, half[0])));
  const bridges = [...blocks(lists)].flatMap((block) =>
    block.slice(0, block.length / 2).flatMap((_, index) => {
      const halves = [block.slice(0, index + 1), block.slice(-index - 1)];
      return isBridge(halves[0], halves[1]) ? [halves.flat()] : [];
    }),
  );
  yield* bridges.filter(
    (bridge) => !bridges.some((other) => other !== bridge && bridge.every((node) => other.includes(node))),
  );
}

function* relocations(lists, runs) {
  for (const run of runs) {
    const rest = lists.map((nodes) => nodes.filter((node) => !run.includes(node)));
    for (const [vehicle, nodes] of rest.entries()) {
      for (let gap = 0; gap <= nodes.length; gap++) yield rest.with(vehicle, nodes.toSpliced(gap, 0, ...run));
    }
  }
}

function* exchanges(lists) {
  const all = [...blocks(lists)];
  for (const [index, a] of all.entries()) {
    for (const b of all.slice(index + 1).filter((block) => !a.includes(block[0]))) {
      const swapped = (node) =>
        node === a[0] ? b : node === b[0] ? a : a.includes(node) || b.includes(node) ? [] : [node];
      yield lists.map((nodes) => nodes.flatMap(swapped));
    }
  }
}

function* insertions(lists, piece: number) {
  for (const [vehicle, nodes] of lists.entries()) {
    for (let pickup = 0; pickup <= nodes.length; pickup++) {
      for (let delivery = pickup; delivery <= nodes.length; delivery++) {
        yield lists.with(vehicle, nodes.toSpliced(delivery, 0, 2 * piece + 1).toSpliced(pickup, 0, 2 * piece));
      }
    }
  }
}

const NEIGHBOURS = {
  insertion: (_, lists, piece) => insertions(lists, piece),
  "relocate-bridge": (problem, lists) => relocations(lists, maximalBridges(problem, lists)),
  "block-exchange": (_, lists) => exchanges(lists),
  "relocate-block": (_, lists) => relocations(lists, blocks(lists)),
};

/** The first of the cheapest feasible neighbours below `limit`, or `routes` if there is none. */
export function bestNeighbour(name: string, problem, routes, limit: number, piece?: number, costOf = plainCost) {
  let best = { routes, cost: limit };
  const lists = routes.map(({ nodes }) => nodes);
  for (const neighbour of NEIGHBOURS[name](problem, lists, piece)) {
    const candidate = neighbour.map(plainRoute);
    if (!keepsLoadRules(problem, candidate) || !keepsDestinations(problem, routes, candidate)) continue;
    const cost = costOf(problem, candidate);
    if (cost < best.cost) best = { routes: candidate, cost };
  }
  return best;
}
