// The rules that the kernel takes on trust: a piece is loaded once, by a vehicle that unloads it, and no overdue piece is left out.

import type { Epoch } from "../../compile/epoch.js";
import { offeredPiecesOf } from "../../compile/features/haulier.js";
import { isPickup, NONE, pieceOf, type Route } from "../../engine/problem.js";
import { isOverdue } from "../../model/deadlines.js";

/** Lets only such moves of one plan through to the kernel as cannot harm it. */
export class MoveScreen {
  private readonly stacks: readonly (readonly number[])[];
  private readonly openCount: number;
  /** By vehicle: the pieces that the plan delivers; and 1 if it may have no nodes, as it need not deliver its load. */
  private readonly planned: readonly (readonly number[])[];
  private readonly mayStand: Uint8Array;
  private readonly isLifo: readonly boolean[];
  /** By piece: its vehicle in the plan, or NONE; and 1 if it is open, overdue and cannot be handed over. */
  private readonly vehicleOf: Int32Array;
  private readonly isOverdue: Uint8Array;
  private readonly overdueLeftOut: number;
  /** Each holds the number of the last move that changed the vehicle, or carried the piece. */
  private readonly changedIn: Float64Array;
  private readonly carriedIn: Float64Array;
  private readonly stack: Int32Array;
  private move = 0;

  constructor({ state, pieces }: Epoch, routes: readonly Route[]) {
    const count = pieces.all.length;
    this.stacks = pieces.stacks;
    this.openCount = pieces.openCount;
    this.planned = routes.map(({ nodes }) => nodes.filter((node) => !isPickup(node)).map(pieceOf));
    this.mayStand = Uint8Array.from(state.vehicles, ({ carrying, destination }) => +!(destination && carrying.length));
    this.isLifo = state.vehicles.map(({ vehicle }) => vehicle.loading !== "any");
    this.vehicleOf = new Int32Array(count).fill(NONE);
    for (const [vehicle, own] of this.planned.entries()) for (const piece of own) this.vehicleOf[piece] = vehicle;
    this.isOverdue = Uint8Array.from(
      pieces.all,
      ({ order }, piece) => +(piece < pieces.openCount && isOverdue(order, state.now)),
    );
    for (const piece of offeredPiecesOf(pieces)) this.isOverdue[piece] = 0;
    this.overdueLeftOut = this.isOverdue.filter((isSo, piece) => isSo && this.vehicleOf[piece] === NONE).length;
    this.changedIn = new Float64Array(routes.length);
    this.carriedIn = new Float64Array(count);
    this.stack = new Int32Array(count);
  }

  /**
   * Writes the move at `start`, whose form is checked, to `table` as `priceMove` reads it. Returns false if it breaks a rule.
   */
  write(moves: Int32Array, start: number, table: Int32Array): boolean {
    const { changedIn, carriedIn, isOverdue, planned } = this;
    const move = ++this.move;
    let end = start + 1;
    for (let left = moves[start]; left > 0; left--, end += 2 + moves[end + 1]) changedIn[moves[end]] = move;

    let overdueLeftOut = this.overdueLeftOut;
    table[0] = moves[start];
    for (let at = start + 1; at < end; at += 2 + moves[at + 1]) {
      const overdueAdded = this.writeRoute(moves, at, table, start);
      if (overdueAdded === NONE) return false;
      overdueLeftOut -= overdueAdded;
    }
    let length = end - start + 1;
    for (let at = start + 1; at < end; at += 2 + moves[at + 1]) {
      const pieces = planned[moves[at]];
      for (let index = 0; index < pieces.length; index++) {
        if (carriedIn[pieces[index]] === move) continue;
        overdueLeftOut += isOverdue[pieces[index]];
        table[length++] = pieces[index];
      }
    }
    table[end - start] = length - (end - start + 1);
    return overdueLeftOut === 0;
  }

  /** Returns how many overdue pieces it adds to the plan, or NONE. */
  private writeRoute(moves: Int32Array, first: number, table: Int32Array, shift: number): number {
    const { changedIn, carriedIn, vehicleOf, stack, move, openCount } = this;
    const vehicle = moves[first];
    const count = moves[first + 1];
    table[first - shift] = vehicle;
    table[first + 1 - shift] = count;
    if (count === 0) return this.mayStand[vehicle] ? 0 : NONE;
    const aboard = this.stacks[vehicle];
    let height = 0;
    let overdueAdded = 0;
    for (; height < aboard.length; height++) {
      stack[height] = aboard[height];
      carriedIn[aboard[height]] = move;
    }
    for (let at = first + 2, end = at + count; at < end; at++) {
      const node = moves[at];
      const piece = node >> 1;
      if ((node & 1) === 0) {
        const other = vehicleOf[piece];
        if (piece >= openCount || carriedIn[piece] === move) return NONE;
        if (other === NONE) overdueAdded += this.isOverdue[piece];
        else if (changedIn[other] !== move) return NONE;
        carriedIn[piece] = move;
        stack[height++] = piece;
      } else if (height === 0) return NONE;
      else if (stack[--height] !== piece) {
        // The piece on top takes the place of this one.
        const place = this.isLifo[vehicle] ? NONE : stack.lastIndexOf(piece, height);
        if (place === NONE) return NONE;
        stack[place] = stack[height];
      }
      table[at - shift] = node;
    }
    return height === 0 ? overdueAdded : NONE;
  }
}
