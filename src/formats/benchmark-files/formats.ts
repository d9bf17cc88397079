// The benchmark formats, and how each is told from the start of a file.
import { existsSync, statSync } from "node:fs";
import { startOf } from "../../files/byte-chunks.js";
import type { Loading } from "../../model/vehicle.js";
import { markedEncoding } from "../tables/read/text-file.js";
import { KEYED_LINE } from "./header.js";
import { parseLiLim } from "./li-lim.js";
import type { NodeProblem } from "./node-problem.js";
import { parseSartori } from "./sartori.js";
import type { Scanner } from "./scanner.js";

export interface BenchmarkFormat {
  /** Of the first lines that are not blank. */
  matches(lines: readonly string[]): boolean;
  parse(scanner: Scanner): NodeProblem;
  /** Unless the caller says otherwise. */
  readonly loading: Loading;
  readonly fewestVehicles: boolean;
}

const LINES_THAT_TELL = 20;

const FORMATS: readonly BenchmarkFormat[] = [
  {
    matches: (lines) => KEYED_LINE.test(lines[0]) && lines.some((line) => /^(NODES$|ROUTE-TIME\b)/i.test(line)),
    parse: parseSartori,
    loading: "any",
    fewestVehicles: true,
  },
  {
    // Tables may be named by one of their files. Those start with the names of columns, and this format with a number.
    matches: ([first]) => /^[\d+.-]|^$/.test(first) || /^\S+\s+[\d.]+\s+[\d.]+$/.test(first),
    parse: parseLiLim,
    // The problem has no such rule, but earlier releases added it.
    loading: "lifo",
    fewestVehicles: true,
  },
];

/** Undefined for anything else, such as tables. */
export function benchmarkFormatOf(path: string): BenchmarkFormat | undefined {
  if (!existsSync(path) || !statSync(path).isFile() || /\.(csv|tsv|xls.?)$/i.test(path)) return undefined;
  const start = startOf(path);
  const text = new TextDecoder(markedEncoding(start)).decode(start).trim();
  const lines = text.split(/[\r\n]\s*/, LINES_THAT_TELL).map((line) => line.trim());
  return FORMATS.find(({ matches }) => matches(lines));
}
