// What was taken for what, as data.
import type { ListName } from "../../../model/check-instance.js";
import type { OwnHeadings } from "../../../model/instance.js";
import { type Column, UNITS } from "../columns.js";
import { unreadHeadings } from "../guess/header.js";
import { readCountPlace } from "./fleet-counts.js";
import type { Sheet } from "./sheet.js";
import { SCALES } from "./units.js";

export interface TableFound {
  /** The file, and the sheet of a workbook. */
  readonly name: string;
  /** What it looks like. Absent if it is like none of our tables. */
  readonly kind?: ListName;
  /** Whether it is the instance's table of that kind. */
  readonly isTaken: boolean;
  /** A square matrix of routes has no headings to choose from. */
  readonly isMatrix: boolean;
  readonly columns: readonly ColumnFound[];
  /** All of them, in the table's order. */
  readonly headings: readonly string[];
  /** The headings that are not read. The option `map` can give any heading to a column. */
  readonly otherHeadings: readonly string[];
  /** The columns that it needs and lacks. */
  readonly missing: readonly Column[];
}

export interface ColumnFound {
  readonly column: Column;
  readonly heading: string;
  /** Of a time whose date stands in a column of its own. */
  readonly dateHeading?: string;
  /** What its numbers are taken to count. */
  readonly unit?: string;
  /** Neither our own name nor one from `map`. */
  readonly isGuess: boolean;
}

export function tableFound({ name, header }: Sheet, isTaken: boolean): TableFound {
  const { kind, headings, missing, matrix } = header;
  const columns = headings.flatMap(({ text, column, claim, scale, datePlace, weekday }): ColumnFound[] => {
    if (weekday) return [{ column: kind === "vehicles" ? "shifts" : "hours", heading: text, isGuess: true }];
    if (!column) return [];
    const ours = UNITS[column];
    const unit = (scale ?? (ours && SCALES[ours][0]))?.name;
    const date = datePlace !== undefined && { dateHeading: headings[datePlace].text };
    const isGuess = claim === "usual" || claim === "vague";
    return [{ column, heading: text, ...date, ...(unit && { unit }), isGuess }];
  });
  const count = headings[readCountPlace(header)];
  const otherHeadings = matrix ? [] : unreadHeadings(header).flatMap((each) => (each === count ? [] : each.text));
  const all = matrix ? [] : headings.flatMap(({ text }) => text || []);
  return { name, kind, isTaken, isMatrix: matrix !== undefined, columns, headings: all, otherHeadings, missing };
}

/** Undefined if all are spelt as ours. */
export function ownHeadings(sheets: readonly Sheet[]): OwnHeadings | undefined {
  const lists = sheets.flatMap(({ header: { kind, headings } }) => {
    const own = headings.flatMap(({ column, claim, text }) => (column && claim !== "proper" ? [[column, text]] : []));
    return own.length > 0 ? [[kind, Object.fromEntries(own)]] : [];
  });
  return lists.length > 0 ? Object.fromEntries(lists) : undefined;
}

export function otherTableFound(name: string, otherHeadings: readonly string[]): TableFound {
  return { name, isTaken: false, isMatrix: false, columns: [], headings: otherHeadings, otherHeadings, missing: [] };
}
