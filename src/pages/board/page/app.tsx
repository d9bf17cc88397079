// The page's frame.
import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { DataButton, Welcome } from "./data/data.js";
import { DayPanel } from "./events/day-panel.js";
import { HandOutMenu } from "./hand-out/hand-out-menu.js";
import { SavingStatus } from "./saving/saving-status.js";
import type { Board } from "./state/board.js";

export function App({ board }: { readonly board: Board }): VNode {
  const [, setState] = useState(board.state);
  useLayoutEffect(() => board.subscribe(() => setState(board.state)), [board]);
  const { state } = board;
  const props = { board, state };
  const { shown, message } = state;
  const plan = async (): Promise<void> => {
    const found = await board.search(board.document);
    if (found) board.commit("Plan", { ...board.document, plan: found.plan });
  };
  return (
    <>
      <header class="top-bar">
        <h1>{shown?.day.name ?? "Planning board"}</h1>
        <DataButton {...props} />
        <button type="button" onClick={plan}>
          Plan
        </button>
        <button type="button" onClick={() => board.undo()}>
          Undo
        </button>
        <SavingStatus {...props} />
        <HandOutMenu {...props} />
      </header>
      <main
        aria-busy={
          board.document.files.length > 0 &&
          !state.refusal &&
          (shown?.document !== (state.proposal ?? board.document) || !!state.search)
        }
      >
        {shown ? <DayPanel {...props} shown={shown} /> : <Welcome {...props} />}
        <output>{shown?.run.totals.score}</output>
      </main>
      <p role="status">{message?.text}</p>
    </>
  );
}
