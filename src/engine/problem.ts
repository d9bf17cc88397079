// One epoch as the kernel sees it. Times are seconds from that epoch, and factories are numbered densely.

export const NONE = -1;

export interface ProblemVehicle {
  /** The locked destination, or else where it stands. */
  readonly factory: number;
  /** Its arrival at the locked destination, or else the earliest it can leave. */
  readonly readyAt: number;
  /** The driving time left to the locked destination, or NONE. */
  readonly lockedLegSeconds: number;
  readonly roomQuarters: number;
  readonly tieRank: number;
}

export interface ProblemPiece {
  readonly pickup: number;
  readonly delivery: number;
  readonly quarters: number;
  readonly handlingSeconds: number;
  readonly dueAt: number;
  /** The next piece of the same order, and from the last the first: itself when the order is whole. */
  readonly sibling: number;
}

export interface Weights {
  readonly metre: number;
  readonly lateSecond: number;
  readonly queueSecond: number;
  readonly idleVehicle: number;
}

export interface DockPrices {
  /** By factory. */
  readonly portSecond: readonly number[];
  /** The port price rises from 0 now to its full value, and fades to 0 at `endsAt`. */
  readonly riseSeconds: number;
  readonly fadeSeconds: number;
  readonly endsAt: number;
}

export interface Standby {
  /** The times at which vehicles should be within reach. */
  readonly horizons: readonly number[];
  readonly stepSeconds: number;
  /** The chance that a vehicle planned to be free is taken by other work first. */
  readonly takenChance: number;
  /** `stepCosts[n]` is what it costs that orders wait n + 1 steps for a vehicle and not n. The lists are equally long. */
  readonly origins: readonly { readonly factory: number; readonly stepCosts: readonly number[] }[];
}

/** The cost terms beyond the paper's, and what their search needs. */
export interface Anticipation {
  readonly busySecond: number;
  readonly allowsHolds: boolean;
  readonly softSecond: number;
  readonly softSeconds: number;
  readonly dockPrices: DockPrices;
  readonly standby?: Standby;
  /** By factory, the same number of vehicles. */
  readonly nearbyVehicles: readonly (readonly number[])[];
  /** Whether an accepted move changes only the part of the record that it disturbs. */
  readonly patchesRecord: boolean;
}

export interface Problem {
  readonly dockingSeconds: number;
  readonly epochSeconds: number;
  /** For each factory where a stop can be made. Later places are only where some vehicle stands. */
  readonly portCounts: readonly number[];
  /** A row for each place and a column for each factory. */
  readonly legSeconds: Int32Array;
  readonly legMetres: Int32Array;
  readonly occupiedPorts: readonly (readonly [factory: number, until: number])[];
  readonly vehicles: readonly ProblemVehicle[];
  readonly pieces: readonly ProblemPiece[];
  readonly weights: Weights;
  /** Weights and costs are in units this many to a point of score. */
  readonly unitsPerPoint: number;
  readonly anticipation?: Anticipation;
}

export interface Route {
  readonly nodes: readonly number[];
  /** 0 unless the vehicle is held back. */
  readonly heldUntil: number;
  /** The factory that an empty route moves to, or NONE. */
  readonly standby: number;
}

export const pickupOf = (piece: number): number => 2 * piece;
export const deliveryOf = (piece: number): number => 2 * piece + 1;
export const pieceOf = (node: number): number => node >> 1;
export const isPickup = (node: number): boolean => node % 2 === 0;

export function plainRoute(nodes: readonly number[]): Route {
  return { nodes, heldUntil: 0, standby: NONE };
}
