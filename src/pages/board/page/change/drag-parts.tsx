// What appears only while something is dragged.
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { hasPrice } from "../../../../model/haulier.js";
import { sumOf } from "../../../parts/analysis/numbers.js";
import { money } from "../../../parts/format.js";
import type { Shown } from "../state/shown.js";
import { Icon } from "../widgets/icon.js";
import type { Drag, Dragging } from "./dragging.js";
import { describeEdit, describeOrders } from "./wording.js";

interface DragProps {
  readonly shown: Shown;
  readonly drag: Drag;
}

export function DragCard({ shown, drag, dragging }: DragProps & { readonly dragging: Dragging }): VNode {
  const { cargo, target, outcome } = drag;
  useLayoutEffect(() => dragging.placeCard());
  const isLeftOpen = target?.edit.kind === "move" && !target.slot;
  return (
    <div id="drag-card">
      <b>{target ? describeEdit(shown, target.edit) : describeOrders(cargo.orderIds)}</b>
      {isLeftOpen && ", where it costs least"}
      <p class={outcome ? "drag-outcome" : "note"}>
        {outcome
          ? outcome.change
          : target
            ? "Pricing…"
            : "Drop it on a truck, or on a ▾ between two stops. Esc cancels."}
      </p>
      {outcome?.trouble && (
        <p class="trouble">
          <Icon name="warning" /> {outcome.trouble}
        </p>
      )}
    </div>
  );
}

export function DropZones({ shown, drag: { cargo, target } }: DragProps): VNode {
  const orders = cargo.orderIds.flatMap((id) => shown.run.orders.get(id) ?? []);
  const zone = (kind: string, text: string): VNode => (
    <div data-drop={kind} class={target?.edit.kind === kind ? "is-target" : undefined}>
      {text}
    </div>
  );
  const mayHandOver = orders.every(({ order, status }) => hasPrice(order) && status !== "handed over");
  return (
    <div class="drop-zones">
      {orders[0]?.status !== "unassigned" && zone("take off", "Take off")}
      {mayHandOver && zone("hand over", `Haulier, ${money(sumOf(orders, ({ order }) => order.haulierPrice ?? 0))}`)}
    </div>
  );
}
