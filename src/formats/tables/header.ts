import type { ListName } from "../../model/check-instance.js";
import { COLUMNS, type Column } from "./columns.js";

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
const keyOf = (name: string): string => name.replace(/[^a-z0-9\u00c0-\u1fff\u3040-\ud7ff]/g, "");

const KINDS = (Object.keys(COLUMNS) as ListName[]).map((kind) => {
  const { required, optional } = COLUMNS[kind];
  return { kind, required, known: new Map([...required, ...optional].map((column) => [keyOf(column), column])) };
});

/** The header that a row is, or nearly is. */
export function headerOf(cells: readonly unknown[], line: number): Header | undefined {
  const names = cells.map((cell) => {
    const text = String(cell).trim();
    const plain = text.normalize("NFKC").toLowerCase();
    return { text, key: keyOf(plain.replace(REMARK, "")), remark: REMARK.exec(plain)?.[1].trim() };
  });
  let best: Header | undefined;
  for (const { kind, required, known } of KINDS) {
    const headings = names.map(({ text, key, remark }) => ({ text, remark, column: known.get(key) }));
    const found = new Set(headings.flatMap(({ column }) => column ?? []));
    const missing = required.filter((column) => !found.has(column));
    // "time" and "distance" head many a table that is none of ours.
    const isTelling = [...found].some((column) => column.includes("_"));
    if (found.size >= 2 && isTelling && missing.length <= required.length / 2) {
      best = betterHeader(best, { kind, line, headings, missing });
    }
  }
  return best;
}

export function betterHeader<Found extends Header>(first: Found | undefined, second?: Found): Found | undefined {
  return second && second.missing.length < (first?.missing.length ?? Infinity) ? second : first;
}
