// The lines "KEY: value" that open a file.
import { LIMITS } from "../../model/limits.js";
import { quoted } from "../tables/read/sheet.js";
import type { Scanner } from "./scanner.js";

export const KEYED_LINE = /^([a-z][\w-]*)\s*:\s*(.*)$/i;

export class Header {
  private readonly entries = new Map<string, { value: string; line: number }>();

  /** `remarks` are the keys that decide nothing, and may be repeated. */
  constructor(
    private readonly scanner: Scanner,
    private readonly keys: readonly string[],
    private readonly remarks: readonly string[],
  ) {}

  /** Returns whether the line has a key. One that is not known may be a rule, so it is refused. */
  take(text: string): boolean {
    const [, written, value] = KEYED_LINE.exec(text) ?? [];
    if (written === undefined) return false;
    const key = written.toUpperCase();
    if (this.remarks.includes(key)) return true;
    if (!this.keys.includes(key))
      throw this.scanner.fault(`${key} is not supported; the keys are ${[...this.remarks, ...this.keys].join(", ")}`);
    if (this.has(key)) throw this.scanner.fault(`${key} is given twice`);
    this.entries.set(key, { value, line: this.scanner.line });
    return true;
  }

  has(key: string): boolean {
    return this.entries.has(key);
  }

  text(key: string): string {
    return this.entry(key).value.toUpperCase();
  }

  number(key: string, holds: (value: number) => boolean, expected: string): number {
    const { value, line } = this.entry(key);
    const number = this.scanner.number(key, value, line);
    if (!holds(number)) throw this.scanner.fault(`${key} is ${number}; expected ${expected}`, line);
    return number;
  }

  capacity(): number {
    return this.number("CAPACITY", (capacity) => capacity > 0, "more than 0");
  }

  nodeCount(key: string): number {
    const isCount = (count: number): boolean => Number.isInteger(count) && count >= 1 && count <= LIMITS.factories;
    return this.number(key, isCount, `a whole number from 1 to ${LIMITS.factories}`);
  }

  choice<Choice extends string>(key: string, choices: readonly Choice[]): Choice {
    const { value, line } = this.entry(key);
    const choice = choices.find((one) => one === value.toUpperCase());
    if (choice) return choice;
    throw this.scanner.fault(
      `${key} is ${quoted(value)}, which is not supported; expected ${choices.join(", ")}`,
      line,
    );
  }

  private entry(key: string): { value: string; line: number } {
    const entry = this.entries.get(key);
    if (!entry) throw this.scanner.fault(`expected a line with ${key} before this one`);
    return entry;
  }
}
