// What the tables say of a route's other direction.
import { NO_ROUTE } from "../../../model/instance.js";
import type { RouteTable } from "../../../model/route-table.js";
import type { RouteParts } from "./route-parts.js";

export class WaysBack {
  /** A bit for each route that was there before any estimate was added. */
  private readonly given: Uint8Array;
  /** No pair has a row for each direction, so a row stands for both. */
  readonly areImplied: boolean;

  constructor(
    private readonly routes: RouteTable,
    private readonly parts: readonly RouteParts[],
    private readonly factoryCount: number,
  ) {
    const { seconds } = routes;
    this.given = new Uint8Array((seconds.length >> 3) + 1);
    for (let cell = 0; cell < seconds.length; cell++)
      if (seconds[cell] !== NO_ROUTE) this.given[cell >> 3] |= 1 << (cell & 7);
    this.areImplied = !parts.some(({ table }) => table?.sheet.header.matrix) && !this.hasPairInBothDirections();
  }

  /** The metres and seconds from `to` to `from`, as far as they are given. */
  of(from: number, to: number): (number | undefined)[] {
    const cell = to * this.factoryCount + from;
    if (this.isGiven(cell)) return [this.routes.metres[cell], this.routes.seconds[cell]];
    const [distances, times] = this.parts;
    const isOverLimit = distances.isOverLimit(to, from) || times.isOverLimit(to, from);
    return isOverLimit ? [] : [distances.valueOf(to, from), times.valueOf(to, from)];
  }

  private isGiven(cell: number): boolean {
    return (this.given[cell >> 3] & (1 << (cell & 7))) !== 0;
  }

  private hasPairInBothDirections(): boolean {
    const hasRow = (from: number, to: number): boolean =>
      this.isGiven(from * this.factoryCount + to) || this.parts.some((parts) => parts.hasCell(from, to));
    for (let from = 0; from < this.factoryCount; from++) {
      for (let to = 0; to < from; to++) if (hasRow(from, to) && hasRow(to, from)) return true;
    }
    return false;
  }
}
