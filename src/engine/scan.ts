// The paper's exhaustive scans. Each is a row of tasks, one kernel call each, which threads may share out.
import type { Kernel } from "./kernel.js";
import type { ScanBoard } from "./scan-board.js";

export interface Move {
  readonly cost: number;
  /** Of two equal moves, the one found by the earlier task wins. */
  readonly task: number;
  readonly target: number;
  readonly position: number;
  readonly secondPosition: number;
}

/** `detail` is one number whose meaning is the scan's own. */
export interface Scan {
  readonly name: string;
  /** Returns how many tasks there are, and the cost that a move must beat. */
  begin(kernel: Kernel): readonly [tasks: number, limit: number];
  scan(kernel: Kernel, task: number, limit: number, detail: number): number;
  apply(kernel: Kernel, move: Move, detail: number): void;
}

const taskForEachOpenPiece: Scan["begin"] = (kernel) => [kernel.listOpenPieces(), kernel.planCost()];

/** In the order that the paper's search tries them. The detail is 1 if the earlier ones hold no improving move. */
export const NEIGHBOURHOODS: readonly Scan[] = [
  {
    name: "relocate-bridge",
    begin: taskForEachOpenPiece,
    scan: (kernel, open, limit) => kernel.scanRelocateBridge(open, limit),
    apply: (kernel, { task, target, position }) => kernel.applyRelocateBridge(task, target, position),
  },
  {
    name: "block-exchange",
    begin: taskForEachOpenPiece,
    scan: (kernel, open, limit) => kernel.scanBlockExchange(open, limit),
    apply: (kernel, { task, target }) => kernel.applyBlockExchange(task, target),
  },
  {
    name: "relocate-block",
    begin: taskForEachOpenPiece,
    scan: (kernel, open, limit, earlierFailed) => kernel.scanRelocateBlock(open, limit, earlierFailed === 1),
    apply: (kernel, { task, target, position }) => kernel.applyRelocateBlock(task, target, position),
  },
];

/** One route is too little work to be worth taking from the board. */
const ROUTES_PER_TASK = 4;

/** The detail is the piece to insert. */
export const INSERTION: Scan = {
  name: "insertion",
  begin: (kernel) => [Math.ceil(kernel.routeCount() / ROUTES_PER_TASK), Infinity],
  scan: (kernel, task, limit, piece) =>
    kernel.scanInsertion(piece, task * ROUTES_PER_TASK, (task + 1) * ROUTES_PER_TASK, limit),
  apply: (kernel, { target, position, secondPosition }, piece) =>
    kernel.applyInsertion(piece, target, position, secondPosition),
};

/** Jobs name a scan by its place here. */
export const SCANS: readonly Scan[] = [INSERTION, ...NEIGHBOURHOODS];

/** The best move among the tasks that this thread takes from the board, if any beats the scan's limit. */
export function scanShare(kernel: Kernel, scan: Scan, board: ScanBoard, detail = 0): Move | undefined {
  const [tasks, firstLimit] = scan.begin(kernel);
  let best: Move | undefined;
  for (let task = board.takeTask(); task < tasks && !kernel.isTimeUp(); task = board.takeTask()) {
    const limit = Math.min(best?.cost ?? firstLimit, board.limit());
    const cost = scan.scan(kernel, task, limit, detail);
    if (cost >= limit) continue;
    const secondPosition = kernel.bestSecondPosition();
    best = { cost, task, target: kernel.bestTarget(), position: kernel.bestPosition(), secondPosition };
    board.report(cost);
  }
  kernel.endScans();
  return best;
}

export function betterMove(a: Move | undefined, b: Move | undefined): Move | undefined {
  if (!a || !b) return a ?? b;
  return (a.cost - b.cost || a.task - b.task) < 0 ? a : b;
}
