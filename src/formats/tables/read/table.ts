import { countFaults, type InstanceFault } from "../../../model/check-instance.js";
import { FIELDS } from "../../../model/fields.js";
import { LIMITS } from "../../../model/limits.js";
import { COLUMNS, type Column, isForPeople, isNamed, nameIn, showsDecimalMark } from "../columns.js";
import { strayQuoteFault } from "../guess/stray-quote.js";
import { type DecimalMark, markShownBy, tidyNumber, withoutCurrency } from "./numbers.js";
import { lineName, type Problems, problemsFound } from "./problems.js";
import { isBlank, quoted, type ReadOptions, type Sheet, type SheetRow } from "./sheet.js";
import type { Scale } from "./units.js";

/** Enough to see a table's habit, without reading millions of routes twice. */
const MOST_MARKS_SAMPLED = 1000;

/** The place of a column that has only a constant. */
export const NOWHERE = -1;

export const MAY_BE_CUT = "the file ends there without a line end, so check that it is not cut short";

/** A sheet while it is read: its shape is checked, and problems and warnings get their place. */
export class Table {
  /** Where each column stands in a row. */
  readonly places = new Map<Column, number>();
  /** The units that the columns' names state. */
  readonly scales = new Map<Column, Scale>();
  /** The columns of amounts or capacities, by the name that their values get. */
  readonly namedColumns = new Map<string, Column>();
  /** The same for what orders collect. */
  readonly collectedColumns = new Map<string, Column>();
  /** The line of each record. Not kept for routes, which are too many. */
  readonly lines: number[] = [];
  /** The day's tables, this one among them. */
  neighbours: readonly Table[] = [];
  private readonly warnedColumns = new Set<Column>();
  /** In a matrix: the place of the cell that is being read. */
  private place: number | undefined;
  private marks: Set<DecimalMark> | undefined;

  constructor(
    readonly sheet: Sheet,
    readonly problems: Problems,
    readonly options: ReadOptions,
  ) {
    for (const [place, { column, scale }] of sheet.header.headings.entries()) {
      if (!column || this.places.has(column)) continue;
      this.places.set(column, place);
      if (scale) this.scales.set(column, scale);
    }
    for (const column of sheet.constants?.keys() ?? []) if (!this.places.has(column)) this.places.set(column, NOWHERE);
    for (const column of this.places.keys()) if (isNamed(column)) this.columnsLike(column).set(nameIn(column), column);
  }

  /** The named columns of the same field. */
  columnsLike(column: Column): Map<string, Column> {
    return column.startsWith("collects_") ? this.collectedColumns : this.namedColumns;
  }

  report(line: number | undefined, column: Column | undefined, text: string): void {
    this.problems.add({ sheet: this.sheet, line, column, place: this.place, text });
  }

  warn(line: number | undefined, column: Column | undefined, text: string, place = this.place): void {
    this.options.onWarning?.(problemsFound([{ sheet: this.sheet, line, column, place, text }])[0].message);
  }

  /** For a doubt that would hold for many of a column's cells. */
  warnOnce(line: number, column: Column, text: string): void {
    if (!this.warnedColumns.has(column)) this.warn(line, column, text);
    this.warnedColumns.add(column);
  }

  /** Places a fault of meaning. */
  reportFault({ list, index, field, entry = "", firstIndex, expected }: InstanceFault, cure = ""): void {
    const fields: Partial<Record<string, { column: Column }>> = list === "routes" ? {} : FIELDS[list];
    const own = field === undefined ? undefined : fields[field]?.column;
    const column = own && (this.columnsLike(own).get(entry) ?? own);
    const first = firstIndex === undefined ? "" : `, but ${lineName(this.sheet, this.lines[firstIndex])} has it too`;
    this.report(index === undefined ? undefined : this.lines[index], column, expected + first + cure);
  }

  /** Whether a row is a record to read. One that is neither that nor empty is reported. */
  accepts(row: SheetRow): boolean {
    this.place = row.place;
    const quoteFault = row.spansLines ? strayQuoteFault(this.sheet, row) : undefined;
    const fault = row.fault ?? quoteFault ?? (row.cells.every(isBlank) ? "" : this.shapeFault(row));
    if (fault) this.report(row.line, undefined, fault);
    if (fault !== undefined) return false;
    if (row.isOpenEnded) this.doubtLastValue(row);
    const { kind } = this.sheet.header;
    if (kind !== "routes" && this.lines.push(row.line) > LIMITS[kind]) {
      for (const { expected } of countFaults(kind, this.lines.length)) this.report(row.line, undefined, expected);
      this.problems.throwIfAny();
    }
    return true;
  }

  /** The decimal mark that the table's other numbers show, if they agree. */
  get decimalMark(): DecimalMark | undefined {
    this.marks ??= this.sampleMarks();
    return this.marks.size === 1 ? [...this.marks][0] : undefined;
  }

  /** A point is a decimal point in a comma-separated file, unless that file shows decimal commas. */
  get trustsPoints(): boolean {
    this.marks ??= this.sampleMarks();
    return this.sheet.delimiter === "," && !this.marks.has(",");
  }

  /** Whether the day's tables of this file's form show that mark, and none the other. */
  neighboursShow(mark: DecimalMark): boolean {
    const alike = this.neighbours.filter(({ sheet }) => sheet.delimiter === this.sheet.delimiter);
    const marks = alike.flatMap((table) => {
      table.marks ??= table.sampleMarks();
      return [...table.marks];
    });
    return marks.length > 0 && marks.every((shown) => shown === mark);
  }

  private sampleMarks(): Set<DecimalMark> {
    const places = [...this.places].flatMap(([column, place]) => (showsDecimalMark(column) ? place : []));
    const marks: DecimalMark[] = [];
    for (const { cells } of this.sheet.rows()) {
      for (const cell of places.map((place) => cells[place])) {
        const mark = typeof cell === "string" && markShownBy(tidyNumber(withoutCurrency(cell.trim())));
        if (mark) marks.push(mark);
      }
      if (marks.length >= MOST_MARKS_SAMPLED) break;
    }
    return new Set(marks);
  }

  /** A row of another width than the header may have its values under the wrong names. */
  private shapeFault({ cells, isOpenEnded }: SheetRow): string | undefined {
    const { delimiter, header } = this.sheet;
    const { headings } = header;
    if (cells.length === headings.length) return undefined;
    const width = headings.findLastIndex(({ text }) => text !== "") + 1;
    const widths = `this row has ${cells.length} ${cells.length === 1 ? "value" : "values"}; expected ${headings.length}`;
    if (cells.length < headings.length) {
      if (isOpenEnded && cells.length < width) return `the file is cut short: ${widths}`;
      const lacking = headings.slice(cells.length).find(({ column }) => column && !isForPeople(column));
      return lacking && `${widths}, but it ends after ${quoted(cells[cells.length - 1])}, before ${lacking.column}`;
    }
    // Had a decimal comma split a value, a column that is never empty would have spilled over.
    const wouldSpill = delimiter !== "," || this.isRequired(headings[width - 1].column);
    if (wouldSpill && cells.slice(width).every(isBlank)) return undefined;
    return `${widths}, as in the header; put quotes around a value that holds ${JSON.stringify(delimiter)}`;
  }

  /** A number that has lost its last digits is still a number. */
  private doubtLastValue({ cells, line }: SheetRow): void {
    const column = this.sheet.header.headings[cells.length - 1]?.column;
    if (!column || !this.isRequired(column) || column.endsWith("_id") || column === "car_num") return;
    this.warn(line, column, MAY_BE_CUT);
  }

  private isRequired(column: Column | undefined): boolean {
    return COLUMNS[this.sheet.header.kind].required.some((required) => required === column);
  }
}
