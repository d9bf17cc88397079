// What a worker can be asked, and how jobs and replies are laid out as numbers.
import type { KernelBuild } from "../kernel.js";
import { NONE, type Problem, type Route } from "../problem.js";
import type { Move } from "../scan.js";
import type { Round } from "../search.js";
import type { ChannelBuffers } from "./channel.js";

export enum Job {
  /** The milliseconds left, with a `Load`'s problem and routes as the parcel. */
  Load,
  /** The number of a scan and its detail; then the same for the last scan, with the move that was made, if any. */
  Scan,
  /** A round, then the routes to start from. With none, the worker goes on with its own. */
  Search,
}

/** Takes the number of a worker, from 0. */
export type JobOf = (worker: number) => readonly number[];

export interface WorkerData {
  readonly build: KernelBuild;
  readonly spins: boolean;
  readonly channel: ChannelBuffers;
  readonly board: ArrayBufferLike;
}

export interface Load {
  readonly problem: Problem;
  readonly routes: readonly Route[];
  /** On the dispatching thread's clock. */
  readonly deadline: number;
}

export function packMove(move: Move | undefined): number[] {
  return move ? [move.cost, move.task, move.target, move.position, move.secondPosition] : [];
}

export function unpackMove(numbers: Float64Array): Move | undefined {
  const [cost, task, target, position, secondPosition] = numbers;
  return numbers.length > 0 ? { cost, task, target, position, secondPosition } : undefined;
}

export function packRound(round: Round): number[] {
  const { seed, work, temperature, wantedWorth = NONE, mostVehicles = NONE } = round;
  const { excludedVehicles: excluded = [], settledVehicles: settled = [] } = round;
  return [seed, work, temperature, wantedWorth, mostVehicles, excluded.length, settled.length, ...excluded, ...settled];
}

/** Returns the numbers after it too. */
export function unpackRound(numbers: Float64Array): [Round, Float64Array] {
  const [seed, work, temperature, wanted, most, excluded, settled] = numbers;
  const [wantedWorth, mostVehicles] = [wanted, most].map((value) => (value === NONE ? undefined : value));
  const rest = numbers.subarray(7);
  const excludedVehicles = [...rest.subarray(0, excluded)];
  const settledVehicles = [...rest.subarray(excluded, excluded + settled)];
  const round = { seed, work, temperature, wantedWorth, mostVehicles, excludedVehicles, settledVehicles };
  return [round, rest.subarray(excluded + settled)];
}

export function packRoutes(numbers: number[], routes: readonly Route[]): number[] {
  for (const { nodes, heldUntil, standby } of routes) {
    numbers.push(heldUntil, standby, nodes.length);
    for (const node of nodes) numbers.push(node);
  }
  return numbers;
}

export function unpackRoutes(numbers: Float64Array): Route[] {
  const routes: Route[] = [];
  for (let at = 0; at < numbers.length; ) {
    const heldUntil = numbers[at++];
    const standby = numbers[at++];
    const nodes: number[] = [];
    for (let left = numbers[at++]; left > 0; left--) nodes.push(numbers[at++] | 0);
    routes.push({ nodes, heldUntil, standby });
  }
  return routes;
}
