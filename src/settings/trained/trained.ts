// What `dockroute train` learns from a network's past days.

/** Past orders that are alike in lane, the hour from which they can be loaded, size and lead time. Sizes and times are their means. */
export type DemandCell = readonly [
  pickup: number,
  delivery: number,
  hour: number,
  orders: number,
  leadSeconds: number,
  quarters: number,
  handlingSeconds: number,
];

export interface LearnedDemand {
  /** The ids that the cells' factories are indexes of. */
  readonly factories: readonly string[];
  /** How many days the cells' orders came in. */
  readonly days: number;
  readonly cells: readonly DemandCell[];
}

export type SampledRoute = readonly [from: number, to: number, metres: number, seconds: number];

/** Enough of a network to know it again. */
export interface NetworkSample {
  readonly factories: readonly string[];
  /** Between the busiest factories, as unrelated networks may use the same ids. */
  readonly routes: readonly SampledRoute[];
}

/** The share by which the score fell, as a geometric mean over paired runs. Negative if it rose. */
export interface Gain {
  readonly gain: number;
  readonly standardError: number;
}

export interface Verdict extends Gain {
  readonly isKept: boolean;
}

/** What the training gained on days that it held out. */
export interface TrainingTest {
  readonly days: readonly string[];
  /** Of each policy that was compared. */
  readonly plays: number;
  readonly effort: number;
  readonly seed: number;
  readonly demand: Verdict;
  /** On top of the demand, if that was kept. Absent if none were fitted. */
  readonly weights?: Verdict;
  /** Of all that was kept. */
  readonly total: Gain;
}

export interface TrainingDay {
  readonly name: string;
  /** The start of the instance's. */
  readonly fingerprint: string;
}

export const TRAINED_FORMAT = "dockroute-trained";
export const TRAINED_VERSION = 1;

/** The content of a trained file. */
export interface Trained {
  readonly format: string;
  readonly version: number;
  readonly days: readonly TrainingDay[];
  readonly rules: Readonly<Record<string, number>>;
  /** Parameters, which stand in for their defaults. */
  readonly weights: Readonly<Record<string, number>>;
  /** Absent if there were too few days. */
  readonly test?: TrainingTest;
  readonly network: NetworkSample;
  /** Absent if it did harm. No cells would say something else: that no orders come. */
  readonly demand?: LearnedDemand;
}
