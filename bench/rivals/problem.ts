// Reads a sound file of Li and Lim, Sartori and Buriol, or Solomon. It shares no code with dockroute, whose plans it judges.
import { readFileSync } from "node:fs";
import { parse } from "node:path";

export interface Node {
  readonly number: number;
  readonly demand: number;
  readonly earliest: number;
  readonly latest: number;
  readonly service: number;
  /** The numbers of its mates, or 0. */
  readonly pickup: number;
  readonly delivery: number;
}

export interface Problem {
  readonly path: string;
  readonly name: string;
  /** A shipment has a pickup and a delivery, and a job is delivered from the depot. */
  readonly kind: "shipments" | "jobs";
  readonly fleet: number;
  readonly capacity: number;
  /** The depot first. */
  readonly nodes: readonly Node[];
  /** Between places in `nodes`, as distance and as time. */
  leg(from: number, to: number): number;
}

export function readProblem(path: string): Problem {
  const text = readFileSync(path, "utf8");
  const rows = text
    .split("\n")
    .filter((line) => /^\s*\d[\d\s.e+-]*$/.test(line))
    .map((line) => line.trim().split(/\s+/).map(Number));
  const keyed = (key: string): number => Number(new RegExp(`^${key}: *(\\d+)`, "m").exec(text)?.[1]);
  const isOnRoads = /^EDGES/m.test(text);
  const [fleet, capacity] = isOnRoads ? [Infinity, keyed("CAPACITY")] : (rows.shift() ?? []);
  const matrix = isOnRoads ? rows.splice(keyed("SIZE")) : undefined;
  if (![7, 9].includes(rows[0]?.length)) throw new Error(`${path} is in no format that the rivals are given`);
  const nodes = rows.map(([number, , , demand, earliest, latest, service, pickup = 0, delivery = 0]) => {
    return { number, demand, earliest, latest, service, pickup, delivery };
  });
  const leg = (from: number, to: number): number =>
    matrix ? matrix[from][to] : Math.sqrt((rows[from][1] - rows[to][1]) ** 2 + (rows[from][2] - rows[to][2]) ** 2);
  const kind = rows[0].length === 9 ? "shipments" : "jobs";
  return { path, name: parse(path).name, kind, fleet, capacity, nodes, leg };
}
