import { type FactoryIndex, looseForm, UNKNOWN_FACTORY } from "../../../model/factory-index.js";
import type { Factory } from "../../../model/instance.js";
import { isNumber } from "./numbers.js";
import { quoted, type SheetRow } from "./sheet.js";
import type { Table } from "./table.js";

/** The factories above the columns of an unfolded matrix. */
export class MatrixLabels {
  private readonly ends: number[] = [];

  constructor(
    private readonly table: Table,
    private readonly factories: readonly Factory[],
    private readonly index: FactoryIndex,
  ) {}

  /** A column of remarks, or one before the rows' labels, need not be a factory's. */
  endOf({ cells: [, label, value], place = 0 }: SheetRow): number {
    this.ends[place] ??= this.find(String(label));
    const { line, matrix } = this.table.sheet.header;
    if (this.ends[place] === UNKNOWN_FACTORY && place > (matrix?.labelPlace ?? 0) && isNumber(String(value))) {
      const expected = this.index.expectedFor(String(label));
      this.table.report(line, undefined, `a column's label is ${quoted(label)}; ${expected}`);
    }
    return this.ends[place];
  }

  /** Programs restyle a header, as R makes "Paint.shop" of "Paint shop". */
  private find(label: string): number {
    const exact = this.index.indexOf(label);
    if (exact !== UNKNOWN_FACTORY) return exact;
    const form = looseForm(label);
    const alike = this.factories.filter(({ id }) => looseForm(id) === form);
    return alike.length === 1 ? this.index.indexOf(alike[0].id) : UNKNOWN_FACTORY;
  }
}
