// The distances or the times of routes that no single row gives whole.
import { LIMITS } from "../../../model/limits.js";
import type { Measure } from "../columns.js";
import type { Problem } from "./problems.js";
import type { SheetRow } from "./sheet.js";
import type { Table } from "./table.js";

/** In metres and seconds. */
export const MOST: Record<Measure, number> = { distance: LIMITS.distanceMetres, time: LIMITS.travelSeconds };

export class RouteParts {
  /** Absent if no table has the measure. */
  readonly table: Table | undefined;
  /** NaN where a cell says that there is no value. */
  private readonly values: Float64Array;
  /** 0 where no cell is about the pair. */
  private readonly lines: Int32Array;
  /** In a matrix: the column of each factory. */
  private readonly places: (number | undefined)[] = [];

  constructor(
    readonly measure: Measure,
    tables: readonly Table[],
    private readonly factoryCount: number,
  ) {
    this.table = tables.find(({ places }) => places.has(measure));
    this.values = new Float64Array(factoryCount ** 2);
    this.lines = new Int32Array(factoryCount ** 2);
  }

  /** False if the pair already has another value. */
  add(from: number, to: number, value: number | undefined, row: SheetRow): boolean {
    const earlier = this.valueOf(from, to);
    if (earlier !== undefined) return value === undefined || value === earlier;
    this.values[from * this.factoryCount + to] = value ?? Number.NaN;
    this.lines[from * this.factoryCount + to] = row.line;
    this.places[to] = row.place;
    return true;
  }

  valueOf(from: number, to: number): number | undefined {
    const cell = from * this.factoryCount + to;
    return this.lines[cell] === 0 || Number.isNaN(this.values[cell]) ? undefined : this.values[cell];
  }

  /** Even one that says that there is no value. */
  hasCell(from: number, to: number): boolean {
    return this.lines[from * this.factoryCount + to] !== 0;
  }

  isOverLimit(from: number, to: number): boolean {
    return (this.valueOf(from, to) ?? 0) > MOST[this.measure];
  }

  /** At the pair's cell, if it has one. */
  problemAt(from: number, to: number, text: string): Problem | undefined {
    const line = this.lines[from * this.factoryCount + to];
    if (!this.table || line === 0) return undefined;
    return { sheet: this.table.sheet, line, column: this.measure, place: this.places[to], text };
  }
}
