// The randomised search: operators take turns in short batches, and each gets the share of the work that it earns.
import type { Kernel } from "./kernel.js";
import type { Meter } from "./meter.js";

export interface SearchOperator {
  readonly name: string;
  /** Its work, against that of the operator that gains most for its work. */
  readonly shares: readonly [least: number, most: number];
  run(kernel: Kernel, steps: number): void;
}

export const SEARCH_OPERATORS: readonly SearchOperator[] = [
  { name: "ruin-and-recreate", shares: [0.25, 1], run: (kernel, steps) => kernel.searchGroups(steps) },
  { name: "priced-strings", shares: [0.01, 0.25], run: (kernel, steps) => kernel.searchPricedStrings(steps) },
  { name: "light-strings", shares: [0.01, 1], run: (kernel, steps) => kernel.searchStrings(steps) },
  { name: "tail-exchange", shares: [0.02, 0.06], run: (kernel, steps) => kernel.searchTails(steps) },
  { name: "block-move", shares: [0.01, 0.05], run: (kernel, steps) => kernel.searchBlocks(steps) },
  { name: "hold", shares: [0.003, 0.01], run: (kernel, steps) => kernel.searchHolds(steps) },
  { name: "standby", shares: [0.002, 0.002], run: (kernel, steps) => kernel.searchStandby(steps) },
];

const LIGHT = SEARCH_OPERATORS.findIndex(({ name }) => name === "light-strings");

export interface Round {
  readonly seed: number;
  /** In the kernel's count of nodes written or looked at. */
  readonly work: number;
  /** The mean loss that a step is allowed. */
  readonly temperature: number;
  /** If given, the round only tries to place unassigned pieces, and ends once no more than this worth is unassigned. */
  readonly wantedWorth?: number;
  readonly mostVehicles?: number;
  /** The round leaves these as they are. */
  readonly excludedVehicles?: readonly number[];
  /** These may take on pieces, but no step starts from theirs. */
  readonly settledVehicles?: readonly number[];
}

/** A batch ends by its work. One at the full share takes this much, and one at a small share less. */
const BATCH_WORK = 20_000;
const ALL_STEPS = 2 ** 30;
/** A batch counts this much less with each later one of its operator. */
const FADING = 0.95;
/** A gain from little work may be luck, so each operator is charged this share of the busiest one's work besides. */
const DOUBT = 0.2;

/** What each operator has lately gained for its work. It lasts as long as the loaded problem. */
export class OperatorMix {
  private readonly gains = SEARCH_OPERATORS.map(() => 0);
  private readonly works = SEARCH_OPERATORS.map(() => 0);
  private readonly shares = SEARCH_OPERATORS.map(({ shares }) => shares[1]);
  /** The operator with the earliest turn is next. Its work puts it back, and the more the smaller its share. */
  private readonly turns: number[];

  /** If some are `chosen`, only those get a turn. There must be one. */
  constructor(chosen?: readonly string[]) {
    this.turns = SEARCH_OPERATORS.map(({ name }) => (!chosen || chosen.includes(name) ? 0 : Infinity));
  }

  search(kernel: Kernel, meter: Meter, round: Round): void {
    const { turns, shares } = this;
    beginRound(kernel, round);
    for (let left = round.work; left > 0 && !kernel.isSearchOver(); ) {
      // Where light steps see all that counts, the others would find as much in several times as long.
      const takesTurns = turns[LIGHT] === Infinity || !kernel.lightRoutesSuffice();
      const next = takesTurns ? turns.indexOf(Math.min(...turns)) : LIGHT;
      const { name, run } = SEARCH_OPERATORS[next];
      const allowed = Math.min(round.work / 2, BATCH_WORK) * Math.sqrt(shares[next]);
      // A difference of whole numbers is exact, however much this kernel has done before.
      const before = kernel.workDone();
      kernel.limitBatch(allowed);
      meter.measure(name, () => run(kernel, ALL_STEPS));
      const work = kernel.workDone() - before;
      // One with nothing to do must still give way, and bring the round to its end if all are like it.
      if (takesTurns) turns[next] += Math.max(work, allowed) / shares[next];
      left -= work || allowed / SEARCH_OPERATORS.length;
      const gain = kernel.takeGain();
      if (takesTurns) this.note(next, gain, work);
    }
    kernel.endRound();
  }

  private note(operator: number, gain: number, work: number): void {
    const { gains, works, shares } = this;
    gains[operator] = FADING * gains[operator] + gain;
    works[operator] = FADING * works[operator] + work;
    const doubt = DOUBT * Math.max(...works);
    const rateOf = (index: number): number => gains[index] / (works[index] + doubt);
    const best = Math.max(...SEARCH_OPERATORS.map(({ shares: [, most] }, index) => (most === 1 ? rateOf(index) : 0)));
    if (!(best > 0)) return;
    SEARCH_OPERATORS.forEach(({ shares: [least, most] }, index) => {
      const ratio = rateOf(index) / best;
      shares[index] = Math.max(least, Math.min(most, ratio * ratio));
    });
  }
}

function beginRound(kernel: Kernel, round: Round): void {
  const { seed, temperature, wantedWorth, mostVehicles = kernel.routeCount(), excludedVehicles = [] } = round;
  kernel.setSeed(seed);
  kernel.setTemperature(temperature);
  kernel.setGoal(wantedWorth !== undefined, mostVehicles);
  kernel.setWantedWorth(wantedWorth ?? 0);
  kernel.resetScope();
  for (const vehicle of excludedVehicles) kernel.excludeVehicle(vehicle);
  for (const vehicle of round.settledVehicles ?? []) kernel.settleVehicle(vehicle);
  kernel.beginRound();
}
