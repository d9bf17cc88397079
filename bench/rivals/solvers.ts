// How each solver is called on one thread. A solver's seconds leave out the start of its process and the reading of its input.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { PlannedRoute } from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { dockroute, type Flags } from "../command.js";
import { withScratch } from "../folders.js";
import type { Routes } from "./check-routes.js";
import type { Problem } from "./problem.js";
import { type WholeProblem, wholeProblemOf } from "./whole-problem.js";

export interface Answer {
  /** Some nodes are missing if it found no plan. */
  readonly routes: Routes;
  readonly seconds: number;
  readonly version?: string;
}

interface VroomOutput {
  readonly summary: { readonly computing_times: { readonly solving: number } };
  readonly routes: readonly { readonly steps: readonly { readonly id?: number }[] }[];
}

export async function askDockroute({ path }: Problem, flags: Flags): Promise<Answer> {
  const { stdout } = await dockroute(["solve", path], { threads: 1, ...flags, json: true });
  const { routes, wallSeconds }: { routes: PlannedRoute[]; wallSeconds: number } = JSON.parse(stdout);
  const nodes = routes.map(({ stops }) => stops.map(({ factory }) => Number(factory)).filter((node) => node !== 0));
  return { routes: nodes, seconds: wallSeconds };
}

/** `level` is its depth of exploration, from 0 to 5. It may end before `seconds`, and finishes its first plans after them. */
export async function askVroom(program: string, problem: Problem, seconds: number, level: number): Promise<Answer> {
  const flags = ["-t", "1", "-x", `${level}`, ...(seconds < Infinity ? ["-l", `${seconds}`] : [])];
  const printed = await withInput(vroomInputOf(wholeProblemOf(problem)), (path) =>
    call(program, [...flags, "-i", path]),
  );
  const { summary, routes }: VroomOutput = JSON.parse(printed);
  const places = routes.map(({ steps }) => steps.flatMap(({ id }) => id ?? []));
  const version = /\d\S*/.exec(call(program, ["--version"]))?.[0];
  return { routes: numbersOf(problem, places), seconds: summary.computing_times.solving / 1000, version };
}

export async function askPyvrp(python: string, problem: Problem, seconds: number): Promise<Answer> {
  const script = packageFile("bench/rivals/ask-pyvrp.py");
  const printed = await withInput(wholeProblemOf(problem), (path) => call(python, [script, path, `${seconds}`]));
  const answer: Answer = JSON.parse(printed);
  return { ...answer, routes: numbersOf(problem, answer.routes) };
}

/** It takes the file itself, and prints a heading and then each route's nodes on a line. */
export function askTrial(program: string, { path }: Problem, seconds: number): Answer {
  const lines = call(program, [path, `${seconds}`], { ANY_ORDER: "1", DISTANCE: "1" }).split("\n");
  return { routes: lines.slice(1).map((line) => line.split(" ").filter(Boolean).map(Number)), seconds };
}

function vroomInputOf({ vehicles, capacity, nodes, jobs, shipments, distances, durations }: WholeProblem): object {
  const windowOf = (place: number): number[] => [nodes[place].earliest, nodes[place].latest];
  const task = (id: number): object => ({
    id,
    location_index: id,
    service: nodes[id].service,
    time_windows: [windowOf(id)],
  });
  const vehicle = { start_index: 0, end_index: 0, capacity: [capacity], time_window: windowOf(0) };
  return {
    vehicles: Array.from({ length: vehicles }, (_, id) => ({ id, ...vehicle })),
    jobs: jobs.map((job) => ({ ...task(job), delivery: [nodes[job].demand] })),
    shipments: shipments.map(([from, to]) => ({
      pickup: task(from),
      delivery: task(to),
      amount: [nodes[from].demand],
    })),
    matrices: { car: { durations, costs: distances } },
  };
}

function numbersOf({ nodes }: Problem, places: Routes): Routes {
  return places.map((route) => route.map((place) => nodes[place].number));
}

function withInput(input: object, use: (path: string) => string): Promise<string> {
  return withScratch(async (folder) => {
    writeFileSync(join(folder, "input.json"), JSON.stringify(input));
    return use(join(folder, "input.json"));
  });
}

function call(program: string, words: readonly string[], variables: object = {}): string {
  const env = { ...process.env, OMP_NUM_THREADS: "1", ...variables };
  return execFileSync(program, words, { encoding: "utf8", maxBuffer: 2 ** 28, env, stdio: "pipe" });
}
