// Nodes that name each other as pickup and delivery.
import type { Request } from "./node-problem.js";
import type { Row, Scanner } from "./scanner.js";

export const PAIR_COLUMNS = ["pickup", "delivery"] as const;

export function pairsOf(
  scanner: Scanner,
  nodes: readonly Row<"number" | "demand" | "pickup" | "delivery">[],
): Request[] {
  const indexes = new Map(nodes.map(({ number }, index) => [number, index]));
  for (const column of PAIR_COLUMNS) scanner.expect(nodes[0], column, nodes[0][column] === 0, "0 at the depot");
  return nodes.flatMap((node, index): Request[] => {
    if (index === 0) return [];
    const hasOneMate = (node.pickup === 0) !== (node.delivery === 0);
    scanner.expect(node, "delivery", hasOneMate, "either a pickup or a delivery, and 0 for the other");
    const [own, other] = node.pickup === 0 ? (["delivery", "pickup"] as const) : PAIR_COLUMNS;
    const mate = indexes.get(node[own]);
    if (mate === undefined) throw scanner.fault(`${own} is ${node[own]}; expected the number of a node`, node.line);
    scanner.expect(node, own, nodes[mate][other] === node.number, `a node whose ${other} is ${node.number}`);
    if (own === "pickup") return [];
    scanner.expect(node, "demand", node.demand >= 0, "0 or more at a pickup");
    const opposite = `${-node.demand}, as its pickup has ${node.demand}`;
    scanner.expect(nodes[mate], "demand", nodes[mate].demand === -node.demand, opposite);
    return [[index, mate]];
  });
}
