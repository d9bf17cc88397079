// The ways in which a day comes onto the board.
import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { useStore } from "../forms/store.js";
import { EarlierWork } from "../saving/earlier-work.js";
import { keeper } from "../saving/keeper.js";
import type { Board, BoardProps } from "../state/board.js";
import { DataDialog } from "./data-dialog.js";
import { beginNewDay, bring, drafts, openDraft } from "./draft.js";
import { filesDropped, pickFiles } from "./dropped-files.js";
import { exampleDocument } from "./example.js";
import { plainMessage } from "./plain-messages.js";

/** In the top bar. It is always there, so it also takes the files that are dropped anywhere. */
export function DataButton({ board }: BoardProps): VNode {
  const draft = useStore(drafts);
  const isOver = useFileDrop(board);
  return (
    <>
      <button type="button" onClick={() => openDraft(board)}>
        Data and rules
      </button>
      {draft && <DataDialog board={board} draft={draft} />}
      {isOver && (
        <div class="drop-veil" popover="manual" ref={(veil) => veil?.showPopover()}>
          Drop tables, a plan, a setup or a saved board
        </div>
      )}
    </>
  );
}

/** Whether files are held over the page. */
function useFileDrop(board: Board): boolean {
  const [isOver, setIsOver] = useState(false);
  useLayoutEffect(() => {
    const listening = new AbortController();
    const on = (
      type: "dragover" | "dragleave" | "drop",
      handle: (event: DragEvent, data: DataTransfer) => void,
    ): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          handle(event, event.dataTransfer);
        },
        { signal: listening.signal },
      );
    on("dragover", () => setIsOver(true));
    on("dragleave", ({ relatedTarget }) => relatedTarget === null && setIsOver(false));
    on("drop", async (_, data) => {
      setIsOver(false);
      await bring(board, await filesDropped(data));
    });
    return () => listening.abort();
  }, [board]);
  return isOver;
}

const NEEDS = [
  ["Orders", "A number, from and to which site, pallets or weight, and the times."],
  ["Trucks", "A number, and what each can carry. Shifts and costs, if you have them."],
  ["Sites", "A number, and how many doors. Opening hours, if you have them."],
  ["Distances and times", "A list or a square matrix. The sites' coordinates will do instead."],
];

/** Fills the page while there are no files, or they are refused. */
export function Welcome({ board, state }: BoardProps): VNode {
  const openExample = (): void => {
    keeper.beginAnew();
    board.commit("Open the example", exampleDocument(board.document.setup));
  };
  if (state.refusal !== undefined)
    return (
      <div class="welcome">
        <section class="drop-zone">
          <h2>This day cannot be planned yet</h2>
          <p>{plainMessage(state.refusal.split("\n")[0], board.document.setup).text}</p>
          <p class="buttons">
            <button type="button" class="primary" onClick={() => openDraft(board)}>
              See what is wrong
            </button>
            <button type="button" onClick={() => beginNewDay(board)}>
              Begin a new day
            </button>
          </p>
        </section>
      </div>
    );
  return (
    <div class="welcome">
      <section class="drop-zone">
        <h2>Drop the day's files here</h2>
        <p>CSV files or an Excel workbook, as your system exports them. They stay on this computer.</p>
        <p class="buttons">
          <button type="button" class="primary" onClick={() => pickFiles((files) => bring(board, files))}>
            Choose files
          </button>
          <button type="button" onClick={openExample}>
            Open the example
          </button>
        </p>
        <dl class="needs">
          {NEEDS.map(([table, text]) => (
            <div key={table}>
              <dt>{table}</dt>
              <dd>{text}</dd>
            </div>
          ))}
        </dl>
        <p class="hint">You can also bring a plan, a setup file, or a board that was saved.</p>
      </section>
      <EarlierWork board={board} title="Earlier work in this browser" />
    </div>
  );
}
