// What every benchmark file comes down to: nodes round one depot, in the file's own units.
import { NO_FACTORY } from "../../model/order.js";

export interface ProblemNode {
  /** As the file names it. */
  readonly number: number;
  readonly x: number;
  readonly y: number;
  readonly demand: number;
  /** Service starts between these two, ends included. */
  readonly earliest: number;
  readonly latest: number;
  readonly service: number;
}

/** Indexes into the nodes. A delivery from the depot has `NO_FACTORY` for its pickup. */
export type Request = readonly [pickup: number, delivery: number];

/** The legs from one node to each, as both distance and time. The row is valid until the next is asked for. */
export type Legs = (from: number) => Float64Array;

export interface NodeProblem {
  /** The depot first. */
  readonly nodes: readonly ProblemNode[];
  readonly requests: readonly Request[];
  readonly legsFrom: Legs;
  readonly capacity: number;
  /** Absent if the fleet has no limit. */
  readonly vehicles?: number;
  /** On the globe, x is the longitude and y the latitude. Absent if the file has no coordinates. */
  readonly surface?: "plane" | "globe";
  /** 10 if legs are whole tenths, which then become whole seconds exactly. */
  readonly stepsPerUnit?: 1 | 10;
}

export function deliveriesTo(nodes: readonly ProblemNode[]): Request[] {
  return nodes.slice(1).map((_, customer) => [NO_FACTORY, customer + 1]);
}

export function straightLegs(nodes: readonly ProblemNode[]): Legs {
  const [xs, ys] = [Float64Array.from(nodes, ({ x }) => x), Float64Array.from(nodes, ({ y }) => y)];
  const row = new Float64Array(nodes.length);
  return (from) => {
    for (let to = 0; to < row.length; to++) {
      const across = xs[to] - xs[from];
      const up = ys[to] - ys[from];
      row[to] = Math.sqrt(across * across + up * up);
    }
    return row;
  };
}

/** Some files put a huge number on the diagonal, or for a leg that is forbidden. It would make the scale of all others coarse. */
export function matrixLegs(matrix: Float64Array, nodes: readonly ProblemNode[]): Legs {
  const size = nodes.length;
  const tooLong = nodes[0].latest - nodes[0].earliest + 1;
  for (let leg = 0; leg < matrix.length; leg++) if (matrix[leg] > tooLong) matrix[leg] = tooLong;
  for (let node = 0; node < size; node++) matrix[node * (size + 1)] = 0;
  return (from) => matrix.subarray(from * size, (from + 1) * size);
}
