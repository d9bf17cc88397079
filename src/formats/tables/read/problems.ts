import { InputError } from "../../../model/errors.js";
import { MOST_FAULTS_SHOWN } from "../../../text/shown.js";
import { COLUMNS, type Column, kindOf } from "../columns.js";
import { constantFor } from "./column-map.js";
import { quoted, type Sheet, type SheetRow } from "./sheet.js";

export interface Problem {
  readonly sheet: Sheet;
  /** Absent where the table as a whole is at fault. */
  readonly line?: number;
  readonly column?: Column;
  /** In a matrix: the cell's place in its line. */
  readonly place?: number;
  readonly text: string;
}

/** A problem for a caller that shows its parts apart. */
export interface ProblemFound {
  /** The whole of it, as a command prints it. */
  readonly message: string;
  readonly table?: string;
  /** The line of a file or the row of a sheet, from 1. */
  readonly line?: number;
  readonly column?: Column;
  /** The user's name for that column. */
  readonly heading?: string;
  readonly value?: string;
  /** What is wrong, without the place and the value. */
  readonly text?: string;
}

export class TableError extends InputError {
  constructor(
    message: string,
    readonly problems: readonly ProblemFound[],
  ) {
    super(message);
  }
}

/** Past this, counting on is not worth the wait. */
const MOST_COUNTED = 10_000;
const MOST_REPEATS_SHOWN = 3;
/** What differs between two cases of one fault. */
const PARTICULARS = /"(?:[^"\\]|\\.)*"|\d+/g;

/** The cases of one fault in one column. */
interface Repeats {
  readonly first: (Problem & { readonly found: number })[];
  count: number;
}

/** Keeps the first cases of each fault by table and line, in whatever order they are found. */
export class Problems {
  private readonly faults = new Map<string, Repeats>();
  private readonly seen = new Map<Sheet, Set<string>>();
  private count = 0;

  /** Reading on would add little to the message. */
  get isFull(): boolean {
    return this.faults.size > MOST_FAULTS_SHOWN || this.count >= MOST_COUNTED;
  }

  /** A cell keeps its first problem only: what could not be read is wrong in meaning too. */
  add(problem: Problem): void {
    const { sheet, line, column, text } = problem;
    const seen = this.seen.get(sheet) ?? new Set();
    const cell = `${line} ${column ?? text}`;
    if (seen.has(cell)) return;
    this.seen.set(sheet, seen.add(cell));
    const key = `${sheet.name} ${column} ${text.replace(PARTICULARS, "")}`;
    const repeats = this.faults.get(key) ?? { first: [], count: 0 };
    this.faults.set(key, repeats);
    const { first } = repeats;
    first.splice(first.findLastIndex((kept) => compare(kept, problem) <= 0) + 1, 0, {
      ...problem,
      found: this.count++,
    });
    first.length = Math.min(first.length, MOST_FAULTS_SHOWN);
    repeats.count++;
  }

  hasAnyIn(sheet: Sheet): boolean {
    return this.seen.has(sheet);
  }

  throwIfAny(): void {
    if (this.count === 0) return;
    const problems = problemsFound(this.shown());
    const lines = problems.map(({ message }) => message).join("\n  ");
    const heading = this.count === 1 ? "" : `${this.isFull ? "at least " : ""}${this.count} problems:\n  `;
    throw new TableError(heading + lines, problems);
  }

  /** All if there is room, or else a few cases of each fault. */
  private shown(): Problem[] {
    const share = Math.max(1, Math.min(MOST_REPEATS_SHOWN, Math.floor(MOST_FAULTS_SHOWN / this.faults.size)));
    const shown = [...this.faults.values()].flatMap(({ first, count }) => {
      if (this.count <= MOST_FAULTS_SHOWN || count <= share) return first;
      const last = first[share - 1];
      return [...first.slice(0, share - 1), { ...last, text: `${last.text} (and ${count - share} more like it)` }];
    });
    return shown.sort((a, b) => compare(a, b) || a.found - b.found).slice(0, MOST_FAULTS_SHOWN);
  }
}

const TABLE_ORDER = Object.keys(COLUMNS);

function compare(a: Problem, b: Problem): number {
  const rank = ({ sheet }: Problem): number => TABLE_ORDER.indexOf(sheet.header.kind);
  return rank(a) - rank(b) || (a.line ?? Number.MAX_VALUE) - (b.line ?? Number.MAX_VALUE);
}

/** The values are read again here, so that no reader has to keep its rows in case of a fault. */
export function problemsFound(problems: readonly Problem[]): ProblemFound[] {
  const cells = new Map<Problem, CellFound>();
  for (const sheet of new Set(problems.map((problem) => problem.sheet))) {
    const waiting = new Set(problems.filter((problem) => problem.sheet === sheet && problem.column));
    if (waiting.size === 0) continue;
    const lines = new Set([...waiting].map(({ line }) => line));
    for (const row of sheet.rows()) {
      if (!lines.has(row.line)) continue;
      for (const problem of waiting) {
        if (problem.line !== row.line || problem.place !== row.place) continue;
        cells.set(problem, describeCell(problem, row));
        waiting.delete(problem);
      }
      if (waiting.size === 0) break;
    }
  }
  return problems.map((problem) => {
    const { sheet, line, column, text } = problem;
    const place = line === undefined ? sheet.name : `${sheet.name}, ${lineName(sheet, line)}`;
    const { statement, heading, value } = cells.get(problem) ?? {};
    const message = `${place}: ${statement ? `${statement}; ` : ""}${text}`;
    return { message, table: sheet.name, line, column, heading, value, text };
  });
}

interface CellFound {
  readonly statement: string;
  readonly heading?: string;
  readonly value: string;
}

/** A column goes by the name that its user knows. */
function describeCell({ sheet, column }: Problem, { cells }: SheetRow): CellFound {
  const { header } = sheet;
  const own = header.headings.findIndex((heading) => heading.column === column);
  // Hours may come from the columns of single weekdays alone.
  const isOfWeekdays = own < 0 && column !== undefined && kindOf(column) === "hours" && !sheet.constants?.has(column);
  const place = isOfWeekdays ? header.headings.findIndex(({ weekday }, at) => weekday && cells[at]) : own;
  const constant = column && constantFor(sheet, column, cells[place] ?? "");
  if (constant) return { statement: `${column} is ${quoted(constant.value)}, from --map`, value: constant.value };
  const { text = "", claim = isOfWeekdays ? "usual" : "proper" } = header.headings[place] ?? {};
  const inMatrix = place === 0 ? "the row's label" : `the ${column} to ${quoted(cells[1] ?? "")}`;
  const name = header.matrix ? inMatrix : claim === "proper" ? column : `${quoted(text)} (${column})`;
  const value = String(cells[place] ?? "").trim();
  return { statement: `${name} is ${value === "" ? "empty" : quoted(value)}`, heading: text || undefined, value };
}

export function lineName(sheet: Sheet, line: number): string {
  return `${sheet.delimiter === undefined ? "row" : "line"} ${line}`;
}
