// The orders of a stop, as a list to tick off.
import { describeAmounts, describeCargo, describeCollected, piecesOf } from "../../formats/solution/cargo.js";
import type { Order } from "../../model/instance.js";
import { type Item, itemCount } from "../../model/items.js";
import { isPickupJob, lastFactoryOf } from "../../model/order.js";
import { html, type Markup } from "../../text/markup.js";
import { describeTimes } from "./order-times.js";
import { line, type Paper, siteName } from "./paper.js";

export type Side = "unload" | "load";

export interface SheetDay {
  readonly day: number;
  /** The ids of the orders of which the driver has news. */
  readonly changed?: ReadonlySet<string | undefined>;
}

/** What an order says of its receiver, and its site does not. */
export function receiverDetails(paper: Paper, order: Order): (string | false | undefined)[] {
  const site = lastFactoryOf(order);
  const { id, name, address, phone } = paper.solution.instance.factories[site];
  return [order.customer, order.address, order.phone].map((text) => ![id, name, address, phone].includes(text) && text);
}

export function orderList(paper: Paper, { day, changed }: SheetDay, side: Side, items: readonly Item[]): Markup {
  if (items.length === 0) return html``;
  const lines = piecesOf(items).map((piece) => {
    const { order } = piece[0];
    const isLastEnd = side === "unload" || isPickupJob(order);
    const details = [
      piece.length < itemCount(order) && "part of the order",
      ...describeAmounts(piece),
      describeTimes(order, side, paper.solution.instance.calendar, day),
      side === "unload" && describeCollected(order),
      isPickupJob(order) && "stays aboard to the end",
    ].filter(Boolean);
    const goal = !isLastEnd && html` for <bdi>${siteName(paper, order.delivery)}</bdi>`;
    const note = details.length > 0 && html` <small>${details.join(" · ")}</small>`;
    const mark = changed?.has(order.id) && html`<mark>CHANGED</mark> `;
    // A remark such as "Gate 2" is mostly for the delivery, so it stands out only there.
    const texts = isLastEnd
      ? [line("details", [...receiverDetails(paper, order), order.reference]), line("remarks", [order.remarks])]
      : line("details", [order.reference, order.remarks]);
    return html`<li><div>${mark}<b><bdi>${order.id}</bdi></b>: ${describeCargo(piece)}${goal}${note}${texts}</div></li>`;
  });
  return html`<div class="${side}"><h3>${side.toUpperCase()}</h3><ol>${lines}</ol></div>`;
}
