// The randomised search of `anticipate`: a fixed mix of operators, in batches short enough to interleave them.
import type { Kernel } from "./kernel.js";
import type { Meter } from "./meter.js";

export interface SearchOperator {
  readonly name: string;
  readonly stepsPerBatch: number;
  run(kernel: Kernel, steps: number, capacityQuarters: number): void;
}

export const SEARCH_OPERATORS: readonly SearchOperator[] = [
  {
    name: "ruin-and-recreate",
    stepsPerBatch: 32,
    run: (kernel, steps, most) => kernel.searchRuinAndRecreate(steps, most),
  },
  { name: "tail-exchange", stepsPerBatch: 16, run: (kernel, steps) => kernel.searchTails(steps) },
  { name: "block-move", stepsPerBatch: 16, run: (kernel, steps) => kernel.searchBlocks(steps) },
  { name: "hold", stepsPerBatch: 8, run: (kernel, steps) => kernel.searchHolds(steps) },
  { name: "standby", stepsPerBatch: 4, run: (kernel, steps) => kernel.searchStandby(steps) },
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
  kernel.setSeed(seed);
  kernel.setTemperature(temperature);
  // A difference of whole numbers is exact, however much this kernel has done before.
  const start = kernel.workDone();
  // With no open piece and no risky origin, a batch does no work at all.
  for (let done = -1; done < kernel.workDone() && kernel.workDone() - start < work && !kernel.isTimeUp(); ) {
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
