import type { Traffic } from "../../../model/instance.js";
import type { DrivingLaw } from "../../../model/legal-hours.js";
import type { Rules } from "../../../model/rules.js";
import type { Loading } from "../../../model/vehicle.js";
import { quotedText, someOf } from "../../../text/shown.js";
import type { Column } from "../columns.js";
import type { Header } from "../guess/header.js";
import type { Constant } from "./mapping.js";
import type { DecimalMark } from "./numbers.js";

export const DATE_ORDERS = ["dmy", "mdy"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface ReadOptions {
  /** Told of what was read with a doubt or a change. Nothing is printed. */
  readonly onWarning?: (message: string) => void;
  /** Told what was taken for what, in a line for each table that has other names than ours. Default: `onWarning`. */
  readonly onNote?: (message: string) => void;
  /** The handling times that `load_time` and `unload_time` are compared with, and the notice. Default: the competition's. */
  readonly rules?: Rules;
  /** Whether 01/02/2024 has the day or the month first, where the orders do not show it. */
  readonly dateOrder?: DateOrder;
  /** Where hours, shifts and the orders' times without an offset are local, such as "Europe/Berlin". */
  readonly timeZone?: string;
  /** The code page of files that are not Unicode, such as "gbk" or "windows-1250". Default: a guess, with a warning. */
  readonly encoding?: string;
  /** Which of the user's columns is which of ours, as in `{ order_id: "Beleg", "time (min)": "Dauer" }`. "" is none.
   * A colon after our name, as in `{ "port_num:": "1" }`, gives the value for every row that has none. */
  readonly map?: Readonly<Record<string, string | readonly string[]>>;
  /** For numbers such as 1,250, where their table does not show it. */
  readonly decimalMark?: DecimalMark;
  /** Adds up the rows that have one order's id. */
  readonly mergeLines?: boolean;
  /** For the vehicles whose row gives none. Default: "lifo". */
  readonly loading?: Loading;
  /** Fills the empty cells of the vehicles' breaks, daily driving and rests. */
  readonly drivingRules?: DrivingLaw;
  /** Parts of each day, in seconds after midnight, in which travel takes `factor` times as long. */
  readonly traffic?: readonly Traffic[];
  /** Nothing is planned before this time, which is written as the orders' times are. */
  readonly start?: string;
  /** A delivery date without a time is the earliest day too. */
  readonly onTheDay?: boolean;
  /** In km/h. Missing times are estimated from distances, and missing distances from coordinates. */
  readonly speed?: number;
  /** Which rows of the orders are read, as in `["Status=Released,Picked", "Plant!=P2", "vehicles:Depot=P1"]`. */
  readonly where?: readonly string[];
  /** The lowest priority is the most urgent. */
  readonly reversePriority?: boolean;
  /** A vehicle whose row gives no end returns to its start. */
  readonly returnHome?: boolean;
}

export function noteTo({ onWarning, onNote = onWarning }: ReadOptions, message: string): void {
  onNote?.(message);
}

/** Only a workbook has numbers: they need no guess at a decimal mark. */
export type Cell = string | number;

export interface SheetRow {
  readonly cells: readonly Cell[];
  readonly line: number;
  /** Of a row that stands for one cell of a matrix: that cell's place in its line. */
  readonly place?: number;
  /** A quoted value holds a line end. */
  readonly spansLines?: boolean;
  /** The file ends in this row, without a line end. */
  readonly isOpenEnded?: boolean;
  /** Why this row and all after it cannot be read. */
  readonly fault?: string;
}

/** A text file or a worksheet that has the header of one of our tables. */
export interface Sheet {
  readonly name: string;
  /** The name of the worksheet, if it is one, and that of the file. */
  readonly ownNames: readonly string[];
  readonly header: Header;
  /** Absent for a worksheet. */
  readonly delimiter?: string;
  /** Its workbook numbers the days from 1904, and not from 1900. */
  readonly countsFrom1904?: boolean;
  /** The rows that a worksheet does not show. */
  readonly hiddenLines?: ReadonlySet<number>;
  /** What stands for an empty cell, or for a column that is not there. */
  readonly constants?: ReadonlyMap<Column, Constant>;
  /** The rows below the header. May be called again. */
  rows(): Iterable<SheetRow>;
}

export function isBlank(cell: Cell): boolean {
  return typeof cell === "string" && cell.trim() === "";
}

/** Without padding, invisible marks, or the ="…" with which exports keep leading zeros. */
export function tidyText(cell: Cell): string {
  const text = String(cell);
  if (/^[\w.:-]*$/.test(text)) return text;
  return text
    .replace(/[\0\u200b\u200e\u200f\ufeff]/g, "")
    .trim()
    .replace(/^="(.*)"$/, "$1")
    .normalize("NFC");
}

export function quoted(cell: Cell): string {
  return quotedText(String(cell).trim());
}

/** As databases and spreadsheets write it. */
const NO_VALUE = /^(|-|#?n\/?a|nan|null|none)$/i;

export function meansNoValue(text: string): boolean {
  return NO_VALUE.test(text);
}

/** As spreadsheets show a formula that failed, in several languages, and as the reader of workbooks marks a cell. */
const FAILURE = /^(#(N\/[ADB]|NV|[¡¿]?\p{Lu}[\p{Lu}/0_]+[!?]|GETTING_DATA|MERGED|NOT CALCULATED|##+)|Err:\d{3})$/u;

export function isFailure(text: string): boolean {
  return FAILURE.test(text);
}

const MOST_NAMES_LISTED = 30;

export function listed(names: readonly Cell[]): string {
  return someOf(names.map(quoted), MOST_NAMES_LISTED);
}

/** Told of the first rows of a file or worksheet that holds none of our tables, and how to read it under a header. */
export type OnOtherSheet = (name: string, rows: readonly (readonly Cell[])[], under: (header: Header) => Sheet) => void;
