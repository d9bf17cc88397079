import type { VNode } from "preact";
import type { BoardProps } from "../state/board.js";

/** At the end of the top bar. */
export function HandOutMenu(_props: BoardProps): VNode | null {
  return null;
}
