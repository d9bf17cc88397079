// The evaluator's three ways to price a move, against the kernel pricing the same moves with nothing checked or copied.
import { Bench } from "tinybench";
import { borrowKernel } from "../dist/engine/kernel-pool.js";
import { tableAt } from "../dist/engine/load.js";
import { isPickup, pieceOf } from "../dist/engine/problem.js";
import { createEvaluator, type FlatPlan, type State } from "../dist/index.js";
import { Random } from "../dist/model/random.js";
import { BUILDS } from "../dist/planners/create-policy.js";
import { Layouts } from "../dist/planners/evaluator/layout.js";
import { PosedPlan } from "../dist/planners/evaluator/posed-plan.js";
import { ENGINE_NAMES, type EngineName } from "../dist/settings/declared.js";
import { resolveSettings } from "../dist/settings/settings.js";
import { figure } from "../dist/text/cells.js";
import type { Table } from "../dist/text/render.js";

const MOVES = 2000;
/** The forms that take stops are timed on fewer. */
const MOVES_IN_STOPS = 50;
export const LEAST_SHARE = 0.5;

type Move = readonly (readonly [vehicle: number, nodes: readonly number[]])[];

/** A piece goes to any gap of any route, and is delivered at once. */
function randomMove(random: Random, { routes }: FlatPlan, pickups: readonly number[]): Move {
  const pickup = pickups[random.below(pickups.length)];
  const source = routes.findIndex((nodes) => nodes.includes(pickup));
  const target = random.below(routes.length);
  const without = (vehicle: number): number[] =>
    [...routes[vehicle]].filter((node) => pieceOf(node) !== pieceOf(pickup));
  const nodes = without(target);
  nodes.splice(random.below(nodes.length + 1), 0, pickup, pickup + 1);
  return [[target, nodes], ...(source === target ? [] : [[source, without(source)] as const])];
}

function flat(move: Move): number[] {
  return [move.length, ...move.flatMap(([vehicle, nodes]) => [vehicle, nodes.length, ...nodes])];
}

/** A batch lasts long enough for other processes to interrupt it. */
function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Moves a second: by the kernel alone, `costsWith`, `costWith` and `setPlan`. */
export async function ratesOf(state: State, engine: EngineName): Promise<number[]> {
  const settings = resolveSettings({ policy: "paper", engine });
  // V8 compiles each TypeScript kernel differently, so both sides must use one: the free one that the evaluator will get.
  const shared = await borrowKernel(BUILDS[engine]);
  const ownEngine = shared.newEngine();
  const { kernel } = ownEngine;
  shared.users--;
  const evaluator = await createEvaluator(state, { policy: "paper", engine });
  const plan = evaluator.improve({ operators: ["ruin-and-recreate"], effort: 0.02 });
  const flatPlan = evaluator.flatPlan();
  const pickups = flatPlan.routes.flatMap((nodes) => [...nodes].filter(isPickup));
  const random = new Random(1);
  const moves: Move[] = [];
  // A move that breaks a rule is refused early, and would flatter either side.
  while (moves.length < MOVES) {
    const move = randomMove(random, flatPlan, pickups);
    if (evaluator.costsWith(Int32Array.from(flat(move)))[0] < Infinity) moves.push(move);
  }
  const batch = Int32Array.from(moves.flatMap(flat));
  const changes = moves
    .slice(0, MOVES_IN_STOPS)
    .map((move) => move.map(([vehicle, nodes]) => ({ vehicle, route: evaluator.routeOf(vehicle, nodes) })));

  const costs = evaluator.costsWith(batch);
  const posed = new PosedPlan(new Layouts(state, settings), plan);
  let starts: number[] = [];
  /** The evaluator then loads its own plan again. */
  function loadAllMoves(): void {
    shared.content = undefined;
    posed.load(ownEngine);
    kernel.allocateMoves(batch.length + MOVES);
    const table = tableAt(kernel, kernel.movesTable());
    let end = 0;
    starts = moves.map((move) => {
      const start = end;
      const numbers = Int32Array.from(flat(move));
      posed.screen.write(numbers, 0, table.subarray(start));
      end += numbers.length + 1 + table[start + numbers.length];
      return start;
    });
  }
  loadAllMoves();
  const { unitsPerPoint } = posed.layout.problem;
  if (costs.some((cost, move) => cost !== kernel.priceMove(starts[move]) / unitsPerPoint))
    throw new Error("the batch form and the kernel price the moves differently");

  const ways: [count: number, run: () => unknown][] = [
    [MOVES, () => starts.reduce((sum, start) => sum + kernel.priceMove(start), 0)],
    [MOVES, () => evaluator.costsWith(batch)],
    [MOVES_IN_STOPS, () => changes.map(evaluator.costWith)],
    [1, () => evaluator.setPlan(plan)],
  ];
  const bench = new Bench({
    now: cpuMilliseconds,
    time: 150,
    iterations: 12,
    warmupTime: 100,
    warmupIterations: 4,
    throws: true,
  });
  for (const [index, [, run]] of ways.entries())
    bench.add(String(index), run, { async: false, ...(index === 0 && { beforeAll: loadAllMoves }) });
  const tasks = await bench.run();
  evaluator.close();
  return tasks.map(({ result }, way) =>
    result.state === "completed" ? (1000 * ways[way][0]) / result.latency.p50 : NaN,
  );
}

export async function batchTable(title: string, state: State): Promise<Table> {
  const rows = [["moves a second", "kernel alone", "costsWith", "share", "costWith", "setPlan"]];
  const notes: string[] = [];
  for (const engine of ENGINE_NAMES) {
    const [kernel, batch, ...others] = await ratesOf(state, engine);
    const [first, second, ...rest] = [kernel, batch, ...others].map((rate) => figure(rate, 0));
    rows.push([engine, first, second, figure(batch / kernel, 2), ...rest]);
    if (batch / kernel < LEAST_SHARE)
      notes.push(`On ${engine}, costsWith misses its aim of ${LEAST_SHARE} of the kernel's rate.`);
  }
  return { title, rows, notes };
}
