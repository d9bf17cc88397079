// Distance against time for each solver, as a mean over files.
import { mean } from "../numbers.js";
import type { Arena, Result } from "./arena.js";
import type { Problem } from "./problem.js";

export const RIVALS = ["VROOM", "PyVRP"] as const;
export const SOLVERS = ["dockroute", ...RIVALS] as const;
export type Solver = (typeof SOLVERS)[number];

export interface Point {
  /** The mean of what it took, which may be more or less than it was given. */
  readonly seconds: number;
  /** The mean share by which its plans exceed the shortest that any solver found. Absent if it lacks a plan for a file. */
  readonly excess?: number;
  readonly unplanned: number;
}

export interface Panel {
  readonly kind: Problem["kind"];
  readonly files: number;
  /** The least and the most, without the depot. */
  readonly nodes: readonly number[];
  /** A point for each limit. */
  readonly curves: Readonly<Record<Solver, readonly Point[]>>;
  /** The files on which a rival's plan is shorter than ours at the last limit, and by what share. */
  readonly leads: Readonly<Record<(typeof RIVALS)[number], readonly (readonly [name: string, share: number])[]>>;
  readonly versions: Readonly<Partial<Record<Solver, string>>>;
}

const LEAST_LEAD = 1e-5;

function forEach<Key extends string, Value>(keys: readonly Key[], of: (key: Key) => Value): Record<Key, Value> {
  return Object.fromEntries(keys.map((key) => [key, of(key)])) as Record<Key, Value>;
}

/** The problems are of one kind, and the limits rise. */
export async function panelOf(problems: readonly Problem[], arena: Arena, limits: readonly number[]): Promise<Panel> {
  const files: { name: string; results: Record<Solver, Result[]>; shortest: number }[] = [];
  for (const problem of problems) {
    const results = forEach(SOLVERS, (): Result[] => []);
    for (const seconds of limits) {
      for (const solver of SOLVERS) results[solver].push(await arena.resultOf(problem, { solver, seconds }));
    }
    const distances = Object.values(results).flatMap((all) => all.map(({ distance }) => distance));
    files.push({ name: problem.name, results, shortest: Math.min(...distances) });
  }
  const pointOf = (solver: Solver, limit: number): Point => {
    const shares = files.map(({ results, shortest }) => results[solver][limit].distance / shortest - 1);
    const unplanned = shares.filter((share) => !Number.isFinite(share)).length;
    const seconds = mean(files.map(({ results }) => results[solver][limit].seconds));
    return { seconds, unplanned, ...(unplanned === 0 && { excess: mean(shares) }) };
  };
  const last = limits.length - 1;
  const sizes = problems.map(({ nodes }) => nodes.length - 1);
  return {
    kind: problems[0].kind,
    files: files.length,
    nodes: [Math.min(...sizes), Math.max(...sizes)],
    curves: forEach(SOLVERS, (solver) => limits.map((_, limit) => pointOf(solver, limit))),
    leads: forEach(RIVALS, (rival) =>
      files
        .map(
          ({ name, results }) => [name, 1 - results[rival][last].distance / results.dockroute[last].distance] as const,
        )
        .filter(([, share]) => share > LEAST_LEAD),
    ),
    versions: forEach(RIVALS, (rival) => files[0].results[rival][last].version),
  };
}

export function titleOf({ kind, files, nodes: [least, most] }: Panel): string {
  const sizes = [...new Set([least, most])].map((count) => count.toLocaleString("en-US")).join(" to ");
  const problem = kind === "shipments" ? "Pickup and delivery" : "Jobs from one depot";
  return `${problem}, ${files} ${files === 1 ? "file" : "files"} of ${sizes} nodes`;
}
