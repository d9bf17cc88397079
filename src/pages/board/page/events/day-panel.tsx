import type { VNode } from "preact";
import type { BoardProps, Shown } from "../state/board.js";

/** The tab "Run the day" of the side panel, which is about 340 pixels wide and scrolls. It stays mounted while hidden. */
export function DayPanel(_props: BoardProps & { readonly shown: Shown }): VNode | null {
  return null;
}
