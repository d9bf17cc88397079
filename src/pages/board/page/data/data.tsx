import type { VNode } from "preact";
import type { BoardProps } from "../state/board.js";

/** In the top bar. It is always there. */
export function DataButton(_props: BoardProps): VNode | null {
  return null;
}

/** Fills the page while there are no files, or they are refused. */
export function Welcome({ state }: BoardProps): VNode {
  return <p class="empty">{state.refusal ?? "There is no day on this board yet."}</p>;
}
