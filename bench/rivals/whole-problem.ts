// A problem in whole numbers, as both rivals count. Times are rounded so that a plan stays feasible in double precision.
import { readBenchmarkFile } from "../../dist/formats/benchmark-files/read.js";
import type { Problem } from "./problem.js";

/** Loads are scaled too, as PyVRP weighs an overload against distance. */
const SCALE = 1000;

export interface WholeNode {
  readonly demand: number;
  readonly earliest: number;
  readonly latest: number;
  readonly service: number;
}

/** A node goes by its place in `nodes`. */
export interface WholeProblem {
  readonly vehicles: number;
  readonly capacity: number;
  readonly nodes: readonly WholeNode[];
  readonly jobs: readonly number[];
  readonly shipments: readonly (readonly [pickup: number, delivery: number])[];
  readonly distances: readonly (readonly number[])[];
  readonly durations: readonly (readonly number[])[];
}

export function wholeProblemOf({ path, kind, fleet, capacity, nodes, leg }: Problem): WholeProblem {
  const matrix = (round: (value: number) => number): number[][] =>
    nodes.map((_, from) => nodes.map((_, to) => round(SCALE * leg(from, to))));
  const placeOf = (number: number): number => nodes.findIndex((node) => node.number === number);
  return {
    // Idle vehicles slow any solver, so where the file sets no limit they get the fleet that we take.
    vehicles: Math.min(fleet, readBenchmarkFile(path)?.instance.vehicles.length ?? fleet),
    capacity: Math.floor(SCALE * capacity),
    nodes: nodes.map(({ demand, earliest, latest, service }) => ({
      demand: Math.ceil(SCALE * demand),
      earliest: Math.ceil(SCALE * earliest),
      latest: Math.floor(SCALE * latest),
      service: Math.ceil(SCALE * service),
    })),
    jobs: kind === "jobs" ? [...nodes.keys()].slice(1) : [],
    shipments: nodes.flatMap(({ delivery }, place) => (delivery > 0 ? [[place, placeOf(delivery)] as const] : [])),
    distances: matrix(Math.round),
    durations: matrix(Math.ceil),
  };
}
