// What a planner expects of the orders to come, as the cost terms that stand for them read it.

export interface Outlook extends PortPressure {
  /** As in the `Demand` of `anticipate`. */
  readonly demand: Readonly<Record<"evidence" | "leadSeconds" | "secondsLeft", number>>;
  readonly origins: readonly Origin[];
  /** The rest are from 0 to 1. This is `fleetLoadOf`, up to 1. */
  readonly fleetLoad: number;
  /** How much a guess about the fleet counts. */
  readonly trust: number;
  /** That an order to come will be late for want of a vehicle, which is what insurance is for. */
  readonly risk: number;
  /** The part of that which shorter routes would lower; and how short of vehicles the fleet is. */
  readonly strain: number;
  readonly shortage: number;
  /** What a late second that is only feared costs, as a share of a real one. A haulier makes it less than 1. */
  readonly fearedShare?: number;
}

export interface PortPressure {
  /** By factory: how scarce its port time is, 0 on a quiet day. */
  readonly portScarcity: ReadonlyMap<number, number>;
  /** By how much the share of port time in use passes the threshold, where it does so most; and a full load's stop there. */
  readonly pressure: number;
  readonly pressedStopSeconds: number;
}

export interface Origin {
  readonly factory: number;
  /** By step of waiting for a vehicle: the rate of the orders from here that start to be late with it. */
  readonly turningLate: Float64Array;
  /** How long a vehicle takes to come from where deliveries leave it, in such steps. */
  readonly approachSteps: number;
}

/** Waiting is counted in this many steps, up to one lead time. */
export const WAITING_STEPS = 32;
/** How quickly a wait beyond the mean approach becomes unlikely. */
const LONG_WAIT_POWER = 6;

/** That an order from there waits so many steps, in a fleet with vehicles to spare. */
export function chanceOfWaiting({ approachSteps }: Origin, steps: number): number {
  return steps <= approachSteps ? 1 : (approachSteps / steps) ** LONG_WAIT_POWER;
}
