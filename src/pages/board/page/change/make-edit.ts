import type { Edit, Edited } from "../../worker/edit.js";
import type { Board } from "../state/board.js";
import type { Shown } from "../state/shown.js";
import { describeChange, describeEdit, describeNewBreaches } from "./wording.js";

/** An edit that was priced ahead, as the pointer passed over its target. */
export interface Trial {
  readonly shown: Shown;
  readonly edited: Promise<Edited>;
}

const LOCKING: Partial<Record<Edit["kind"], string>> = {
  "hand over": "That is locked, so planning keeps it; Unlock frees it",
  move: "Lock it, or planning may move it again",
};

/** `editOf` is asked in its turn, as an earlier edit may have moved the stops. */
export function makeEdit(board: Board, editOf: (shown: Shown) => Edit | undefined, trial?: Trial): void {
  if (!board.takeOver()) return;
  board.inTurn(async () => {
    const shown = await upToDate(board);
    const edit = shown && editOf(shown);
    if (!edit) return;
    const { document } = shown;
    const { plan, picture } = await (trial?.shown === shown ? trial.edited : board.ask("edit", document, edit));
    if (board.document !== document) return;
    const label = describeEdit(shown, edit);
    board.commit(label, { ...document, plan }, picture);
    const effects =
      "isLocked" in edit
        ? []
        : [describeChange(shown, picture, board.state.shown?.run.money), describeNewBreaches(shown.picture, picture)];
    board.tell(`${[`Done: ${label}`, ...effects, LOCKING[edit.kind]].filter(Boolean).join(". ")}.`);
  });
}

/** Undefined if the document cannot be shown. */
function upToDate(board: Board): Promise<Shown | undefined> {
  return new Promise((resolve) => {
    const { trouble: told } = board.state;
    const look = (): void => {
      const { shown, trouble, proposal, search } = board.state;
      const isShown = shown?.document === board.document;
      if (!isShown && shown && !proposal && !search && trouble === told) return;
      stop();
      resolve(isShown ? shown : undefined);
    };
    const stop = board.subscribe(look);
    look();
  });
}
