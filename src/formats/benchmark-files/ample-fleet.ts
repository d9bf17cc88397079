// A fleet for a file that sets no limit. One vehicle for each request would do, but a search is slower for each idle one.
import type { NodeProblem } from "./node-problem.js";

/** The shortest plan may have some more routes than the plainest. */
const SPARE_SHARE = 0.25;
const LEAST_SPARE = 5;

/** More vehicles than are needed if each carries one request at a time, and a request takes the first that is in time. */
export function ampleFleet({ nodes, requests, legsFrom }: NodeProblem): number {
  const [depot] = nodes;
  const routes: { arrivals: Float64Array; leavesAt: number }[] = [];
  const fromDepot = legsFrom(0).slice();
  const byTime = requests.toSorted(([a], [b]) => nodes[a].latest - nodes[b].latest);
  for (const [pickup, delivery] of byTime) {
    const [ride, back] = [legsFrom(pickup)[delivery], legsFrom(delivery)[0]];
    const served = (node: number, arrivesAt: number): number =>
      arrivesAt > nodes[node].latest ? Infinity : Math.max(arrivesAt, nodes[node].earliest) + nodes[node].service;
    const endOf = ({ arrivals, leavesAt }: (typeof routes)[number]): number =>
      served(delivery, served(pickup, leavesAt + arrivals[pickup]) + ride);
    const found = routes.find((one) => endOf(one) + back <= depot.latest);
    const route = found ?? { arrivals: fromDepot.slice(), leavesAt: depot.earliest };
    if (!found) routes.push(route);
    route.leavesAt = endOf(route);
    route.arrivals.set(legsFrom(delivery));
  }
  const spare = Math.max(LEAST_SPARE, Math.ceil(SPARE_SHARE * routes.length));
  return Math.max(1, Math.min(requests.length, routes.length + spare));
}
