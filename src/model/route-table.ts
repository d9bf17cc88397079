import { InputError } from "./errors.js";
import { type Factory, NO_ROUTE } from "./instance.js";
import { LIMITS } from "./limits.js";

export interface RouteFault {
  readonly field: "metres" | "seconds";
  readonly expected: string;
}

/** Collects a network's matrices route by route. Check the number of factories against `LIMITS` first. */
export class RouteTable {
  readonly seconds: Int32Array;
  readonly metres: Int32Array;
  /** How many travel times were not whole seconds. */
  roundedTimes = 0;

  constructor(private readonly factoryCount: number) {
    this.seconds = new Int32Array(factoryCount * factoryCount).fill(NO_ROUTE);
    for (let factory = 0; factory < factoryCount; factory++) this.seconds[factory * (factoryCount + 1)] = 0;
    this.metres = this.seconds.slice();
  }

  /** Stores a route, rounded to whole units, or says what is wrong with it. A route may be repeated unchanged. */
  add(from: number, to: number, metres: number, seconds: number): RouteFault | undefined {
    const cell = from * this.factoryCount + to;
    const fault = rangeFault(metres, seconds);
    const wholeMetres = fault ? 0 : Math.round(metres);
    const wholeSeconds = fault ? 0 : Math.round(seconds);
    if (this.seconds[cell] === NO_ROUTE) {
      // A wrong route is stored too, so that it is not reported as missing as well.
      this.metres[cell] = wholeMetres;
      this.seconds[cell] = wholeSeconds;
      if (!fault && wholeSeconds !== seconds) this.roundedTimes++;
      return fault;
    }
    if (fault || (this.metres[cell] === wholeMetres && this.seconds[cell] === wholeSeconds)) return fault;
    const earlier = `${this.metres[cell] / 1000} km and ${this.seconds[cell]} s`;
    return {
      field: this.metres[cell] === wholeMetres ? "seconds" : "metres",
      expected:
        from === to
          ? "expected 0 from a site to itself"
          : `expected one route for each pair of sites, but this pair already has ${earlier}`,
    };
  }
}

export function rangeFault(metres: number, seconds: number): RouteFault | undefined {
  if (!(metres >= 0 && metres <= LIMITS.distanceMetres)) {
    return { field: "metres", expected: `expected a distance from 0 to ${LIMITS.distanceMetres / 1000} km` };
  }
  if (!(seconds >= 0 && seconds <= LIMITS.travelSeconds)) {
    return { field: "seconds", expected: `expected a travel time from 0 to ${LIMITS.travelSeconds} s` };
  }
  return undefined;
}

/** `what` writes out every route. */
export function expectFewFactories(what: string, { length }: readonly Factory[]): void {
  if (length > LIMITS.writtenFactories)
    throw new InputError(`${what} can hold the routes of at most ${LIMITS.writtenFactories} factories, not ${length}`);
}
