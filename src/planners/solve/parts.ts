// Cuts a plan into groups of routes that lie near each other, so that each can be searched alone.
import { type Facts, isPickup, pieceOf, type Route } from "../../engine/problem.js";
import type { Random } from "../../model/random.js";

/** Each group has about as many nodes. The cut runs across a line between two places drawn at random. */
export function partsOf(
  { pieces, portCounts, legMetres }: Facts,
  routes: readonly Route[],
  count: number,
  random: Random,
): number[][] {
  const [near, far] = [0, 1].map(() => pieces[random.below(pieces.length)].pickup * portCounts.length);
  const sides = routes.map(({ nodes }) => {
    let sum = 0;
    for (const node of nodes) {
      const { pickup, delivery } = pieces[pieceOf(node)];
      const factory = isPickup(node) ? pickup : delivery;
      sum += legMetres[near + factory] - legMetres[far + factory];
    }
    return sum / nodes.length;
  });
  const busy = [...routes.keys()].filter((vehicle) => routes[vehicle].nodes.length > 0);
  const allNodes = busy.reduce((sum, vehicle) => sum + routes[vehicle].nodes.length, 0);
  const parts = Array.from({ length: count }, (): number[] => []);
  let passed = 0;
  for (const vehicle of busy.sort((a, b) => sides[a] - sides[b])) {
    const { length } = routes[vehicle].nodes;
    parts[Math.floor((count * (passed + length / 2)) / allNodes)].push(vehicle);
    passed += length;
  }
  for (const [vehicle, { nodes }] of routes.entries()) if (nodes.length === 0) parts[random.below(count)].push(vehicle);
  return parts;
}
