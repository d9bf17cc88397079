// The batch form: move after move, each a count of routes, and for each route its vehicle, a count of nodes and the nodes.
import { InputError } from "../../model/errors.js";

export interface Batch {
  readonly moves: Int32Array;
  /** Where each move starts. */
  readonly starts: ArrayLike<number>;
  readonly mostNodesOfARoute: number;
}

/** Checks the form of a copy, which the caller cannot change meanwhile. Whether a move keeps the rules is left open. */
export function checkBatch(given: Int32Array, vehicleCount: number, nodeCount: number): Batch {
  if (!ArrayBuffer.isView(given) || given[Symbol.toStringTag] !== "Int32Array")
    throw new InputError("the moves are no Int32Array");
  const moves = new Int32Array(given);
  const starts = new Int32Array(moves.length);
  let move = 0;
  const lastMoveOf = new Int32Array(vehicleCount);
  let mostNodesOfARoute = 0;
  for (let at = 0; at < moves.length; ) {
    starts[move++] = at;
    for (let left = numberAt(moves, at++, vehicleCount + 1, "a count of routes"); left > 0; left--) {
      const vehicle = numberAt(moves, at++, vehicleCount, "a vehicle");
      if (lastMoveOf[vehicle] === move) refuse(moves, at - 1, "a vehicle that the move has not named yet");
      lastMoveOf[vehicle] = move;
      const count = numberAt(moves, at, moves.length - at, "a count of nodes");
      for (const end = ++at + count; at < end; at++) numberAt(moves, at, nodeCount, "a node");
      if (count > mostNodesOfARoute) mostNodesOfARoute = count;
    }
  }
  return { moves, starts: starts.subarray(0, move), mostNodesOfARoute };
}

function numberAt(moves: Int32Array, at: number, end: number, what: string): number {
  const number = moves[at];
  return number >= 0 && number < end ? number : refuse(moves, at, `${what} from 0 to ${end - 1}`);
}

function refuse(moves: Int32Array, at: number, expected: string): never {
  throw new InputError(`moves[${at}] is ${moves[at] ?? "missing"}; expected ${expected}`);
}

export function routesOfMove(moves: Int32Array, start: number): [vehicle: number, nodes: number[]][] {
  let at = start + 1;
  return Array.from({ length: moves[start] }, () => {
    const vehicle = moves[at];
    const first = at + 2;
    at = first + moves[at + 1];
    return [vehicle, Array.from(moves.subarray(first, at))];
  });
}
