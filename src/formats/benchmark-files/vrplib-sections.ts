// The header and the sections of a file in VRPLIB's format, each checked by itself.
import { quoted } from "../tables/read/sheet.js";
import { Header } from "./header.js";
import { LAYOUT_NAMES, readMatrix } from "./matrix-layouts.js";
import { expectWindow } from "./node-rows.js";
import type { Row, Scanner } from "./scanner.js";

const KEYS = ["TYPE", "DIMENSION", "CAPACITY", "VEHICLES", "SERVICE_TIME", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT"];
const REMARKS = ["NAME", "COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE"];
const TYPES = ["CVRP", "ACVRP", "VRPTW", "CVRPTW"];

/** Those that have a line for each node, with their columns after its number. */
const NODE_SECTIONS = {
  NODE_COORD_SECTION: ["x", "y"],
  DISPLAY_DATA_SECTION: ["x", "y"],
  DEMAND_SECTION: ["demand"],
  TIME_WINDOW_SECTION: ["earliest", "latest"],
  SERVICE_TIME_SECTION: ["service"],
} as const;
type NodeSection = keyof typeof NODE_SECTIONS;

/** A section's rows are in the order of the nodes' numbers. */
export type Sections = { [Name in NodeSection]?: Row<(typeof NODE_SECTIONS)[Name][number]>[] } & {
  EDGE_WEIGHT_SECTION?: Float64Array;
  /** The depot's index. */
  DEPOT_SECTION?: number;
};

export function readSections(scanner: Scanner): { header: Header; sections: Sections } {
  const header = new Header(scanner, KEYS, REMARKS);
  const sections: Sections = {};
  let isByEilon = false;
  while (!scanner.isAtEnd) {
    const text = scanner.text("EOF");
    const name = text.toUpperCase().replace(/\s*:$/, "");
    if (name === "EOF") break;
    if (!/^\w+_SECTION$/.test(name)) {
      if (!header.take(text)) throw scanner.fault(`it is ${quoted(text)}; expected a key with its value, or a section`);
      if (header.has("TYPE")) header.choice("TYPE", TYPES);
      isByEilon ||= /^COMMENT.*EILON/.test(name);
      continue;
    }
    if (name in sections) throw scanner.fault(`${name} is given twice`);
    const size = header.nodeCount("DIMENSION");
    if (name === "DEPOT_SECTION") sections[name] = readDepot(scanner, size);
    else if (name === "EDGE_WEIGHT_SECTION") {
      const layout = header.choice("EDGE_WEIGHT_FORMAT", LAYOUT_NAMES);
      // CVRPLIB's files of Christofides and Eilon say rows, and list columns.
      sections[name] = readMatrix(scanner, isByEilon && layout === "LOWER_ROW" ? "LOWER_COL" : layout, size);
    } else if (name in NODE_SECTIONS)
      Object.assign(sections, { [name]: readNodes(scanner, name as NodeSection, size) });
    else {
      const known = [...Object.keys(NODE_SECTIONS), "EDGE_WEIGHT_SECTION", "DEPOT_SECTION"];
      throw scanner.fault(`${name} is not supported; the sections are ${known.join(", ")}`);
    }
    if (scanner.isAtNumber) throw scanner.fault(`${name} goes on; expected it to end, as DIMENSION is ${size}`);
  }
  for (const row of sections.TIME_WINDOW_SECTION ?? []) expectWindow(scanner, row);
  for (const row of sections.DEMAND_SECTION ?? []) scanner.expect(row, "demand", row.demand >= 0, "0 or more");
  for (const row of sections.SERVICE_TIME_SECTION ?? []) scanner.expect(row, "service", row.service >= 0, "0 or more");
  return { header, sections };
}

function readNodes(scanner: Scanner, name: NodeSection, size: number): Row<"number">[] {
  const rows = new Array<Row<"number">>(size);
  for (let count = 0; count < size; count++) {
    if (!scanner.isAtNumber)
      throw scanner.fault(`${name} ends after ${count} nodes; expected ${size}, as DIMENSION says`);
    const row = scanner.row(["number", ...NODE_SECTIONS[name]], name);
    expectNode(scanner, row, size);
    scanner.expect(row, "number", rows[row.number - 1] === undefined, "one that no earlier node has");
    rows[row.number - 1] = row;
  }
  return rows;
}

/** The list may end with -1. */
function readDepot(scanner: Scanner, size: number): number {
  const [first, ...others] = scanner.text("the depot").split(/\s+/);
  const depot = { number: scanner.number("the depot", first), line: scanner.line };
  expectNode(scanner, depot, size);
  const [next = "-1"] = others.length === 0 && scanner.isAtNumber ? scanner.text("-1").split(/\s+/) : others;
  if (next !== "-1")
    throw scanner.fault(`DEPOT_SECTION also has ${quoted(next)}; more than one depot is not supported`);
  return depot.number - 1;
}

function expectNode(scanner: Scanner, row: Row<"number">, size: number): void {
  const isNode = Number.isInteger(row.number) && row.number >= 1 && row.number <= size;
  scanner.expect(row, "number", isNode, `a whole number from 1 to ${size}`);
}
