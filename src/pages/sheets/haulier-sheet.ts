import { describeAmounts, describeCargo, describeCollected } from "../../formats/solution/cargo.js";
import { itemsOf } from "../../model/items.js";
import { endNames, type Order } from "../../model/order.js";
import { html, type Markup } from "../../text/markup.js";
import { describeTimes } from "./order-times.js";
import type { DriversDay } from "./sheet.js";

/** The orders that no driver of the fleet takes. It has no prices, as it may be given to the haulier's driver. */
export function haulierSheet({ solution, names }: DriversDay, orders: readonly Order[]): Markup {
  const { name, calendar } = solution.instance;
  const rows = orders.map((order) => {
    const items = itemsOf(order);
    const [from, to] = endNames(order, (factory) => names[factory]);
    const end = (place: string, side: "load" | "unload"): Markup =>
      html`<td><bdi>${place}</bdi> <small>${describeTimes(order, side, calendar)}</small></td>`;
    const cargo = [describeCargo(items), ...describeAmounts(items), describeCollected(order)]
      .filter(Boolean)
      .join(" · ");
    return html`<tbody><tr><th><bdi>${order.id}</bdi></th><td>${cargo}</td>${end(from, "load")}${end(to, "unload")}</tr></tbody>\n`;
  });
  return html`<h2>Handed over to the haulier <small><bdi>${name}</bdi></small></h2>
<table>
<thead><tr><th>Order</th><th>Cargo</th><th>From</th><th>To</th></tr></thead>
${rows}</table>`;
}
