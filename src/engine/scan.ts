// The paper's neighbourhoods. A scan is one kernel call for each open piece, which threads may share out.
import type { Kernel } from "./kernel.js";

export interface Move {
  readonly cost: number;
  /** Which open piece moves. Of two equal moves, the one with the lower number wins. */
  readonly open: number;
  readonly target: number;
  readonly position: number;
}

export interface Neighbourhood {
  readonly name: string;
  /** `earlierFailed` says that the neighbourhoods before it hold no improving move for this plan. */
  scan(kernel: Kernel, open: number, limit: number, earlierFailed: boolean): number;
  apply(kernel: Kernel, move: Move): void;
}

/** In the order that the paper's search tries them. */
export const NEIGHBOURHOODS: readonly Neighbourhood[] = [
  {
    name: "relocate-bridge",
    scan: (kernel, open, limit) => kernel.scanRelocateBridge(open, limit),
    apply: (kernel, { open, target, position }) => kernel.applyRelocateBridge(open, target, position),
  },
  {
    name: "block-exchange",
    scan: (kernel, open, limit) => kernel.scanBlockExchange(open, limit),
    apply: (kernel, { open, target }) => kernel.applyBlockExchange(open, target),
  },
  {
    name: "relocate-block",
    scan: (kernel, open, limit, earlierFailed) => kernel.scanRelocateBlock(open, limit, earlierFailed),
    apply: (kernel, { open, target, position }) => kernel.applyRelocateBlock(open, target, position),
  },
];

const NO_BOUND = -1n;
const PAST_ALL_PIECES = 2 ** 30;
const [NEXT_TASK, REPORTS] = [0, 1];

/** What the threads of one scan share: the next piece to take, and the best cost that any has found. */
export class ScanBoard {
  readonly buffer: SharedArrayBuffer;
  private readonly counts: Int32Array;
  private readonly bestCost: BigInt64Array;
  /** Reading a BigInt is slow, so each thread does it only after a new report. */
  private reportsRead = 0;
  private knownLimit = Infinity;

  constructor(buffer = new SharedArrayBuffer(16)) {
    this.buffer = buffer;
    this.counts = new Int32Array(buffer, 0, 2);
    this.bestCost = new BigInt64Array(buffer, 8, 1);
  }

  reset(): this {
    Atomics.store(this.counts, NEXT_TASK, 0);
    this.publish(NO_BOUND);
    return this;
  }

  /** Leaves no piece to take. */
  exhaust(): void {
    Atomics.store(this.counts, NEXT_TASK, PAST_ALL_PIECES);
  }

  takeOpen(): number {
    return Atomics.add(this.counts, NEXT_TASK, 1);
  }

  /** Costs are whole numbers, so this lets a tie through: the tie may belong to an earlier piece. */
  limit(): number {
    const reports = Atomics.load(this.counts, REPORTS);
    if (reports !== this.reportsRead) {
      const best = Atomics.load(this.bestCost, 0);
      this.reportsRead = reports;
      this.knownLimit = best === NO_BOUND ? Infinity : Number(best) + 1;
    }
    return this.knownLimit;
  }

  /** Two threads may race here. The loser's cost is then a weaker bound, but still a true one. */
  report(cost: number): void {
    if (Number.isSafeInteger(cost + 1) && cost < this.limit()) this.publish(BigInt(cost));
  }

  private publish(cost: bigint): void {
    Atomics.store(this.bestCost, 0, cost);
    Atomics.add(this.counts, REPORTS, 1);
  }
}

/** The best improving move among the pieces that this thread takes from the board. */
export function scanShare(
  kernel: Kernel,
  neighbourhood: Neighbourhood,
  board: ScanBoard,
  earlierFailed = false,
): Move | undefined {
  const openCount = kernel.listOpenPieces();
  const presentCost = kernel.planCost();
  let best: Move | undefined;
  for (let open = board.takeOpen(); open < openCount && !kernel.isTimeUp(); open = board.takeOpen()) {
    const limit = Math.min(best?.cost ?? presentCost, board.limit());
    const cost = neighbourhood.scan(kernel, open, limit, earlierFailed);
    if (cost >= limit) continue;
    best = { cost, open, target: kernel.bestTarget(), position: kernel.bestPosition() };
    board.report(cost);
  }
  kernel.endScans();
  return best;
}

export function betterMove(a: Move | undefined, b: Move | undefined): Move | undefined {
  if (!a || !b) return a ?? b;
  return (a.cost - b.cost || a.open - b.open) < 0 ? a : b;
}
