// Travel between places. Whatever times a leg asks here, so that a leg may come to depend on when it is driven.
import { HostTable, Ints, newInts, newUnfilledTable, showToHost } from "../target/arrays";
import { factoryCount, placeCount } from "./problem";

/** A row for each place and a column for each factory. */
let legSeconds: Ints = newInts(0);
let legMetres: Ints = newInts(0);

export function allocateTravel(): void {
  legSeconds = newUnfilledTable(placeCount, factoryCount);
  legMetres = newUnfilledTable(placeCount, factoryCount);
}

/** The legs grow with the square of the network, so the host copies them in whole. */
export function legSecondsTable(): HostTable {
  return showToHost(legSeconds);
}

export function legMetresTable(): HostTable {
  return showToHost(legMetres);
}

export function metresBetween(from: i32, to: i32): i32 {
  return legMetres[from * factoryCount + to];
}

/** At the best of times, for bounds. */
export function leastSecondsBetween(from: i32, to: i32): i32 {
  return legSeconds[from * factoryCount + to];
}

export function arrivalAt(from: i32, to: i32, setsOutAt: i32): i32 {
  return setsOutAt + leastSecondsBetween(from, to);
}

/** The inverse of `arrivalAt`: the latest time to set out. */
export function departureFor(from: i32, to: i32, arrivesAt: i32): i32 {
  return arrivesAt - leastSecondsBetween(from, to);
}
