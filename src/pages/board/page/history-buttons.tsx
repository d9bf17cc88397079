import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { BoardProps } from "./state/board.js";
import { Icon } from "./widgets/icon.js";

/** Their keys work anywhere but in a text, which has an undo of its own, or under a dialog. */
export function HistoryButtons({ board, state: { history } }: BoardProps): VNode {
  useLayoutEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const key = event.key.toLowerCase();
      const isTyping = (event.target as Element).matches("input:not([type=checkbox]), textarea, dialog, dialog *");
      if (!(event.ctrlKey || event.metaKey) || event.altKey || isTyping || (key !== "z" && key !== "y")) return;
      event.preventDefault();
      if (key === "y" || event.shiftKey) board.redo();
      else board.undo();
    }
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, [board]);
  const button = (name: "undo" | "redo", text: string, step: string | undefined): VNode => (
    <button
      type="button"
      class="quiet"
      disabled={step === undefined}
      title={step && `${text}: ${step}`}
      onClick={() => board[name]()}
    >
      <Icon name={name} /> {text}
    </button>
  );
  return (
    <div class="history-buttons">
      {button("undo", "Undo", history.past.length > 0 ? history.present.label : undefined)}
      {button("redo", "Redo", history.future[0]?.label)}
    </div>
  );
}
