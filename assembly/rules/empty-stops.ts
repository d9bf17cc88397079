// Whether a stop that handles nothing takes a port. Only a timed problem can be told that it does not.
import { factoryDocking } from "../store/timed-problem";

export let emptyStopsDock: bool = true;

export function dockEmptyStops(doDock: bool): void {
  emptyStopsDock = doDock;
}

export function emptyStopSeconds(factory: i32): i32 {
  return emptyStopsDock ? factoryDocking[factory] : 0;
}
