// Li and Lim's text format for pickup and delivery with time windows: a line for the fleet, then one for each node.
import { existsSync, statSync } from "node:fs";
import { startOf } from "../../files/byte-chunks.js";
import { InputError } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import { quoted } from "../tables/read/sheet.js";
import { markedEncoding, textChunks } from "../tables/read/text-file.js";

const FLEET_COLUMNS = ["vehicles", "capacity", "speed"] as const;
const NODE_COLUMNS = ["number", "x", "y", "demand", "earliest", "latest", "service", "pickup", "delivery"] as const;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Squares and sums of such numbers stay finite. */
const LARGEST = 1e100;
const MOST_LINE_LENGTH = 1000;

type Line<Column extends string> = Readonly<Record<Column | "line", number>>;
export type LiLimNode = Line<(typeof NODE_COLUMNS)[number]>;

export interface LiLimFile {
  readonly vehicles: number;
  readonly capacity: number;
  /** The depot first. */
  readonly nodes: readonly LiLimNode[];
  /** Indexes into `nodes`. */
  readonly pairs: readonly (readonly [pickup: number, delivery: number])[];
}

class LineError extends Error {
  constructor(line: number, message: string) {
    super(`line ${line}: ${message}`);
  }
}

/** Tables may be named by one of their files. Those start with the names of columns, and this format with a number. */
export function isLiLimFile(path: string): boolean {
  if (!existsSync(path) || !statSync(path).isFile() || /\.(csv|tsv|xls.?)$/i.test(path)) return false;
  const start = startOf(path);
  const [firstLine] = new TextDecoder(markedEncoding(start))
    .decode(start)
    .trimStart()
    .split(/[\r\n]/, 1);
  return /^[\d+.-]|^$/.test(firstLine) || /^\S+\s+[\d.]+\s+[\d.]+\s*$/.test(firstLine);
}

export function readLiLimFile(path: string): LiLimFile {
  try {
    return parse(linesOf(path));
  } catch (error) {
    throw error instanceof LineError ? new InputError(`${path}, ${error.message}`) : error;
  }
}

/** Those that are not blank, each with its number. */
function* linesOf(path: string): Generator<[text: string, line: number], undefined> {
  let [rest, line] = ["", 0];
  for (const chunk of [textChunks(path, markedEncoding(startOf(path)) ?? "utf-8"), ["\n"]]) {
    for (const text of chunk) {
      const lines = (rest + text).split("\n");
      rest = lines.pop() ?? "";
      for (const whole of lines) {
        line++;
        if (whole.trim() !== "") yield [whole.trim(), line];
      }
      if (rest.length > MOST_LINE_LENGTH) throw new LineError(line + 1, `it has over ${MOST_LINE_LENGTH} characters`);
    }
  }
}

function numbersOf<Column extends string>(text: string, line: number, columns: readonly Column[]): Line<Column> {
  const cells = text.split(/\s+/);
  if (cells.length !== columns.length) {
    const expected = `expected ${columns.length} numbers in Li and Lim's format (${columns.join(", ")})`;
    throw new LineError(line, `it is ${quoted(text)}; ${expected}`);
  }
  const entries = columns.map((column, index) => {
    if (NUMBER.test(cells[index]) && Math.abs(Number(cells[index])) <= LARGEST) return [column, Number(cells[index])];
    throw new LineError(line, `${column} is ${quoted(cells[index])}; expected a number`);
  });
  return { ...Object.fromEntries(entries), line };
}

function expect<Column extends string>(row: Line<Column>, column: Column, holds: boolean, expected: string): void {
  if (!holds) throw new LineError(row.line, `${column} is ${row[column]}; expected ${expected}`);
}

function parse(lines: Iterator<[string, number], undefined> & Iterable<[string, number]>): LiLimFile {
  const [text, line] = lines.next().value ?? ["", 1];
  const fleet = numbersOf(text, line, FLEET_COLUMNS);
  expect(fleet, "vehicles", Number.isInteger(fleet.vehicles) && fleet.vehicles >= 1, "a whole number from 1");
  expect(fleet, "capacity", fleet.capacity > 0, "more than 0");
  const nodes: LiLimNode[] = [];
  const indexes = new Map<number, number>();
  for (const [nodeText, nodeLine] of lines) {
    if (nodes.length === LIMITS.factories) throw new LineError(nodeLine, `expected at most ${LIMITS.factories} nodes`);
    const node = numbersOf(nodeText, nodeLine, NODE_COLUMNS);
    expect(node, "number", Number.isSafeInteger(node.number) && node.number >= 0, "a whole number from 0");
    expect(node, "number", nodes.length > 0 || node.number === 0, "0, the depot, first");
    expect(node, "number", !indexes.has(node.number), "one that no earlier node has");
    expect(node, "latest", node.latest >= node.earliest, `at least the earliest time, ${node.earliest}`);
    expect(node, "service", node.service >= 0, "0 or more");
    indexes.set(node.number, nodes.push(node) - 1);
  }
  if (nodes.length === 0) throw new LineError(line + 1, "the file ends; expected the depot");
  return { vehicles: fleet.vehicles, capacity: fleet.capacity, nodes, pairs: pairsOf(nodes, indexes) };
}

function pairsOf(nodes: readonly LiLimNode[], indexes: ReadonlyMap<number, number>): LiLimFile["pairs"] {
  for (const column of ["pickup", "delivery"] as const)
    expect(nodes[0], column, nodes[0][column] === 0, "0 at the depot");
  return nodes.flatMap((node, index): LiLimFile["pairs"] => {
    if (index === 0) return [];
    expect(
      node,
      "delivery",
      (node.pickup === 0) !== (node.delivery === 0),
      "either a pickup or a delivery, and 0 for the other",
    );
    const [own, other] = node.pickup === 0 ? (["delivery", "pickup"] as const) : (["pickup", "delivery"] as const);
    const mate = indexes.get(node[own]);
    if (mate === undefined) throw new LineError(node.line, `${own} is ${node[own]}; expected the number of a node`);
    expect(node, own, nodes[mate][other] === node.number, `a node whose ${other} is ${node.number}`);
    if (own === "pickup") return [];
    expect(node, "demand", node.demand >= 0, "0 or more at a pickup");
    expect(
      nodes[mate],
      "demand",
      nodes[mate].demand === -node.demand,
      `${-node.demand}, as its pickup has ${node.demand}`,
    );
    return [[index, mate]];
  });
}
