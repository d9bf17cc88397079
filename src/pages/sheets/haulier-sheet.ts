import { describeAmounts, describeCargo } from "../../formats/solution/cargo.js";
import { itemsOf } from "../../model/items.js";
import type { Order } from "../../model/order.js";
import { html, type Markup } from "../../text/markup.js";
import { describeTimes } from "./order-times.js";
import type { DriversDay } from "./sheet.js";

/** The orders that no driver of the fleet takes. It has no prices, as it may be given to the haulier's driver. */
export function haulierSheet({ solution, names }: DriversDay, orders: readonly Order[]): Markup {
  const { name, calendar } = solution.instance;
  const rows = orders.map((order) => {
    const items = itemsOf(order);
    const end = (factory: number, side: "load" | "unload"): Markup =>
      html`<td><bdi>${names[factory]}</bdi> <small>${describeTimes(order, side, calendar)}</small></td>`;
    const cargo = [describeCargo(items), ...describeAmounts(items)].join(" · ");
    return html`<tbody><tr><th><bdi>${order.id}</bdi></th><td>${cargo}</td>${end(order.pickup, "load")}${end(order.delivery, "unload")}</tr></tbody>\n`;
  });
  return html`<h2>Handed over to the haulier <small><bdi>${name}</bdi></small></h2>
<table>
<thead><tr><th>Order</th><th>Cargo</th><th>From</th><th>To</th></tr></thead>
${rows}</table>`;
}
