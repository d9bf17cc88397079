// Undo and redo. Documents share what did not change, so a step costs little more than its rows.
import type { BoardDocument } from "../../document.js";

export interface Step {
  readonly document: BoardDocument;
  /** What led to it, as in "Move 4711 to T2". */
  readonly label: string;
}

export interface History {
  readonly past: readonly Step[];
  readonly present: Step;
  readonly future: readonly Step[];
}

export function historyFrom(document: BoardDocument): History {
  return { past: [], present: { document, label: "" }, future: [] };
}

export function withStep({ past, present }: History, step: Step): History {
  return { past: [...past, present], present: step, future: [] };
}

export function undone(history: History): History {
  const { past, present, future } = history;
  return past.length === 0
    ? history
    : { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function redone(history: History): History {
  const { past, present, future } = history;
  return future.length === 0 ? history : { past: [...past, present], present: future[0], future: future.slice(1) };
}
