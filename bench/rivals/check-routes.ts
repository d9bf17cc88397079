// Checks routes against a problem in double precision. It shares no code with dockroute.
import type { Problem } from "./problem.js";

/** Each lists the numbers of its nodes, without the depot. */
export type Routes = readonly (readonly number[])[];

export interface Checked {
  readonly vehicles: number;
  readonly distance: number;
  /** With each leg rounded to a whole unit, as for the optima of tours. */
  readonly roundedDistance: number;
}

/** Throws at the first breach. */
export function checkRoutes(problem: Problem, routes: Routes, loading: "lifo" | "any"): Checked {
  const { path, kind, fleet, capacity, nodes, leg } = problem;
  const places = new Map(nodes.map(({ number }, place) => [number, place]));
  const used = routes.filter((route) => route.length > 0).map((route) => route.map((node) => places.get(node) ?? 0));
  const visited = used.flat();
  const expect = (holds: boolean, breach: string): void => {
    if (!holds) throw new Error(`${path}: ${breach}`);
  };
  expect(used.length <= fleet, "too many vehicles");
  const isEachOnce = new Set([0, ...visited]).size === nodes.length && visited.length === nodes.length - 1;
  expect(isEachOnce, "not every node is visited once");
  let [distance, roundedDistance] = [0, 0];
  for (const route of used) {
    const aboard: number[] = [];
    let [at, time, load] = [0, nodes[0].earliest, 0];
    for (const place of [...route, 0]) {
      const { number, demand, earliest, latest, service, pickup, delivery } = nodes[place];
      distance += leg(at, place);
      roundedDistance += Math.round(leg(at, place));
      time = Math.max(time + leg(at, place), earliest);
      // For jobs this counts up to what the vehicle set out with.
      load += demand;
      expect(time <= latest, `node ${number} is late`);
      expect(load <= capacity, `node ${number} overloads its vehicle`);
      if (delivery > 0) aboard.push(number);
      else if (kind === "shipments" && place > 0) {
        expect(aboard.includes(pickup), `node ${number} delivers what is not aboard`);
        expect(loading === "any" || aboard.at(-1) === pickup, `node ${number} breaks the LIFO order`);
        aboard.splice(aboard.indexOf(pickup), 1);
      }
      [at, time] = [place, time + service];
    }
  }
  return { vehicles: used.length, distance, roundedDistance };
}
