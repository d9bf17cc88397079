import { InputError } from "../model/errors.js";
import { MOST_FAULTS_SHOWN } from "../text/shown.js";
import { COLUMNS, type Column } from "./columns.js";
import { quoted, type Sheet } from "./sheet.js";

export interface Problem {
  readonly sheet: Sheet;
  /** Absent where the table as a whole is at fault. */
  readonly line?: number;
  readonly column?: Column;
  readonly text: string;
}

/** Keeps the first problems by table and line, in whatever order they are found. */
export class Problems {
  private readonly kept: Problem[] = [];

  /** Later lines can no longer change the message. */
  get isFull(): boolean {
    return this.kept.length > MOST_FAULTS_SHOWN;
  }

  /** A cell keeps its first problem only: what could not be read is wrong in meaning too. */
  add(problem: Problem): void {
    const { sheet, line, column } = problem;
    if (column && this.kept.some((kept) => kept.sheet === sheet && kept.line === line && kept.column === column))
      return;
    this.kept.splice(this.kept.findLastIndex((kept) => compare(kept, problem) <= 0) + 1, 0, problem);
    this.kept.length = Math.min(this.kept.length, MOST_FAULTS_SHOWN + 1);
  }

  hasAnyIn(sheet: Sheet): boolean {
    return this.kept.some((problem) => problem.sheet === sheet);
  }

  throwIfAny(): void {
    if (this.kept.length === 0) return;
    const lines = describeProblems(this.kept.slice(0, MOST_FAULTS_SHOWN));
    if (lines.length === 1) throw new InputError(lines[0]);
    const title = this.isFull ? `the first ${MOST_FAULTS_SHOWN} problems` : `${lines.length} problems`;
    throw new InputError(`${title}:\n  ${lines.join("\n  ")}`);
  }
}

const TABLE_ORDER = Object.keys(COLUMNS);

function compare(a: Problem, b: Problem): number {
  const rank = ({ sheet }: Problem): number => TABLE_ORDER.indexOf(sheet.header.kind);
  return rank(a) - rank(b) || (a.line ?? Number.MAX_VALUE) - (b.line ?? Number.MAX_VALUE);
}

/** The values are read again here, so that no reader has to keep its rows in case of a fault. */
export function describeProblems(problems: readonly Problem[]): string[] {
  const values = new Map<Problem, string>();
  for (const sheet of new Set(problems.map((problem) => problem.sheet))) {
    const waiting = problems.filter((problem) => problem.sheet === sheet && problem.column);
    if (waiting.length === 0) continue;
    for (const { line, cells } of sheet.rows()) {
      while (waiting[0]?.line === line) {
        const [problem] = waiting.splice(0, 1);
        const value = quoted(cells[sheet.header.headings.findIndex(({ column }) => column === problem.column)] ?? "");
        values.set(problem, value === '""' ? "is empty" : `is ${value}`);
      }
      if (waiting.length === 0) break;
    }
  }
  return problems.map((problem) => {
    const { sheet, line, column, text } = problem;
    const place = line === undefined ? sheet.name : `${sheet.name}, ${lineName(sheet, line)}`;
    return column ? `${place}: ${column} ${values.get(problem)}; ${text}` : `${place}: ${text}`;
  });
}

export function lineName(sheet: Sheet, line: number): string {
  return `${sheet.delimiter === undefined ? "row" : "line"} ${line}`;
}
