// Gets each solver's plan for a problem, once, and checks it.
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { buildVersion } from "../../dist/experiments/jobs/build-version.js";
import { figure } from "../numbers.js";
import { checkRoutes } from "./check-routes.js";
import type { Problem } from "./problem.js";
import { type Answer, askDockroute, askPyvrp, askTrial, askVroom } from "./solvers.js";

export interface ArenaFlags {
  readonly vroom?: string;
  readonly python?: string;
  readonly trial?: string;
  readonly cache?: string;
  readonly reuseOurs?: boolean;
}

/** All load in any order. The goal is the least distance, unless it says otherwise. */
export type Entry = { readonly seconds: number } & (
  | { readonly solver: "dockroute"; readonly threads?: number; readonly fewestVehicles?: true }
  | { readonly solver: "VROOM" | "PyVRP" | "trial" }
);

/** VROOM divides a limit among the searches of its level of exploration, so the lowest does better on large files. */
export const VROOM_LEVELS = [0, 5];

type Run = Entry & { readonly level?: number };

export interface Result {
  /** Both are Infinity if it found no plan that serves all. */
  readonly vehicles: number;
  readonly distance: number;
  readonly seconds: number;
  readonly version?: string;
}

export class Arena {
  private readonly answers = new Map<string, Answer>();
  private readonly build = buildVersion();

  /** The cache has a line of JSON for each answer, so a run that is stopped loses only one. */
  constructor(private readonly flags: ArenaFlags) {
    const { cache, reuseOurs } = flags;
    const lines = cache !== undefined && existsSync(cache) ? readFileSync(cache, "utf8").split("\n") : [];
    for (const line of lines.filter(Boolean)) {
      const { key, solver, answer } = JSON.parse(line);
      if (solver !== "dockroute" || reuseOurs) this.answers.set(key, answer);
    }
  }

  /** VROOM has the whole time at each level, and its better plan counts. */
  async resultOf(problem: Problem, entry: Entry): Promise<Result> {
    if (entry.solver !== "VROOM") return this.checked(problem, entry);
    const results: Result[] = [];
    for (const level of VROOM_LEVELS) results.push(await this.checked(problem, { ...entry, level }));
    return results.reduce((best, one) => (one.distance < best.distance ? one : best));
  }

  /** They take turns on the problem, as a machine's speed drifts. */
  async resultsOf(problem: Problem, entries: readonly Entry[]): Promise<Result[]> {
    const results: Result[] = [];
    for (const entry of entries) results.push(await this.resultOf(problem, entry));
    return results;
  }

  private async checked(problem: Problem, entry: Run): Promise<Result> {
    const { solver } = entry;
    const content = createHash("sha256").update(readFileSync(problem.path)).digest("hex").slice(0, 16);
    const words = Object.entries(entry).map((pair) => pair.join("="));
    const key = [content, ...words.sort(), ...(solver === "dockroute" ? [this.build] : [])].join(" ");
    const known = this.answers.get(key);
    const answer = known ?? (await this.ask(problem, entry));
    const { routes, seconds, version } = answer;
    const isWhole = routes.flat().length >= problem.nodes.length - 1;
    const { vehicles = Infinity, distance = Infinity } = isWhole ? checkRoutes(problem, routes, "any") : {};
    if (!known) {
      this.answers.set(key, answer);
      if (this.flags.cache) appendFileSync(this.flags.cache, `${JSON.stringify({ key, solver, answer })}\n`);
      console.error(`${problem.name} ${words.join(" ")}: ${distanceText(distance)} in ${figure(seconds, 2)} s`);
    }
    return { vehicles, distance, seconds, version };
  }

  private async ask(problem: Problem, entry: Run): Promise<Answer> {
    const { seconds, level = 0 } = entry;
    const program = (flag: "vroom" | "python" | "trial"): string => {
      const path = this.flags[flag];
      if (path === undefined)
        throw new Error(`the cache has no such plan of ${entry.solver} for ${problem.name}; give --${flag}`);
      return path;
    };
    if (entry.solver === "VROOM") return askVroom(program("vroom"), problem, seconds, level);
    if (entry.solver === "PyVRP") return askPyvrp(program("python"), problem, seconds);
    if (entry.solver !== "dockroute") return askTrial(program("trial"), problem, seconds);
    const goal = entry.fewestVehicles ? "fewest-vehicles" : "no-fewest-vehicles";
    return askDockroute(problem, { seconds, threads: entry.threads ?? 1, loading: "any", [goal]: true });
  }
}

export function distanceText(distance: number): string {
  return distance < Infinity ? figure(distance, 1) : "no plan";
}
