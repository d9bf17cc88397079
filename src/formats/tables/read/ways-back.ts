// What the tables say of a route's other direction.
import { NO_ROUTE } from "../../../model/instance.js";
import type { RouteTable } from "../../../model/route-table.js";
import type { RouteParts } from "./route-parts.js";

export class WaysBack {
  /** Before any estimate is added. */
  private readonly givenSeconds: Int32Array;
  /** No pair has a row for each direction, so a row stands for both. */
  readonly areImplied: boolean;

  constructor(
    private readonly routes: RouteTable,
    private readonly parts: readonly RouteParts[],
    private readonly factoryCount: number,
  ) {
    this.givenSeconds = routes.seconds.slice();
    this.areImplied = !parts.some(({ table }) => table?.sheet.header.matrix) && !this.hasPairInBothDirections();
  }

  /** The metres and seconds from `to` to `from`, as far as they are given. */
  of(from: number, to: number): (number | undefined)[] {
    const cell = to * this.factoryCount + from;
    if (this.givenSeconds[cell] !== NO_ROUTE) return [this.routes.metres[cell], this.givenSeconds[cell]];
    return this.parts.some((parts) => parts.isOverLimit(to, from))
      ? []
      : this.parts.map((parts) => parts.valueOf(to, from));
  }

  private hasPairInBothDirections(): boolean {
    const hasRow = (from: number, to: number): boolean =>
      this.givenSeconds[from * this.factoryCount + to] !== NO_ROUTE ||
      this.parts.some((parts) => parts.hasCell(from, to));
    for (let from = 0; from < this.factoryCount; from++) {
      for (let to = 0; to < from; to++) if (hasRow(from, to) && hasRow(to, from)) return true;
    }
    return false;
  }
}
