// What every benchmark file comes down to: nodes round one depot, in the file's own units.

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

/** Indexes into the nodes. */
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
  /** On the globe, x is the longitude and y the latitude. */
  readonly surface: "plane" | "globe";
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

/** Some files put a huge number on the diagonal. */
export function matrixLegs(matrix: Float64Array, size: number): Legs {
  for (let node = 0; node < size; node++) matrix[node * (size + 1)] = 0;
  return (from) => matrix.subarray(from * size, (from + 1) * size);
}
