// One epoch as the kernel sees it. Times are seconds from that epoch, and factories are numbered densely.
import type { Kernel } from "./kernel.js";

export const NONE = -1;
/** The kernel's own: later than any time in a plan. */
export const NEVER = 2 ** 30;

export interface ProblemVehicle {
  /** The locked destination, or else where it stands. */
  readonly factory: number;
  /** Its arrival at the locked destination, or else the earliest it can leave. */
  readonly readyAt: number;
  /** The driving time left to the locked destination, or NONE. */
  readonly lockedLegSeconds: number;
  /** If it is outside its factory's gate when it is ready, how long it has waited there by then. */
  readonly waitedSeconds?: number;
  /** Its end factory. */
  readonly home?: number;
  readonly roomQuarters: number;
  readonly tieRank: number;
  /** The pieces aboard, in loading order. */
  readonly cargo: readonly number[];
}

/** As in `assembly/data/problem.ts`: the nodes of a piece that a route holds. A job has only one. */
export enum Ends {
  Both,
  DeliveryOnly,
  PickupOnly,
}

export interface ProblemPiece {
  /** Of a job, both are its one factory. */
  readonly pickup: number;
  readonly delivery: number;
  /** Both unless given. */
  readonly ends?: Ends;
  readonly quarters: number;
  /** To load it, and by default to unload it too. */
  readonly handlingSeconds: number;
  readonly unloadingSeconds?: number;
  /** It is not loaded before the first, and is late if its vehicle comes after the second. */
  readonly readyAt?: number;
  readonly pickUpBy?: number;
  /** The same for its delivery. */
  readonly deliverFrom?: number;
  readonly dueAt: number;
  readonly priority?: number;
  /** The next piece of the same order, and from the last the first: itself when the order is whole. */
  readonly sibling: number;
}

type CallOf<Name extends keyof Kernel> = Kernel[Name] extends (...numbers: infer Numbers) => void
  ? readonly [Name, ...Numbers]
  : never;

/** A function of the kernel, by name, and its arguments. As plain data it reaches the kernels of other threads too. */
export type KernelCall = { [Name in keyof Kernel]: CallOf<Name> }[keyof Kernel];

/** What the randomised search needs. */
export interface SearchSetup {
  /** By factory, the same number of vehicles. */
  readonly nearbyVehicles: readonly (readonly number[])[];
  /** Whether an accepted move changes only the part of the record that it disturbs. */
  readonly patchesRecord: boolean;
  /** The most that is inserted in one piece. */
  readonly bundleQuarters: number;
  /** Whether light routes are worth their tables; and whether their moves must be played through the docks. */
  readonly hasLightRoutes?: boolean;
  readonly isQueueless?: boolean;
  /** Calls that say what ranks before cost. */
  readonly goals?: readonly KernelCall[];
  /** The names of those that take part, if not all do. */
  readonly operators?: readonly string[];
}

export interface Facts {
  readonly dockingSeconds: number;
  readonly epochSeconds: number;
  /** For each factory where a stop can be made. Later places are only where some vehicle stands. */
  readonly portCounts: readonly number[];
  /** Of those factories whose docking time is not the usual one. */
  readonly ownDockingSeconds?: readonly (readonly [factory: number, seconds: number])[];
  /** A row for each place and a column for each factory. */
  readonly legSeconds: Int32Array;
  readonly legMetres: Int32Array;
  /** More such tables, which `setOwnLegs` gives to vehicles. */
  readonly otherLegs?: readonly Int32Array[];
  readonly occupiedPorts: readonly (readonly [factory: number, until: number])[];
  readonly vehicles: readonly ProblemVehicle[];
  readonly pieces: readonly ProblemPiece[];
  /** Weights and costs are in units this many to a point of score. */
  readonly unitsPerPoint: number;
  /** If so, ties at a dock fall as in the competition, and the paper's scans can use their bounds. */
  readonly followsCompetition: boolean;
}

export interface Problem extends Facts {
  /** Sets every cost term and rule. */
  readonly setup: readonly KernelCall[];
  /** Room for the stops of stated routes. */
  readonly spareStops?: number;
  /** Absent for the exhaustive scans. */
  readonly search?: SearchSetup;
}

export interface Route {
  readonly nodes: readonly number[];
  /** 0 unless the vehicle is held back. */
  readonly heldUntil: number;
  /** The factory that an empty route moves to, or NONE. */
  readonly standby: number;
  /** If they are stated, the kernel does not choose the route's stops and parking. */
  readonly activities?: readonly Activity[];
}

/** As in `assembly/route/activities.ts`. A call becomes a stop once it has nodes. */
export enum ActivityKind {
  Stop = 1,
  Call,
  Park,
}

export interface Activity {
  readonly kind: ActivityKind;
  readonly place: number;
  /** 0 unless the vehicle parks there. */
  readonly parksUntil: number;
  readonly nodes: readonly number[];
}

export interface PlannedActivity extends Activity {
  /** If the vehicle never queues. */
  readonly leavesAt: number;
}

export const pickupOf = (piece: number): number => 2 * piece;
export const deliveryOf = (piece: number): number => 2 * piece + 1;
export const pieceOf = (node: number): number => node >> 1;
export const isPickup = (node: number): boolean => node % 2 === 0;

/** Those that a route holds, in their order. */
export function nodesOf({ pieces }: Facts, piece: number): number[] {
  const { ends } = pieces[piece];
  if (ends === Ends.DeliveryOnly) return [deliveryOf(piece)];
  return ends === Ends.PickupOnly ? [pickupOf(piece)] : [pickupOf(piece), deliveryOf(piece)];
}

export function plainRoute(nodes: readonly number[]): Route {
  return { nodes, heldUntil: 0, standby: NONE };
}
