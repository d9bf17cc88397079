// Seeded problems in VROOM's JSON, solved by both. VROOM's plan mode judges our routes and their cost.
//
//   npx tsx bench/rivals/vroom-json.ts --vroom PATH [--problems 100] [--seconds 1] [--tasks 10,25,50,100]
import { execFileSync } from "node:child_process";
import { Command } from "commander";
import { parseNumber } from "../../dist/cli/policy-flags.js";
import { solveVroom, type VroomProblem, type VroomSolution } from "../../dist/index.js";
import { DAY_SECONDS } from "../../dist/model/limits.js";
import { drawVroomProblem } from "../days/vroom-problem.js";

interface Flags {
  readonly vroom: string;
  readonly problems: number;
  readonly firstSeed: number;
  readonly seconds: number;
  readonly tasks: string;
  readonly chance: number;
}

const TASKS_PER_VEHICLE = 9;
const LEAST_SHARE_NO_WORSE = 0.9;

const flags = new Command()
  .requiredOption("--vroom <path>", "a VROOM program that has plan mode")
  .option("--problems <n>", "how many", parseNumber, 100)
  .option("--first-seed <n>", "of the first problem", parseNumber, 1)
  .option("--seconds <n>", "for each solver on each problem", parseNumber, 1)
  .option("--tasks <list>", "the sizes, which take turns", "10,25,50,100")
  .option("--chance <share>", "that a problem uses a kind of key", parseNumber, 0.8)
  .parse()
  .opts<Flags>();

function vroom(problem: VroomProblem, ...words: string[]): VroomSolution {
  const input = JSON.stringify(problem);
  return JSON.parse(execFileSync(flags.vroom, ["-t", "1", ...words], { input, encoding: "utf8", maxBuffer: 2 ** 28 }));
}

/** The routes as plan mode times and prices them. */
function judged(problem: VroomProblem, { routes }: VroomSolution): VroomSolution {
  const vehicles = problem.vehicles.map((vehicle) => {
    const steps = routes.find((route) => route.vehicle === vehicle.id)?.steps;
    if (!steps) return vehicle;
    // Without a window, plan mode may not look before a route's first, and then finds a delay even in VROOM's own routes.
    const { time_window = [steps[0].arrival, steps[steps.length - 1].arrival + DAY_SECONDS] as const } = vehicle;
    return { ...vehicle, time_window, steps: steps.map(({ type, id }) => ({ type, id })) };
  });
  return vroom({ ...problem, vehicles }, "-c");
}

/** Negative if the first is better. */
function compare(...[first, second]: VroomSolution["summary"][]): number {
  return second.priority - first.priority || first.unassigned - second.unassigned || first.cost - second.cost;
}

const describe = ({ priority, unassigned, cost }: VroomSolution["summary"]): string =>
  `priority ${priority}, ${unassigned} left out, cost ${cost}`;

const sizes = flags.tasks.split(",").map(Number);
const counts = { better: 0, equal: 0, worse: 0, violated: 0, mispriced: 0 };
for (let seed = flags.firstSeed; seed < flags.firstSeed + flags.problems; seed++) {
  const tasks = sizes[seed % sizes.length];
  const problem = drawVroomProblem(seed, {
    tasks,
    vehicles: 1 + Math.ceil(tasks / TASKS_PER_VEHICLE),
    chance: flags.chance,
  });
  const ours = await solveVroom(problem, { seconds: flags.seconds, threads: 1 });
  const { summary } = judged(problem, ours);
  // Its two modes round a cost differently, so its own routes are priced by plan mode too.
  const theirs = judged(problem, vroom(problem, "-x", "5", "-l", String(flags.seconds))).summary;
  const order = compare(summary, theirs);
  const notes: (keyof typeof counts)[] = [order < 0 ? "better" : order > 0 ? "worse" : "equal"];
  if (summary.violations.length > 0) notes.push("violated");
  if (compare(summary, ours.summary) !== 0) notes.push("mispriced");
  for (const note of notes) counts[note]++;
  const judge = notes.length > 1 ? `; plan mode: ${describe(summary)}, ${JSON.stringify(summary.violations)}` : "";
  console.log(
    `seed ${seed}, ${tasks} tasks: ${notes.join(", ")}. Ours: ${describe(ours.summary)}; VROOM: ${describe(theirs)}${judge}`,
  );
}
console.log(
  Object.entries(counts)
    .map(([name, count]) => `${count} ${name}`)
    .join(", "),
);
const isAhead = counts.better + counts.equal >= LEAST_SHARE_NO_WORSE * flags.problems;
if (counts.violated > 0 || counts.mispriced > 0 || !isAhead) process.exitCode = 1;
