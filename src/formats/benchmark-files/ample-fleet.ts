// A fleet for a file that sets no limit. One vehicle for each request would do, but a search is slower for each idle one.
import { NO_FACTORY } from "../../model/order.js";
import type { NodeProblem, Request } from "./node-problem.js";

/** The shortest plan may have some more routes than the plainest. */
const SPARE_SHARE = 0.25;
const LEAST_SPARE = 5;

interface Route {
  /** From where it has got to. */
  readonly legs: Float64Array;
  leavesAt: number;
  /** What it takes along from the depot. */
  load: number;
}

/** More vehicles than are needed if each serves one request after the other, and a request takes the first that fits. */
export function ampleFleet({ nodes, requests, legsFrom, capacity }: NodeProblem): number {
  const routes: Route[] = [];
  const firstOf = ([pickup, delivery]: Request): number => (pickup === NO_FACTORY ? delivery : pickup);
  const served = (node: number, arrivesAt: number): number =>
    arrivesAt > nodes[node].latest ? Infinity : Math.max(arrivesAt, nodes[node].earliest) + nodes[node].service;
  for (const request of requests.toSorted((a, b) => nodes[firstOf(a)].latest - nodes[firstOf(b)].latest || 0)) {
    const [first, last] = [firstOf(request), request[1]];
    const load = first === last ? nodes[last].demand : 0;
    const ride = first === last ? 0 : legsFrom(first)[last];
    const onward = legsFrom(last).slice();
    const endOf = ({ legs, leavesAt }: Route): number => {
      const leavesFirst = served(first, leavesAt + legs[first]);
      return first === last ? leavesFirst : served(last, leavesFirst + ride);
    };
    const found = routes.find((one) => one.load + load <= capacity && endOf(one) + onward[0] <= nodes[0].latest);
    const route = found ?? { legs: legsFrom(0).slice(), leavesAt: nodes[0].earliest, load: 0 };
    if (!found) routes.push(route);
    route.leavesAt = endOf(route);
    route.load += load;
    route.legs.set(onward);
  }
  const spare = Math.max(LEAST_SPARE, Math.ceil(SPARE_SHARE * routes.length));
  return Math.max(1, Math.min(requests.length, routes.length + spare));
}
