// The button that plans, and stops the search.
import type { VNode } from "preact";
import type { SearchWish } from "../worker/search.js";
import { describeMoves } from "./change/wording.js";
import type { Board, BoardProps } from "./state/board.js";
import { MenuButton } from "./widgets/menu.js";

export function PlanControls({ board, state }: BoardProps): VNode {
  const { search, shown, proposal } = state;
  const { rows } = board.document.plan;
  const label = rows.length > 0 ? "Plan the rest" : "Plan";
  const disabled = !search && (!shown || proposal !== undefined);
  const isAnyLocked = (shown?.locked.size ?? 0) > 0;
  const items = [
    {
      label: "Plan anew",
      note: "Keeps only what is locked or has begun",
      onChoose: () => plan(board, "Plan anew", { changeCost: 0 }),
    },
    { label: "Unlock everything", onChoose: isAnyLocked ? () => unlockAll(board) : undefined },
  ];
  const hint = "Plans the unplanned orders, and moves others where that pays. What is locked stays.";
  return (
    <div class="plan-controls">
      <button
        type="button"
        class="primary"
        disabled={disabled}
        title={search ? "Keeps the best plan so far" : rows.length > 0 ? hint : undefined}
        onClick={() => (search ? board.stopSearch() : plan(board, label, {}))}
      >
        {search ? "Stop" : label}
      </button>
      {search ? (
        <label>
          <progress value={search.progress?.share} /> {search.progress ? "Improving the plan" : "Making a first plan"}
        </label>
      ) : (
        rows.length > 0 && (
          <MenuButton label="More ways to plan" items={items} disabled={disabled}>
            More
          </MenuButton>
        )
      )}
    </div>
  );
}

function plan(board: Board, label: string, wish: SearchWish): void {
  board.inTurn(() => {
    if (board.state.search) return;
    void board.search(board.document, wish, label).then((found) => {
      if (!found?.changes) return;
      const { changes, warnings = [] } = found;
      board.tell([describeMoves(changes.orders), ...warnings].join(" "), warnings.length > 0);
    });
  });
}

function unlockAll(board: Board): void {
  board.inTurn(() => {
    const { document } = board;
    const rows = document.plan.rows.map(({ locked: _locked, ...row }) => row);
    board.commit("Unlock everything", { ...document, plan: { ...document.plan, rows, lockedRoutes: [] } });
  });
}
