import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { beginNewDay, bring } from "../data/draft.js";
import { pickFiles } from "../data/dropped-files.js";
import { useStore } from "../forms/store.js";
import type { BoardProps } from "../state/board.js";
import { Dialog } from "../widgets/dialog.js";
import { MenuButton, type MenuItem } from "../widgets/menu.js";
import { EarlierWork } from "./earlier-work.js";
import { type Keeping, keeper } from "./keeper.js";
import { saveAsFile } from "./saved-files.js";

const WORDS: Record<Keeping, string> = { idle: "", busy: "Saving…", kept: "✓ Saved", failed: "⚠ Not saved" };

/** In the top bar. It is always there. */
export function SavingStatus({ board }: BoardProps): VNode {
  const status = useStore(keeper.status);
  const [isListing, setIsListing] = useState(false);
  const hasDay = board.document.files.length > 0;
  const { first } = keeper;
  const items: MenuItem[] = [
    { label: "Save as a file", note: "data, rules and plan", onChoose: hasDay ? () => saveAsFile(board) : undefined },
    { label: "Open a saved file", onChoose: () => pickFiles((files) => bring(board, files), ".json") },
    { label: "Earlier work", note: "kept in this browser", onChoose: () => setIsListing(true) },
    { label: "Begin a new day", startsGroup: true, onChoose: hasDay ? () => beginNewDay(board) : undefined },
  ];
  if (first.files.length > 0) {
    const goBack = (): void => {
      keeper.beginAnew();
      board.commit("Go back to the page's own day", first);
    };
    items.push({
      label: "Go back to the day that this page came with",
      onChoose: first === board.document ? undefined : goBack,
    });
  }
  return (
    <>
      <span class={`keeping ${status}`} title="Each step is kept in this browser">
        {(hasDay || status === "failed") && WORDS[status]}
      </span>
      <MenuButton label="File" items={items} />
      {isListing && (
        <Dialog title="Earlier work" onClose={() => setIsListing(false)}>
          <EarlierWork board={board} onOpened={() => setIsListing(false)} />
        </Dialog>
      )}
    </>
  );
}
