import type { ListName } from "../model/check-instance.js";
import { COLUMNS, type Column, hasOtherUnit, NUMBER_COLUMNS } from "./columns.js";

export interface Heading {
  readonly text: string;
  /** Absent for a column that we do not read. */
  readonly column?: Column;
  /** What stands in brackets after the name, in lower case: a unit or a date format. */
  readonly remark?: string;
}

export interface Header {
  readonly kind: ListName;
  readonly line: number;
  readonly headings: readonly Heading[];
  readonly missing: readonly Column[];
}

/** How far down a sheet its header may stand. */
export const MOST_TITLE_LINES = 100;

const REMARK = /[([]([^()[\]]*)[)\]]$/;

/** Letter case, spaces and punctuation do not tell columns apart. */
const keyOf = (name: string): string => name.replace(/[^a-z0-9%\u00c0-\u1fff\u3040-\ud7ff]/g, "");

const KINDS = (Object.keys(COLUMNS) as ListName[]).map((kind) => {
  const { required, standIns, names } = COLUMNS[kind];
  return {
    kind,
    required,
    standIns,
    known: new Map([...names].map(([name, column]) => [keyOf(name.toLowerCase()), column])),
  };
});

/** The header that a row is, or nearly is. */
export function headerOf(cells: readonly unknown[], line: number): Header | undefined {
  const names = cells.map((cell) => {
    const text = String(cell).trim();
    const plain = text.normalize("NFKC").toLowerCase();
    return { text, key: keyOf(plain.replace(REMARK, "")), remark: REMARK.exec(plain)?.[1].trim() };
  });
  let best: Header | undefined;
  let bestFound = 0;
  for (const { kind, required, standIns, known } of KINDS) {
    const headings = withoutOtherUnits(
      names.map(({ text, key, remark }) => ({ text, remark, column: known.get(key) })),
    );
    const found = new Set<string>(headings.flatMap(({ column }) => column ?? []));
    const missing = required.filter((column) => !found.has(column) && !found.has(standIns.get(column) ?? column));
    // "time" and "distance" head many a table that is none of ours.
    const isTelling = [...found].some((column) => column.includes("_"));
    if (found.size < 2 || !isTelling || missing.length > required.length / 2) continue;
    // Orders may well have further columns for a vehicle and its capacity.
    const explainsMore = missing.length === best?.missing.length && found.size > bestFound;
    if (best && missing.length >= best.missing.length && !explainsMore) continue;
    best = { kind, line, headings, missing };
    bestFound = found.size;
  }
  return best;
}

/** Beside "capacity", "capacity (kg)" is just a further column. */
function withoutOtherUnits(headings: readonly Heading[]): Heading[] {
  const isOurs = ({ column, remark }: Heading): boolean => column !== undefined && !hasOtherUnit(column, remark);
  const ours = new Set(headings.filter(isOurs).map(({ column }) => column));
  return headings.map((heading) =>
    !isOurs(heading) && ours.has(heading.column) ? { ...heading, column: undefined } : heading,
  );
}

/** Those of a row's cells that stand under a column of numbers. */
export function numberCells<Value>({ headings }: Header, cells: readonly Value[]): Value[] {
  return cells.filter((_, place) => NUMBER_COLUMNS.some((column) => column === headings[place]?.column));
}

export function betterHeader<Found extends Header>(first: Found | undefined, second?: Found): Found | undefined {
  return second && second.missing.length < (first?.missing.length ?? Infinity) ? second : first;
}
