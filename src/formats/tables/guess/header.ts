import type { ListName } from "../../../model/check-instance.js";
import {
  COLUMNS,
  type Column,
  columnKeyed,
  countsPallets,
  isForPeople,
  isProvided,
  missingColumns,
  showsDecimalMark,
} from "../columns.js";
import type { Mapping } from "../read/mapping.js";
import { isNumber } from "../read/numbers.js";
import { type Heading, type HeadingContext, headingsOf } from "./headings.js";
import { type Name, nameOf } from "./names.js";

export interface Header {
  readonly kind: ListName;
  readonly line: number;
  readonly headings: readonly Heading[];
  readonly missing: readonly Column[];
  /** How many of the columns that it needs have their proper names. Absent if too few to tell the table by. */
  readonly properNames?: "all" | "most";
  /** Of a square matrix of routes. */
  readonly matrix?: MatrixLayout;
}

export interface MatrixLayout {
  /** The column of the rows' labels. */
  readonly labelPlace: number;
  /** The lines above it, which may say whether it holds distances or times. */
  readonly titles: readonly string[];
}

/** How far down a sheet its header may stand. */
export const MOST_TITLE_LINES = 100;

const KINDS = Object.keys(COLUMNS) as ListName[];
/** The tables that a run writes have usual names, but are no input. */
const RESULT_KEYS = ["tardinessseconds", "queuingseconds", "expectuntil", "shareofcost"];

/** The header that a row is, or nearly is. */
export function headerOf(cells: readonly unknown[], line: number, mappings: readonly Mapping[]): Header | undefined {
  const areNumbers = cells.map((cell) => isNumber(String(cell)));
  if (areNumbers.filter((is) => !is).length < 2) return undefined;
  const names = cells.map(nameOf);
  const isResult = names.some(({ key }) => RESULT_KEYS.includes(key));
  let best: Header | undefined;
  // No other reading beats a wholly proper one, and trying every usual name takes a tiny day longer than all else.
  const properKinds = KINDS.filter((kind) => properNamesIn(names, kind) === "all");
  for (const kind of properKinds.length > 0 ? properKinds : KINDS) {
    const properNames = properNamesIn(names, kind);
    // A record may well name a "Plant" and its "Docks", but has a number too.
    if (!properNames && (isResult || areNumbers.includes(true))) continue;
    const headings = fullestHeadings(names, { kind, mappings, isProper: properNames === "all" });
    const header = { kind, line, headings, missing: missingColumns(kind, columnsIn(headings)), properNames };
    if (!properNames && !isTelling(header)) continue;
    // Orders may well have further columns for a vehicle and its capacity.
    if (!best || likeness(header) > likeness(best)) best = header;
  }
  return best;
}

/** For a sheet that has no other header: a list of sites needs no more than their ids. */
export function faintHeaderOf(cells: readonly unknown[], line: number): Header | undefined {
  const kind = "factories";
  if (cells.length < 2 || cells.some((cell) => isNumber(String(cell)))) return undefined;
  const headings = headingsOf(cells.map(nameOf), { kind, mappings: [], isProper: false });
  const found = columnsIn(headings);
  return found.has("factory_id") ? { kind, line, headings, missing: missingColumns(kind, found) } : undefined;
}

/** For a sheet that its user says is of this kind, however little it looks it. */
export function headerAs(
  kind: ListName,
  cells: readonly unknown[],
  line: number,
  mappings: readonly Mapping[],
): Header {
  const names = cells.map(nameOf);
  const properNames = properNamesIn(names, kind);
  const headings = fullestHeadings(names, { kind, mappings, isProper: properNames === "all" });
  return { kind, line, headings, missing: missingColumns(kind, columnsIn(headings)), properNames };
}

/** Beside "From", a "Pickup" may be the time that the table would lack. Its cells decide once the table is opened. */
function fullestHeadings(names: readonly Name[], context: HeadingContext): Heading[] {
  const headings = headingsOf(names, context);
  const found = columnsIn(headings);
  const lack = missingColumns(context.kind, found).length;
  if (lack === 0 || found.size < 2) return headings;
  const others = headingsOf(names, { ...context, fits: (_, column) => !found.has(column) });
  const isSpare = ({ column }: Heading): boolean =>
    !column || headings.filter((each) => each.column === column).length > 1;
  const fuller = headings.map((heading, place) => (isSpare(heading) && others[place].column ? others[place] : heading));
  return missingColumns(context.kind, columnsIn(fuller)).length < lack ? fuller : headings;
}

function properNamesIn(names: readonly Name[], kind: ListName): Header["properNames"] {
  const { required } = COLUMNS[kind];
  const found = new Set<string>(
    names.flatMap(({ key }) => columnKeyed(kind, key) ?? []).filter((column) => !isForPeople(column)),
  );
  const missing = required.filter((column) => !isProvided(kind, column, found));
  if (missing.length === 0) return "all";
  // "time" and "distance" head many a table that is none of ours.
  const isOurs = found.size >= 2 && [...found].some((column) => column.includes("_"));
  return isOurs && missing.length <= required.length / 2 ? "most" : undefined;
}

export function columnsIn(headings: readonly Heading[]): Set<Column> {
  return new Set(headings.flatMap(({ column }) => column ?? []));
}

export function unreadHeadings({ headings }: Header): Heading[] {
  const isDate = (place: number): boolean => headings.some(({ column, datePlace }) => column && datePlace === place);
  return headings.filter(
    ({ column, weekday, hasPurpose, text }, place) =>
      !column && !weekday && !hasPurpose && text !== "" && !isDate(place),
  );
}

function sureColumns({ headings }: Header): Set<Column> {
  return columnsIn(headings.filter(({ claim }) => claim !== "vague"));
}

function isTelling(header: Header): boolean {
  const { kind, missing } = header;
  if (missing.length === 0) return sureColumns(header).size > 0 || kind === "vehicles";
  const isMapped = header.headings.some(({ claim }) => claim === "mapped");
  const needed = missingColumns(kind, new Set()).length;
  return missing.length <= needed / 2 && sureColumns(header).size >= (isMapped ? 1 : 2);
}

function likeness(header: Header): number {
  const { headings, missing, properNames } = header;
  if (properNames === "all") return 1000 + columnsIn(headings.filter(({ claim }) => claim === "proper")).size;
  const found = columnsIn(headings).size;
  // A tie goes to the fuller reading: orders with a customer and a window look like sites with opening hours.
  return (found + sureColumns(header).size) / 2 - missing.length + found / 100;
}

/** Of two tables of one kind, that with the lower standing is the one meant. */
export function standingOf(header: Header): number {
  const { kind, headings, missing, properNames, matrix } = header;
  if (missing.length > 0) return 4 + missing.length;
  const isSure = properNames === "all" || headings.some(({ claim }) => claim === "mapped");
  const standing = isSure ? 0 : matrix || missingColumns(kind, sureColumns(header)).length === 0 ? 1 : 2;
  // A list of articles has ids and volumes too, so a table that does without pallets comes after all that have them.
  const lacksPallets = COLUMNS[kind].required.some(countsPallets) && ![...columnsIn(headings)].some(countsPallets);
  return lacksPallets ? 3 + standing / 3 : standing;
}

/** Those of a row's cells that stand under a column of numbers. */
export function numberCells<Value>({ headings }: Header, cells: readonly Value[]): Value[] {
  return cells.filter((_, place) => showsDecimalMark(headings[place]?.column));
}

/** Of two rows of one sheet. */
export function betterHeader<Found extends Header>(first: Found | undefined, second?: Found): Found | undefined {
  const rank = (header: Header): number => (header.properNames === "all" ? -1 : standingOf(header));
  return second && (!first || rank(second) < rank(first)) ? second : first;
}
