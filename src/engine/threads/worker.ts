// A worker thread: a private kernel that mirrors the dispatcher's plan and does one job at a time.
import { workerData } from "node:worker_threads";
import { type Kernel, loadKernel } from "../kernel.js";
import { loadProblem, loadRoutes, readRoutes } from "../load.js";
import { Meter } from "../meter.js";
import { SCANS, scanShare } from "../scan.js";
import { ScanBoard } from "../scan-board.js";
import { OperatorMix, SEARCH_OPERATORS } from "../search.js";
import { Channel, Turn } from "./channel.js";
import {
  Job,
  type Load,
  packMove,
  packRoutes,
  unpackMove,
  unpackRound,
  unpackRoutes,
  type WorkerData,
} from "./jobs.js";

const data = workerData as WorkerData;
const channel = new Channel(data.spins, data.channel);
const board = new ScanBoard(data.board);
let mix = new OperatorMix();

/** The kernel reads the clock all through a scan or a search, which makes that a sign of life. */
function beatingClock(): number {
  channel.beat();
  return performance.now();
}

function load(kernel: Kernel, [millisecondsLeft]: Float64Array): number[] {
  kernel.setTimeLeft(millisecondsLeft);
  const { problem, routes } = channel.takeParcel<Omit<Load, "deadline">>();
  channel.beat();
  loadProblem(kernel, problem, routes);
  mix = new OperatorMix(problem.search?.operators);
  return [];
}

/** Replies with its counts, then its best move. */
function scan(kernel: Kernel, job: Float64Array): number[] {
  const [number, detail, lastNumber, lastDetail] = job;
  const made = unpackMove(job.subarray(4));
  if (made) SCANS[lastNumber].apply(kernel, made, lastDetail);
  const meter = new Meter(kernel);
  const wanted = SCANS[number];
  const move = meter.measureWork(wanted.name, () => scanShare(kernel, wanted, board, detail));
  return [...countsOf(meter, [wanted]), ...packMove(move)];
}

/** Replies with its counts, then its routes. */
function search(kernel: Kernel, job: Float64Array): number[] {
  const [round, routes] = unpackRound(job);
  if (routes.length > 0) loadRoutes(kernel, unpackRoutes(routes));
  const meter = new Meter(kernel);
  mix.search(kernel, meter, round);
  return packRoutes(countsOf(meter, SEARCH_OPERATORS), readRoutes(kernel));
}

function countsOf(meter: Meter, operators: readonly { name: string }[]): number[] {
  return operators.flatMap(({ name }) => [meter.of(name).candidates, meter.of(name).evaluations]);
}

try {
  const kernel = await loadKernel(data.build, beatingClock);
  const handlers = { [Job.Load]: load, [Job.Scan]: scan, [Job.Search]: search };
  for (let reply: number[] = []; ; ) {
    channel.handOver(Turn.Dispatcher, reply);
    channel.waitWhile(Turn.Dispatcher, Infinity);
    const job = channel.numbers();
    reply = handlers[job[0] as Job](kernel, job.subarray(1));
  }
} catch (error) {
  channel.putParcel(error instanceof Error ? error.message : String(error));
  channel.handOver(Turn.Failed, []);
}
