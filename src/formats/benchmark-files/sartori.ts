// Sartori and Buriol's format for pickup and delivery on real roads: a header, the nodes, and a matrix of minutes.
import { quoted } from "../tables/read/sheet.js";
import { Header } from "./header.js";
import { matrixLegs, type NodeProblem } from "./node-problem.js";
import { NODE_COLUMNS, readNodeRows } from "./node-rows.js";
import { PAIR_COLUMNS, pairsOf } from "./pair-nodes.js";
import type { Scanner } from "./scanner.js";

const FORMAT = "Sartori and Buriol's format";
const KEYS = ["TYPE", "SIZE", "ROUTE-TIME", "CAPACITY"];
const REMARKS = ["NAME", "LOCATION", "COMMENT", "DISTRIBUTION", "DEPOT", "TIME-WINDOW"];
const COLUMNS = ["number", "latitude", "longitude", ...NODE_COLUMNS.slice(3), ...PAIR_COLUMNS] as const;

export function parseSartori(scanner: Scanner): NodeProblem {
  const header = new Header(scanner, KEYS, REMARKS);
  let text: string;
  do text = scanner.text("NODES");
  while (header.take(text));
  expectWord(scanner, "NODES", text);
  if (header.has("TYPE")) header.choice("TYPE", ["PDPTW"]);
  const [size, capacity] = [header.nodeCount("SIZE"), header.capacity()];
  const horizon = header.has("ROUTE-TIME") ? header.number("ROUTE-TIME", (time) => time >= 0, "0 or more") : Infinity;
  const nodes = readNodeRows(
    scanner,
    () => {
      const row = scanner.row(COLUMNS, FORMAT);
      return Object.assign(row, { x: row.longitude, y: row.latitude });
    },
    () => scanner.isAtNumber,
  );
  if (nodes.length !== size) throw scanner.fault(`NODES has ${nodes.length} nodes; expected ${size}, as SIZE says`);
  const requests = pairsOf(scanner, nodes);
  const legsFrom = matrixLegs(readEdges(scanner, size), nodes);
  const depot = { ...nodes[0], latest: Math.min(nodes[0].latest, nodes[0].earliest + horizon) };
  return { nodes: nodes.with(0, depot), requests, legsFrom, capacity, surface: "globe" };
}

function readEdges(scanner: Scanner, size: number): Float64Array {
  expectWord(scanner, "EDGES");
  const matrix = new Float64Array(size * size);
  for (let from = 0; from < size; from++) {
    scanner.endsLine();
    const { line } = scanner;
    scanner.readLegs(matrix.subarray(from * size, (from + 1) * size), "in a row of EDGES");
    if (scanner.line > line || !scanner.endsLine())
      throw scanner.fault(`expected ${size} legs in this row of EDGES`, line);
  }
  if (!scanner.isAtEnd) expectWord(scanner, "EOF");
  return matrix;
}

function expectWord(scanner: Scanner, word: string, text = scanner.text(word)): void {
  if (text.toUpperCase() !== word) throw scanner.fault(`it is ${quoted(text)}; expected ${word}`);
}
