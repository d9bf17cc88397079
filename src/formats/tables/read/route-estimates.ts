// Stand-ins for the distances and times that the tables lack.
import { DETOUR_FACTOR, type Position, positionOf, straightMetres } from "../../../model/coordinates.js";
import type { Factory } from "../../../model/instance.js";
import { HOUR_SECONDS } from "../../../model/limits.js";

export class RouteEstimates {
  private readonly positions: readonly (Position | undefined)[];
  private readonly counts = { times: 0, fromCoordinates: 0, fromTimes: 0 };

  constructor(
    private readonly kmh: number,
    factories: readonly Factory[],
  ) {
    this.positions = factories.map(positionOf);
  }

  /** Absent without both factories' coordinates and without a time. */
  metres(from: number, to: number, seconds: number | undefined): number | undefined {
    const [start, end] = [this.positions[from], this.positions[to]];
    if (start && end) return this.metresBetween(start, end);
    if (seconds === undefined) return undefined;
    this.counts.fromTimes++;
    return (seconds / HOUR_SECONDS) * this.kmh * 1000;
  }

  metresBetween(start: Position, end: Position): number {
    this.counts.fromCoordinates++;
    return DETOUR_FACTOR * straightMetres(start, end);
  }

  seconds(metres: number): number {
    this.counts.times++;
    return Math.round((metres * HOUR_SECONDS) / (1000 * this.kmh));
  }

  /** Absent if nothing was estimated. */
  describe(fromWaysBack: number): string | undefined {
    const { times, fromCoordinates, fromTimes } = this.counts;
    const parts = [
      [fromWaysBack, "route", "from the other direction"],
      [fromCoordinates, "distance", `from coordinates, as the straight line times a detour factor of ${DETOUR_FACTOR}`],
      [fromTimes, "distance", `from travel times at ${this.kmh} km/h`],
      [times, "travel time", `from distances at ${this.kmh} km/h`],
    ] as const;
    const texts = parts.flatMap(([count, noun, how]) =>
      count > 0 ? `${count} ${noun}${count > 1 ? "s" : ""} ${how}` : [],
    );
    return texts.length > 0 ? `these routes are estimates: ${texts.join("; ")}` : undefined;
  }
}
