// The evaluator, insertion and each operator, on three states and three builds.
import { Bench, type Statistics } from "tinybench";
import { type Kernel, type KernelBuild, loadKernel } from "../dist/engine/kernel.js";
import { loadProblem } from "../dist/engine/load.js";
import { isPickup, pieceOf, plainRoute } from "../dist/engine/problem.js";
import { INSERTION, NEIGHBOURHOODS, scanShare } from "../dist/engine/scan.js";
import { ScanBoard } from "../dist/engine/scan-board.js";
import { SEARCH_OPERATORS } from "../dist/engine/search.js";
import { renderTables } from "../dist/text/render.js";
import { batchTable } from "./batch.js";
import { type Estimate, figure, withError } from "./numbers.js";
import { benchmarkStates, type Snapshot } from "./states.js";

const BUILDS: readonly KernelBuild[] = ["portable", "scalar", "simd"];
/** Short calls are repeated, so that the clock's grain does not show. */
const REPEATS = 200;

export interface Timing {
  readonly name: string;
  /** In the build with SIMD. The other builds are given as multiples of that. */
  readonly microseconds: number;
  readonly ts: Estimate;
  readonly scalar: Estimate;
}

interface Case {
  readonly name: string;
  readonly repeats: number;
  prepare(kernel: Kernel): void;
  run(kernel: Kernel): void;
}

function casesOf({ problem, paperProblem, routes }: Snapshot): Case[] {
  const piece = pieceOf(routes.flatMap(({ nodes }) => nodes).find(isPickup) ?? 0);
  const loadPaper = (kernel: Kernel, without?: number): number[] =>
    loadProblem(
      kernel,
      paperProblem,
      routes.map(({ nodes }) => plainRoute(nodes.filter((node) => pieceOf(node) !== without))),
    );
  const search = problem.search && { ...problem.search, hasLightRoutes: true };
  const board = new ScanBoard();
  return [
    {
      name: "evaluator (a whole plan)",
      repeats: REPEATS,
      prepare: loadPaper,
      run(kernel) {
        for (let repeat = 0; repeat < REPEATS; repeat++) kernel.recordPlan();
      },
    },
    {
      name: "insertion (a piece)",
      repeats: 1,
      prepare: (kernel) => loadPaper(kernel, piece),
      run: (kernel) => scanShare(kernel, INSERTION, board.reset(), piece),
    },
    ...NEIGHBOURHOODS.map(
      (neighbourhood): Case => ({
        name: `${neighbourhood.name} (a scan)`,
        repeats: 1,
        prepare(kernel) {
          loadPaper(kernel);
          board.reset();
        },
        run: (kernel) => scanShare(kernel, neighbourhood, board),
      }),
    ),
    ...SEARCH_OPERATORS.map(
      (operator): Case => ({
        name: `${operator.name} (a step)`,
        repeats: REPEATS,
        prepare(kernel) {
          loadProblem(kernel, { ...problem, search }, routes);
          kernel.beginRound();
          kernel.setSeed(1);
          kernel.setTemperature(0);
        },
        run: (kernel) => operator.run(kernel, REPEATS),
      }),
    ),
  ];
}

/** With the two relative margins of error, at 95%, combined. */
function ratio(slow: Statistics, fast: Statistics): Estimate {
  const value = slow.mean / fast.mean;
  return [value, (value * Math.hypot(slow.rme, fast.rme)) / 100];
}

async function timingOf({ name, repeats, prepare, run }: Case, kernels: readonly Kernel[]): Promise<Timing> {
  const bench = new Bench({ time: 60, iterations: 12, warmupTime: 40, warmupIterations: 4, throws: true });
  for (const [index, kernel] of kernels.entries()) {
    bench.add(BUILDS[index], () => run(kernel), { beforeEach: () => prepare(kernel), async: false });
  }
  const [ts, scalar, simd] = (await bench.run()).flatMap(({ result }) =>
    result.state === "completed" ? [result.latency] : [],
  );
  return { name, microseconds: (1000 * simd.mean) / repeats, ts: ratio(ts, simd), scalar: ratio(scalar, simd) };
}

export async function timingsOf(snapshot: Snapshot): Promise<Timing[]> {
  const kernels = await Promise.all(BUILDS.map((build) => loadKernel(build)));
  for (const kernel of kernels) kernel.setTimeLeft(Infinity);
  const timings: Timing[] = [];
  for (const one of casesOf(snapshot)) timings.push(await timingOf(one, kernels));
  return timings;
}

export function timingRows(timings: readonly Timing[]): string[][] {
  return [
    ["Operation", "SIMD, µs", "TypeScript / SIMD", "Scalar / SIMD"],
    ...timings.map(({ name, microseconds, ts, scalar }) => [
      name,
      figure(microseconds),
      withError(ts, 2),
      withError(scalar, 2),
    ]),
  ];
}

export async function timeBuilds(folder: string | undefined): Promise<void> {
  for (const [size, snapshot] of Object.entries(await benchmarkStates(folder))) {
    const rows = timingRows(await timingsOf(snapshot));
    const title = `${size}: ${snapshot.problem.vehicles.length} vehicles, ${snapshot.openPieces} open pieces`;
    const batch = await batchTable(`${size}: createEvaluator`, snapshot.state);
    console.log(renderTables([{ title, rows, notes: [] }, batch], "terminal"));
  }
}
