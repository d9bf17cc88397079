// The lines and numbers of a benchmark file. It works on bytes, because a matrix has millions of numbers.
import { InputError } from "../../model/errors.js";
import { quoted } from "../tables/read/sheet.js";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Squares and sums of such numbers stay finite. */
const LARGEST = 1e100;
const MOST_LINE_LENGTH = 1000;
const MOST_EXACT_DIGITS = 15;
const [LINE_FEED, RETURN, SPACE, ZERO, NINE] = [..."\n\r 09"].map((letter) => letter.charCodeAt(0));

export type Row<Column extends string> = Readonly<Record<Column | "line", number>>;

export class Scanner {
  /** Of what was read last. */
  line = 1;
  private at = 0;

  constructor(
    private readonly path: string,
    private readonly bytes: Buffer,
  ) {}

  fault(message: string, line = this.line): InputError {
    return new InputError(`${this.path}, line ${line}: ${message}`);
  }

  expect<Column extends string>(row: Row<Column>, column: Column, holds: boolean, expected: string): void {
    if (!holds) throw this.fault(`${column} is ${row[column]}; expected ${expected}`, row.line);
  }

  /** Whether the next word starts as a number does. */
  get isAtNumber(): boolean {
    return this.skipBlanks() && /[\d+.-]/.test(String.fromCharCode(this.bytes[this.at]));
  }

  get isAtEnd(): boolean {
    return !this.skipBlanks();
  }

  /** The next line that is not blank, or what is left of it. */
  text(expected: string): string {
    if (this.isAtEnd) throw this.fault(`the file ends; expected ${expected}`);
    const { bytes, at: start } = this;
    while (this.at < bytes.length && bytes[this.at] !== LINE_FEED && bytes[this.at] !== RETURN) {
      if (++this.at - start > MOST_LINE_LENGTH) throw this.fault(`it has over ${MOST_LINE_LENGTH} characters`);
    }
    return bytes.toString("utf8", start, this.at).trim();
  }

  /** The next line, which has one number for each column. */
  row<Column extends string>(columns: readonly Column[], format: string): Row<Column> {
    const expected = `${columns.length} numbers in ${format} (${columns.join(", ")})`;
    const text = this.text(expected);
    const cells = text.split(/\s+/);
    if (cells.length !== columns.length) throw this.fault(`it is ${quoted(text)}; expected ${expected}`);
    const row: Record<string, number> = { line: this.line };
    for (let index = 0; index < columns.length; index++)
      row[columns[index]] = this.number(columns[index], cells[index]);
    return row as Row<Column>;
  }

  number(name: string, text: string, line = this.line): number {
    if (NUMBER.test(text) && Math.abs(Number(text)) <= LARGEST) return Number(text);
    throw this.fault(`${name} is ${quoted(text)}; expected a number`, line);
  }

  /** Fills `legs` with the next numbers, on however many lines they are. `whose` names them in a message. */
  readLegs(legs: Float64Array, whose: string): void {
    const { bytes } = this;
    const { length } = bytes;
    let { at } = this;
    for (let count = 0; count < legs.length; count++) {
      if (at < length && bytes[at] === SPACE) at++;
      const start = at;
      let value = 0;
      while (at < length && bytes[at] >= ZERO && bytes[at] <= NINE) value = 10 * value + (bytes[at++] - ZERO);
      if (at === start || at - start > MOST_EXACT_DIGITS || (at < length && bytes[at] > SPACE)) {
        this.at = start;
        value = this.unusualLeg(`leg ${count + 1} of ${legs.length} ${whose}`);
        at = this.at;
      }
      legs[count] = value;
    }
    this.at = at;
  }

  /** Whether the line has nothing more. */
  endsLine(): boolean {
    const { line } = this;
    return this.isAtEnd || this.line > line;
  }

  private unusualLeg(name: string): number {
    if (this.isAtEnd) throw this.fault(`the file ends; expected ${name}`);
    const { bytes, at: start } = this;
    while (this.at < bytes.length && bytes[this.at] > SPACE && this.at - start < MOST_LINE_LENGTH) this.at++;
    const value = this.number(name, bytes.toString("utf8", start, this.at));
    if (value < 0) throw this.fault(`${name} is ${value}; expected 0 or more`);
    return value;
  }

  /** Returns whether anything follows. */
  private skipBlanks(): boolean {
    const { bytes } = this;
    for (; this.at < bytes.length && bytes[this.at] <= SPACE; this.at++) {
      const byte = bytes[this.at];
      if (byte === LINE_FEED || (byte === RETURN && bytes[this.at + 1] !== LINE_FEED)) this.line++;
    }
    return this.at < bytes.length;
  }
}
