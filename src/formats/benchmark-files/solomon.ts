// Solomon's format for deliveries from one depot with time windows, which Gehring and Homberger's files have too.
import { quoted } from "../tables/read/sheet.js";
import { deliveriesTo, type NodeProblem, straightLegs } from "./node-problem.js";
import { expectFleet, NODE_COLUMNS, readNodeRows } from "./node-rows.js";
import type { Scanner } from "./scanner.js";

const FORMAT = "Solomon's format";

export const VEHICLE_HEADING = /^VEHICLES?$/i;

export function parseSolomon(scanner: Scanner): NodeProblem {
  // The name stands first, if anywhere.
  if (!VEHICLE_HEADING.test(scanner.text("VEHICLE"))) expectHeading(scanner, VEHICLE_HEADING, "VEHICLE");
  expectHeading(scanner, /^NUMBER\s+CAPACITY$/i, "NUMBER and CAPACITY");
  const fleet = scanner.row(["vehicles", "capacity"], FORMAT);
  expectFleet(scanner, fleet);
  expectHeading(scanner, /^CUSTOMERS?$/i, "CUSTOMER");
  if (!scanner.isAtNumber) expectHeading(scanner, /^CUST/i, "the names of the columns");
  const nodes = readNodeRows(
    scanner,
    () => scanner.row(NODE_COLUMNS, FORMAT),
    () => !scanner.isAtEnd,
  );
  for (const node of nodes) scanner.expect(node, "demand", node.demand >= 0, "0 or more");
  scanner.expect(nodes[0], "service", nodes[0].service === 0, "0 at the depot");
  const { vehicles, capacity } = fleet;
  return { nodes, requests: deliveriesTo(nodes), legsFrom: straightLegs(nodes), vehicles, capacity, surface: "plane" };
}

function expectHeading(scanner: Scanner, pattern: RegExp, heading: string): void {
  const text = scanner.text(heading);
  if (!pattern.test(text)) throw scanner.fault(`it is ${quoted(text)}; expected ${heading}, as in ${FORMAT}`);
}
