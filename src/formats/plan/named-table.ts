// A table that stands in a file of its own, such as a plan: CSV in any usual form, or a sheet of a workbook.

import { InputError } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import { counted } from "../../text/cells.js";
import { MOST_FAULTS_SHOWN } from "../../text/shown.js";
import { MOST_TITLE_LINES } from "../tables/guess/header.js";
import { keyOf, nameOf, withoutAccents } from "../tables/guess/names.js";
import type { OWN_TABLES } from "../tables/read/column-map.js";
import { csvRows } from "../tables/read/csv-rows.js";
import { isWorkbook } from "../tables/read/find-sheets.js";
import { isBlank, listed, quoted, type ReadOptions, type SheetRow, tidyText } from "../tables/read/sheet.js";
import { firstChunk, type TableFile } from "../tables/read/table-source.js";
import { detectEncoding, markedEncoding, textChunks } from "../tables/read/text-file.js";

export interface TableShape<Column extends string> {
  /** As in `--map plan.stop=Seq`, and in messages. */
  readonly name: (typeof OWN_TABLES)[number];
  /** By our column, the keys of its usual headings. */
  readonly columns: Readonly<Record<Column, RegExp>>;
  readonly required: readonly Column[];
  readonly mostRows: number;
}

/** One row. A cell that cannot be read is reported, so that one pass finds every fault. */
export interface NamedRow<Column extends string> {
  /** Its file and line. */
  readonly source: string;
  readonly countsFrom1904: boolean;
  /** Empty for a missing column. */
  text(column: Column): string;
  report(column: Column, expected: string): undefined;
}

interface Grid {
  readonly name: string;
  readonly unit: "line" | "row";
  readonly countsFrom1904: boolean;
  rows(): Iterable<SheetRow>;
}

interface Found<Column> {
  readonly grid: Grid;
  readonly header: SheetRow;
  readonly places: ReadonlyMap<Column, number>;
}

const DELIMITERS = [",", ";", "\t", "|"];

/** `ownNames` are the headings that the user's other tables have for our columns. Throws `InputError` with up to twenty faults. */
export async function readNamedTable<Column extends string, Entry>(
  file: TableFile,
  shape: TableShape<Column>,
  options: ReadOptions & { readonly ownNames: Partial<Record<Column, string>> },
  entryOf: (row: NamedRow<Column>) => Entry | undefined,
): Promise<Entry[]> {
  const { grid, header, places } = findTable(file, await gridsOf(file, options), shape, options);
  const faults: string[] = [];
  const entries: Entry[] = [];
  for (const { cells, line, fault } of grid.rows()) {
    if (line <= header.line || (!fault && cells.every(isBlank))) continue;
    const source = `${grid.name}, ${grid.unit} ${line}`;
    const text = (column: Column): string => tidyText(cells[places.get(column) ?? -1] ?? "");
    const report = (column: Column, expected: string): undefined => {
      const value = text(column) === "" ? "empty" : quoted(text(column));
      faults.push(`${source}: ${quoted(header.cells[places.get(column) ?? -1] ?? column)} is ${value}; ${expected}`);
    };
    if (fault) faults.push(`${source}: ${fault}`);
    else if (!cells.slice(header.cells.length).every(isBlank))
      faults.push(`${source}: this row has ${cells.length} values; expected ${header.cells.length}, as in the header`);
    else if (
      grid.unit === "line" &&
      cells.length <= Math.max(...shape.required.map((column) => places.get(column) ?? 0))
    )
      faults.push(
        `${source}: this row has ${counted(cells.length, "value")}; expected ${header.cells.length}, as in the header`,
      );
    else {
      const entry = entryOf({ source, countsFrom1904: grid.countsFrom1904, text, report });
      if (entry) entries.push(entry);
    }
    if (entries.length > shape.mostRows) throw new InputError(`${grid.name}: expected at most ${shape.mostRows} rows`);
    if (faults.length >= MOST_FAULTS_SHOWN) break;
  }
  if (faults.length > 0)
    throw new InputError(faults.length === 1 ? faults[0] : `${faults.length} problems:\n  ${faults.join("\n  ")}`);
  return entries;
}

/** Each worksheet, or the text as each delimiter would part it. */
async function gridsOf(file: TableFile, options: ReadOptions): Promise<Grid[]> {
  const { path, size } = file;
  if (size === 0) throw new InputError(`${path} is empty`);
  if (isWorkbook(file)) {
    const { worksheetRows } = await import("../tables/read/workbook.js");
    return (await worksheetRows(file)).map(({ rows, ...sheet }) => ({ ...sheet, unit: "row", rows: () => rows }));
  }
  if (size > LIMITS.workbookBytes)
    throw new InputError(`${path} has ${size} bytes; expected at most ${LIMITS.workbookBytes}`);
  const encoding = markedEncoding(firstChunk(file)) ?? detectEncoding(file, options);
  return DELIMITERS.map((delimiter) => ({
    name: path,
    unit: "line",
    countsFrom1904: false,
    rows: () => csvRows(textChunks(file, encoding), delimiter, 1),
  }));
}

/** The row that names most of the columns. */
function findTable<Column extends string>(
  { path }: TableFile,
  grids: readonly Grid[],
  shape: TableShape<Column>,
  options: ReadOptions & { readonly ownNames: Partial<Record<Column, string>> },
): Found<Column> {
  const mapped = mappedNames(shape, options);
  const candidates = grids.flatMap((grid) => {
    const found: Found<Column>[] = [];
    for (const header of grid.rows()) {
      if (header.line > MOST_TITLE_LINES) break;
      found.push({ grid, header, places: placesIn(header, shape, options.ownNames, mapped) });
    }
    return found;
  });
  const lackOf = ({ places }: Found<Column>): Column[] =>
    [...new Set([...shape.required, ...mapped.keys()])].filter(
      (column) => !places.has(column) && mapped.get(column) !== "",
    );
  const [best] = candidates.sort(
    (a, b) =>
      lackOf(a).length - lackOf(b).length ||
      b.places.size - a.places.size ||
      b.header.cells.length - a.header.cells.length,
  );
  if (!best) throw new InputError(`${path} is empty`);
  const [missing] = lackOf(best);
  if (!missing) {
    noteNames(best, options);
    return best;
  }
  const cure = `if it has another name, say which, as in --map ${shape.name}.${missing}="Your name"`;
  throw new InputError(
    `${best.grid.name}: expected a table of the ${shape.name} with a column ${mapped.has(missing) ? quoted(mapped.get(missing) ?? "") : missing}, but it has ${listed(best.header.cells.filter((cell) => !isBlank(cell)))}; ${cure}`,
  );
}

function mappedNames<Column extends string>(
  { name, columns }: TableShape<Column>,
  { map = {} }: ReadOptions,
): Map<Column, string> {
  const entries = Object.entries(map).filter(([ours]) => ours.startsWith(`${name}.`));
  return new Map(
    entries.map(([ours, theirs]) => {
      const column = ours.slice(name.length + 1);
      if (!Object.hasOwn(columns, column))
        throw new InputError(
          `--map names ${quoted(ours)}; expected ${name}. and one of ${Object.keys(columns).join(", ")}`,
        );
      return [column as Column, [theirs].flat().at(-1) ?? ""];
    }),
  );
}

/** A mapped name goes before ours, that before the user's own for the same thing, and that before a usual one. */
function placesIn<Column extends string>(
  { cells }: SheetRow,
  { columns }: TableShape<Column>,
  ownNames: Partial<Record<Column, string>>,
  mapped: ReadonlyMap<Column, string>,
): Map<Column, number> {
  const keys = cells.map((cell) => withoutAccents(nameOf(tidyText(cell)).key));
  const places = new Map<Column, number>();
  const isNamed = (name: string | undefined, key: string): boolean =>
    key !== "" && name !== undefined && withoutAccents(nameOf(name).key) === key;
  const tests: ((column: Column, key: string) => boolean)[] = [
    (column, key) => isNamed(mapped.get(column), key),
    (column, key) => !mapped.has(column) && isNamed(column, key),
    (column, key) => !mapped.has(column) && isNamed(ownNames[column], key),
    (column, key) => !mapped.has(column) && columns[column].test(key),
  ];
  for (const test of tests) {
    for (const column of Object.keys(columns) as Column[]) {
      const taken = [...places.values()];
      const place = keys.findIndex((key, index) => !taken.includes(index) && test(column, key));
      if (place >= 0 && !places.has(column)) places.set(column, place);
    }
  }
  return places;
}

function noteNames<Column extends string>(
  { grid, header, places }: Found<Column>,
  { onWarning, onNote = onWarning }: ReadOptions,
): void {
  const taken = [...places].flatMap(([column, place]) =>
    keyOf(String(header.cells[place])) === keyOf(column) ? [] : `${quoted(header.cells[place])} as ${column}`,
  );
  const unread = header.cells.filter((cell, place) => !isBlank(cell) && ![...places.values()].includes(place));
  const parts = [
    taken.length > 0 && `took ${taken.join(", ")}`,
    unread.length > 0 && `did not read ${listed(unread)}`,
  ].filter(Boolean);
  if (parts.length > 0) onNote?.(`${grid.name}: ${parts.join("; ")}`);
}
