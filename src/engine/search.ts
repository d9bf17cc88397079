// The randomised search of `anticipate`: a fixed mix of operators, in batches short enough to interleave them.
import type { Kernel } from "./kernel.js";
import type { Meter } from "./meter.js";

export interface SearchOperator {
  readonly name: string;
  readonly stepsPerBatch: number;
  run(kernel: Kernel, steps: number, capacityQuarters: number): void;
}

export const K: Record<string, number> = {
  hope: 0,
  ext: 1,
  vp: 3,
  vd: 1,
  vn: 2,
  groups: 3,
  skip: 8,
  lanes: 30,
  rr: 32,
  tails: 16,
  blocks: 16,
  holds: 8,
  standby: 4,
  ...JSON.parse(process.env.KNOBS ?? "{}"),
};

export const SEARCH_OPERATORS: readonly SearchOperator[] = [
  {
    name: "ruin-and-recreate",
    get stepsPerBatch() {
      return K.rr;
    },
    run: (kernel, steps, most) => kernel.searchRuinAndRecreate(steps, most),
  },
  {
    name: "tail-exchange",
    get stepsPerBatch() {
      return K.tails;
    },
    run: (kernel, steps) => kernel.searchTails(steps),
  },
  {
    name: "block-move",
    get stepsPerBatch() {
      return K.blocks;
    },
    run: (kernel, steps) => kernel.searchBlocks(steps),
  },
  {
    name: "hold",
    get stepsPerBatch() {
      return K.holds;
    },
    run: (kernel, steps) => kernel.searchHolds(steps),
  },
  {
    name: "standby",
    get stepsPerBatch() {
      return K.standby;
    },
    run: (kernel, steps) => kernel.searchStandby(steps),
  },
];

export interface Round {
  readonly seed: number;
  /** In the kernel's count of nodes written or looked at. */
  readonly work: number;
  readonly temperature: number;
  /** Of the largest vehicle. */
  readonly capacityQuarters: number;
}

export function searchRound(kernel: Kernel, meter: Meter, { seed, work, temperature, capacityQuarters }: Round): void {
  kernel.setKnob(K.hope, K.ext, K.vp, K.vd, K.vn, K.groups, K.skip, K.lanes);
  kernel.setSeed(seed);
  kernel.setTemperature(temperature);
  const end = kernel.workDone() + work;
  for (let done = -1; done < kernel.workDone() && kernel.workDone() < end && !kernel.isTimeUp(); ) {
    done = kernel.workDone();
    for (const { name, stepsPerBatch, run } of SEARCH_OPERATORS) {
      meter.measure(name, () => run(kernel, stepsPerBatch, capacityQuarters));
    }
  }
}

/** A well-mixed 32-bit number from two, by the finaliser of MurmurHash3. */
export function mixSeed(seed: number, salt: number): number {
  let mixed = Math.imul(seed, 0x9e3779b1) ^ salt;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}
