// Carries out actions, and holds the menus that offer them.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { VehicleOption } from "../../../../planners/given/explain/options.js";
import type { Point } from "../../../parts/widgets/canvas.js";
import type { Board } from "../state/board.js";
import { ordersMeant } from "../state/shown.js";
import { Menu, type MenuItem } from "../widgets/menu.js";
import { type Action, actionsOf } from "./actions.js";
import { makeEdit } from "./make-edit.js";
import { describeOrders, shortScore } from "./wording.js";

export interface Acting {
  /** A menu that it opens appears at the point. */
  readonly act: (action: Action, at: Point) => void;
  /** Of the selection. */
  readonly openMenu: (at: Point) => void;
  readonly onKeyDown: (event: KeyboardEvent) => void;
  readonly menu: VNode | undefined;
}

export function keyName([key]: Action["keys"]): string {
  return key[0].toUpperCase() + key.slice(1);
}

export function useActions(board: Board): Acting {
  const [open, setOpen] = useState<{ label: string; items: readonly MenuItem[]; at: Point }>();
  const present = (): Action[] => (board.state.shown ? actionsOf(board.state.shown, board.state.selection) : []);

  function act({ keys, edit }: Action, at: Point): void {
    makeEdit(board, (shown) => {
      // The selection follows its stop through the edits that come before this one.
      const selection = board.state.selection;
      const action = actionsOf(shown, selection).find((each) => each.keys[0] === keys[0]);
      if (action?.obstacle) board.tell(action.obstacle);
      else if (action && !edit) void openTrucks(ordersMeant(shown, selection), at);
      else return action?.edit;
      return undefined;
    });
  }

  async function openTrucks(orderIds: readonly string[], at: Point): Promise<void> {
    const options = await board.ask("options", board.document, orderIds).catch((error: Error) => board.fail(error));
    const { run } = board.state.shown ?? {};
    const carrier = run?.vehicles[run.orders.get(orderIds[0])?.parts[0]?.pickup.vehicle ?? -1]?.id;
    const itemOf = ({ vehicleId, extraCost = 0, penalty, rule }: VehicleOption): MenuItem => ({
      label: vehicleId,
      note: rule
        ? `✕ ${rule.split("; ")[0]}`
        : [penalty, shortScore(extraCost), vehicleId === carrier && "has it"].filter(Boolean).join(", "),
      onChoose: () => makeEdit(board, () => ({ kind: "move", orderIds, vehicleId })),
    });
    const rank = ({ vehicleId, extraCost = Number.MAX_VALUE }: VehicleOption): number =>
      vehicleId === carrier ? Infinity : extraCost;
    const items = options?.toSorted((a, b) => rank(a) - rank(b)).map(itemOf);
    if (items) setOpen({ label: `Move ${describeOrders(orderIds)} to`, items, at });
  }

  function openMenu(at: Point): void {
    const items = present().map((action) => ({
      label: action.label,
      note: action.obstacle ?? keyName(action.keys),
      onChoose: action.obstacle ? undefined : () => act(action, at),
      startsGroup: action.keys[0] === "<" || (action.keys[0] === "r" && present().length > 1),
    }));
    if (items.length > 0) setOpen({ label: "Change the plan", items, at });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const target = event.target as HTMLElement;
    if (event.ctrlKey || event.metaKey || event.altKey || target.closest("input, select, textarea, dialog, .no-keys"))
      return;
    const { left, top } = (
      target.querySelector('[aria-selected="true"], [aria-current="true"]') ?? target
    ).getBoundingClientRect();
    const at = { x: left + 60, y: top + 28 };
    const action = present().find(({ keys }) => keys.includes(event.key.toLowerCase()));
    const asksForMenu = event.key === "ContextMenu" || (event.key === "F10" && event.shiftKey);
    if (action) act(action, at);
    else if (asksForMenu || (event.key === "Enter" && !target.closest("button, summary"))) openMenu(at);
    else return;
    event.preventDefault();
  }

  const close = (): void => setOpen((now) => (now === open ? undefined : now));
  return { act, openMenu, onKeyDown, menu: open && <Menu key={open.label} {...open} onClose={close} /> };
}
