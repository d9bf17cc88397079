// Seeded problems in VROOM's JSON. Each kind of key is in a problem by chance, or all are.
import { between, pick } from "../../dist/experiments/generator/draw.js";
import type { VroomProblem } from "../../dist/index.js";
import { Random } from "../../dist/model/random.js";

type Vehicle = VroomProblem["vehicles"][number];
type Task = NonNullable<VroomProblem["shipments"]>[number]["pickup"];
type Window = readonly [number, number];

export interface ProblemSize {
  readonly tasks: number;
  readonly vehicles: number;
  /** That a kind of key is used. */
  readonly chance: number;
}

const HOUR = 3600;
const SIDE_METRES = 25_000;
const TYPES = ["van", "truck"];
const A_TIMESTAMP = 1_800_000_000;

export function drawVroomProblem(seed: number, size: ProblemSize): VroomProblem {
  const random = new Random(seed);
  const whole = (least: number, most: number): number => Math.round(between(random, least, most));
  const often = (chance = 0.5): boolean => random.fraction() < chance;
  const uses = new Map<string, boolean>();
  /** The key with a drawn value: in some problems, and there on some records. */
  function maybe<Key extends string, Value>(key: Key, draw: () => Value, share = 0.5): Partial<Record<Key, Value>> {
    return has(key) && often(share) ? ({ [key]: draw() } as Record<Key, Value>) : {};
  }
  function has(kind: string): boolean {
    return uses.get(kind) ?? (uses.set(kind, often(size.chance)).get(kind) as boolean);
  }

  const places = has("shared places") ? Math.ceil(0.7 * size.tasks) + 1 : size.tasks + 2;
  let unvisited = places;
  const origin = often() ? A_TIMESTAMP : 0;
  // With less time and room, not every task fits.
  const plenty = pick(random, [0.35, 0.6, 1]);
  const dayLength = Math.min(9 * HOUR, HOUR * (1.5 + (0.6 * plenty * size.tasks) / size.vehicles));
  const dimensions = has("amounts") ? whole(1, 3) : 0;
  const amounts = (least: number, most: number): number[] =>
    Array.from({ length: dimensions }, () => whole(least, most));
  const room = Math.max(10, (5 * plenty * size.tasks) / size.vehicles);
  const byType = (most: number): Record<string, number> => ({ [pick(random, TYPES)]: whole(0, most) });

  function windows(from: number, to: number, length: number): Window[] {
    const count = often(0.3) ? 2 : 1;
    return Array.from({ length: count }, (_, index): Window => {
      const part = (to - from) / count;
      const start = Math.round(origin + from + part * (index + 0.6 * random.fraction()));
      return [start, Math.min(start + whole(length / 3, length), Math.round(origin + from + part * (index + 1)) - 1)];
    });
  }

  function task(id: number, from = 0, to = dayLength): Task {
    return {
      id,
      location_index: has("shared places") ? random.below(places) : --unvisited,
      ...maybe("description", () => `task ${id}`),
      ...maybe("service", () => whole(0, 600), 0.8),
      ...maybe("setup", () => whole(0, 400)),
      ...maybe("service_per_type", () => byType(900), 0.3),
      ...maybe("setup_per_type", () => byType(500), 0.3),
      ...maybe("time_windows", () => windows(from, to, 2 * HOUR), 0.6),
    };
  }

  const demand = (): object => ({
    ...maybe("skills", () => [whole(1, 3)], 0.25),
    ...maybe("priority", () => pick(random, [1, 2, 10, 100]), 0.3),
  });
  const shipmentCount = has("shipments") ? Math.floor(size.tasks * pick(random, [0.15, 0.25, 0.5])) : 0;
  const shipments = Array.from({ length: shipmentCount }, (_, id) => ({
    pickup: task(id, 0, 0.6 * dayLength),
    delivery: task(id, 0.4 * dayLength),
    ...(dimensions > 0 && { amount: amounts(0, 8) }),
    ...demand(),
  }));
  const jobs = Array.from({ length: size.tasks - 2 * shipmentCount }, (_, id) => ({
    ...task(id),
    ...(dimensions > 0 && often(0.7) && { delivery: amounts(0, 8) }),
    ...(dimensions > 0 && maybe("pickup", () => amounts(0, 8))),
    ...demand(),
  }));

  const profiles = has("profiles") ? ["car", "bike"] : ["car"];
  const priced = has("costs matrix") ? profiles.at(-1) : undefined;
  const hasDistances = has("distances");
  function vehicle(id: number): Vehicle {
    const profile = pick(random, profiles);
    const lacks = has("open ends") ? pick(random, ["start", "end", "", ""]) : "";
    const breakAt = (id: number): NonNullable<Vehicle["breaks"]>[number] => ({
      id,
      service: whole(0, 1500),
      ...(often(0.9) && { time_windows: windows((0.2 + 0.3 * id) * dayLength, (0.5 + 0.3 * id) * dayLength, HOUR) }),
      ...(dimensions > 0 && maybe("max_load", () => amounts(room / 2, room), 0.4)),
    });
    return {
      id,
      ...(profile !== "car" && { profile }),
      ...(lacks !== "start" && { start_index: random.below(2) }),
      ...(lacks !== "end" && { end_index: random.below(2) }),
      ...(dimensions > 0 && { capacity: amounts(0.7 * room, 1.5 * room) }),
      ...maybe("skills", () => [1, 2, 3].filter(() => often(0.7)), 0.9),
      ...maybe("type", () => pick(random, TYPES), 0.8),
      ...maybe("time_window", (): Window => [origin + whole(0, 900), origin + whole(dayLength, 1.2 * dayLength)], 0.8),
      ...maybe("breaks", () => (often() ? [0] : [0, 1]).map(breakAt)),
      ...maybe("speed_factor", () => pick(random, [0.5, 0.8, 1.1, 1.25, 1.5])),
      ...maybe("max_tasks", () => whole(1, (2 * size.tasks) / size.vehicles)),
      ...maybe("max_travel_time", () => whole(0.3 * dayLength, 0.7 * dayLength)),
      ...(hasDistances && maybe("max_distance", () => whole(3 * dayLength, 8 * dayLength))),
      costs: {
        ...maybe("fixed", () => whole(0, 5000)),
        ...(profile !== priced && maybe("per_hour", () => whole(1000, 7200))),
        ...maybe("per_task_hour", () => whole(0, 3600)),
        ...(hasDistances && maybe("per_km", () => whole(0, 150))),
      },
    };
  }
  const vehicles = Array.from({ length: size.vehicles }, (_, id) => vehicle(id));

  const points = Array.from({ length: places }, () => [
    SIDE_METRES * random.fraction(),
    SIDE_METRES * random.fraction(),
  ]);
  /** Roads are unlike in their two directions, and not always the shortest ways. */
  const matrix = (scale: number): number[][] =>
    points.map(([x, y]) =>
      points.map(([u, v]) => Math.round(scale * Math.hypot(x - u, y - v) * between(random, 1, 1.25))),
    );
  const matrices = profiles.map((profile, index) => [
    profile,
    {
      durations: matrix(0.07 * (1 + index / 2)),
      ...(hasDistances && { distances: matrix(1) }),
      ...(profile === priced && { costs: matrix(0.1) }),
    },
  ]);
  return { vehicles, jobs, shipments, matrices: Object.fromEntries(matrices) };
}
