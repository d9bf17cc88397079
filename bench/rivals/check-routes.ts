// Checks routes against a file of Li and Lim in double precision. It shares no code with dockroute.
import { readFileSync } from "node:fs";

export interface Checked {
  readonly vehicles: number;
  readonly distance: number;
  /** With each leg rounded to a whole unit, as for the optima of tours. */
  readonly roundedDistance: number;
}

/** Each route lists its nodes, without the depot. Throws at the first breach. */
export function checkRoutes(path: string, routes: readonly (readonly number[])[]): Checked {
  const lines = readFileSync(path, "utf8")
    .trim()
    .split(/\s*\n\s*/);
  const [[fleet, capacity], ...rows] = lines.map((line) => line.split(/\s+/).map(Number));
  const nodes = new Map(rows.map((row) => [row[0], row]));
  const used = routes.filter((route) => route.length > 0);
  const visited = routes.flat();
  const expect = (holds: boolean, breach: string): void => {
    if (!holds) throw new Error(`${path}: ${breach}`);
  };
  expect(used.length <= fleet, "too many vehicles");
  expect(
    new Set([0, ...visited]).size === rows.length && visited.length === rows.length - 1,
    "not every node is visited once",
  );
  let [distance, roundedDistance] = [0, 0];
  for (const route of used) {
    const stack: number[] = [];
    let [at, time, load] = [rows[0], rows[0][4], 0];
    for (const number of [...route, 0]) {
      const node = nodes.get(number) as number[];
      const [, x, y, demand, earliest, latest, service, pickup, delivery] = node;
      const leg = Math.hypot(x - at[1], y - at[2]);
      distance += leg;
      roundedDistance += Math.round(leg);
      time = Math.max(time + leg, earliest);
      load += demand;
      expect(time <= latest, `node ${number} is late`);
      expect(load <= capacity, `node ${number} overloads its vehicle`);
      if (delivery > 0) stack.push(number);
      else if (pickup > 0) expect(stack.pop() === pickup, `node ${number} breaks the LIFO order`);
      [at, time] = [node, time + service];
    }
  }
  return { vehicles: used.length, distance, roundedDistance };
}
