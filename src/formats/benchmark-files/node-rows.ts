// A table with a line for each node, the depot first.
import { LIMITS } from "../../model/limits.js";
import type { ProblemNode } from "./node-problem.js";
import type { Row, Scanner } from "./scanner.js";

export const NODE_COLUMNS = ["number", "x", "y", "demand", "earliest", "latest", "service"] as const;

/** Reads for as long as `goesOn` says. */
export function readNodeRows<Node extends Row<keyof ProblemNode>>(
  scanner: Scanner,
  nextRow: () => Node,
  goesOn: () => boolean,
): Node[] {
  if (scanner.isAtEnd) throw scanner.fault("the file ends; expected the depot");
  const nodes: Node[] = [];
  const numbers = new Set<number>();
  do {
    if (nodes.length === LIMITS.factories) throw scanner.fault(`expected at most ${LIMITS.factories} nodes`);
    const node = nextRow();
    scanner.expect(node, "number", Number.isSafeInteger(node.number) && node.number >= 0, "a whole number from 0");
    scanner.expect(node, "number", nodes.length > 0 || node.number === 0, "0, the depot, first");
    scanner.expect(node, "number", !numbers.has(node.number), "one that no earlier node has");
    expectWindow(scanner, node);
    scanner.expect(node, "service", node.service >= 0, "0 or more");
    numbers.add(node.number);
    nodes.push(node);
  } while (goesOn());
  return nodes;
}

export function expectWindow(scanner: Scanner, row: Row<"earliest" | "latest">): void {
  scanner.expect(row, "latest", row.latest >= row.earliest, `at least the earliest time, ${row.earliest}`);
}

export function expectFleet(scanner: Scanner, fleet: Row<"vehicles" | "capacity">): void {
  scanner.expect(fleet, "vehicles", Number.isInteger(fleet.vehicles) && fleet.vehicles >= 1, "a whole number from 1");
  scanner.expect(fleet, "capacity", fleet.capacity > 0, "more than 0");
}
