// The benchmark formats, and how each is told from the start of a file.

import { startOf } from "../../files/byte-chunks.js";
import { isFile } from "../../files/path-kinds.js";
import type { Loading } from "../../model/vehicle.js";
import { markedEncoding } from "../tables/read/text-file.js";
import { KEYED_LINE } from "./header.js";
import { parseLiLim } from "./li-lim.js";
import type { NodeProblem } from "./node-problem.js";
import { parseSartori } from "./sartori.js";
import type { Scanner } from "./scanner.js";
import { parseSolomon, VEHICLE_HEADING } from "./solomon.js";
import { parseVrplib } from "./vrplib.js";

export interface BenchmarkFormat {
  /** Of the first lines that are not blank. */
  matches(lines: readonly string[]): boolean;
  parse(scanner: Scanner): NodeProblem;
  /** Unless the caller says otherwise. */
  readonly loading: Loading;
  readonly fewestVehicles: boolean;
}

export const NAMED_AS_TABLE = /\.(csv|tsv|xls.?)$/i;
const LINES_THAT_TELL = 20;

const LI_LIM: BenchmarkFormat = {
  matches: ([fleet, depot = ""]) => /^([\d.]+\s+){2}[\d.]+$/.test(fleet) && /^0(\s+\S+){8}$/.test(depot),
  parse: parseLiLim,
  // The problem has no such rule, but earlier releases added it.
  loading: "lifo",
  fewestVehicles: true,
};

const VRPLIB: BenchmarkFormat = {
  matches: (lines) => KEYED_LINE.test(lines[0]) && lines.some((line) => /^(DIMENSION\s*:|\w+_SECTION$)/i.test(line)),
  parse: parseVrplib,
  loading: "any",
  fewestVehicles: false,
};

const FORMATS: readonly BenchmarkFormat[] = [
  LI_LIM,
  {
    matches: (lines) => KEYED_LINE.test(lines[0]) && lines.some((line) => /^(NODES$|ROUTE-TIME\b)/i.test(line)),
    parse: parseSartori,
    loading: "any",
    fewestVehicles: true,
  },
  {
    matches: (lines) =>
      lines.slice(0, 2).some((line) => VEHICLE_HEADING.test(line)) && lines.some((line) => /^CUSTOMERS?$/i.test(line)),
    parse: parseSolomon,
    loading: "any",
    fewestVehicles: true,
  },
  VRPLIB,
];

/** Undefined for anything else, such as tables. */
export function benchmarkFormatOf(path: string): BenchmarkFormat | undefined {
  const lines = firstLinesOf(path);
  if (!lines) return undefined;
  // Tables may be named by one of their files, and start with the names of columns. One that does not is a damaged Li and Lim.
  const startsWithNumbers = /^[\d+.-]|^$|^\S+\s+[\d.]+\s+[\d.]+$/.test(lines[0]);
  return formatShownBy(path, lines) ?? (startsWithNumbers ? LI_LIM : undefined);
}

/** For a file that nobody named, and that may be a note or a list of numbers. */
export function isSurelyBenchmarkFile(path: string): boolean {
  try {
    const lines = firstLinesOf(path);
    return lines !== undefined && formatShownBy(path, lines) !== undefined;
  } catch {
    // Whoever needs the file says why it cannot be read.
    return false;
  }
}

/** A file that is named as VRPLIB's are gets that reader's faults, whatever it starts with. */
function formatShownBy(path: string, lines: readonly string[]): BenchmarkFormat | undefined {
  return FORMATS.find(({ matches }) => matches(lines)) ?? (/\.vrp$/i.test(path) ? VRPLIB : undefined);
}

function firstLinesOf(path: string): string[] | undefined {
  if (!isFile(path) || NAMED_AS_TABLE.test(path)) return undefined;
  const start = startOf(path);
  const text = new TextDecoder(markedEncoding(start)).decode(start).trim();
  return text.split(/[\r\n]\s*/, LINES_THAT_TELL).map((line) => line.trim());
}
