// Li and Lim's format for pickup and delivery with time windows: a line for the fleet, then one for each node.
import { type NodeProblem, straightLegs } from "./node-problem.js";
import { expectFleet, NODE_COLUMNS, readNodeRows } from "./node-rows.js";
import { PAIR_COLUMNS, pairsOf } from "./pair-nodes.js";
import type { Scanner } from "./scanner.js";

const FORMAT = "Li and Lim's format";
const COLUMNS = [...NODE_COLUMNS, ...PAIR_COLUMNS];

export function parseLiLim(scanner: Scanner): NodeProblem {
  const fleet = scanner.row(["vehicles", "capacity", "speed"], FORMAT);
  expectFleet(scanner, fleet);
  const nodes = readNodeRows(
    scanner,
    () => scanner.row(COLUMNS, FORMAT),
    () => !scanner.isAtEnd,
  );
  const { vehicles, capacity } = fleet;
  return {
    nodes,
    requests: pairsOf(scanner, nodes),
    legsFrom: straightLegs(nodes),
    vehicles,
    capacity,
    surface: "plane",
  };
}
