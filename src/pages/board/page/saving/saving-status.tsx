import type { VNode } from "preact";
import type { BoardProps } from "../state/board.js";

/** In the top bar. It is always there. */
export function SavingStatus(_props: BoardProps): VNode | null {
  return null;
}
