// The page's frame.
import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { setDark } from "../../parts/palette.js";
import { DataButton, Welcome } from "./data/data.js";
import { HandOutMenu } from "./hand-out/hand-out-menu.js";
import { HelpButton } from "./help.js";
import { HistoryButtons } from "./history-buttons.js";
import { MessageBar } from "./message-bar.js";
import { PlanControls } from "./plan-controls.js";
import { SavingStatus } from "./saving/saving-status.js";
import { Workspace } from "./see/workspace.js";
import type { Board } from "./state/board.js";

const DARK = matchMedia("(prefers-color-scheme: dark)");

export function App({ board }: { readonly board: Board }): VNode {
  const [, redraw] = useState({});
  useLayoutEffect(() => {
    DARK.onchange = () => redraw({});
    redraw({});
    return board.subscribe(() => redraw({}));
  }, [board]);
  setDark(DARK.matches);
  const { state } = board;
  const { shown } = state;
  const props = { board, state };
  const isLoading = !shown && board.isBusy;
  return (
    <>
      <header class="top-bar">
        <h1>
          <bdi>{shown?.day.name ?? "Planning board"}</bdi>
        </h1>
        <DataButton {...props} />
        <PlanControls {...props} />
        <HistoryButtons {...props} />
        <span class="spacer" />
        <SavingStatus {...props} />
        <HelpButton />
        <HandOutMenu {...props} />
      </header>
      <main aria-busy={board.isBusy}>
        {shown ? (
          <Workspace {...props} shown={shown} />
        ) : isLoading ? (
          <p class="first-reading">Reading the tables…</p>
        ) : (
          <Welcome {...props} />
        )}
      </main>
      <MessageBar {...props} />
    </>
  );
}
