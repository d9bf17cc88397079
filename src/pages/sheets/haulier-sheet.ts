import { describeAmounts, describeCargo, describeCollected } from "../../formats/solution/cargo.js";
import { grouped } from "../../model/grouped.js";
import { haulierDayOf } from "../../model/haulier.js";
import { itemsOf } from "../../model/items.js";
import { endNames, NO_FACTORY, type Order } from "../../model/order.js";
import { clock } from "../../text/clock.js";
import { html, type Markup } from "../../text/markup.js";
import type { Sheet } from "./frame.js";
import { receiverDetails, type Side } from "./order-lines.js";
import { describeTimes } from "./order-times.js";
import { dotted, line, type Paper, sheetHead, siteName } from "./paper.js";

/** The orders that no driver of the fleet takes, by day. They have no prices, as the haulier's driver may get them. */
export function haulierSheets(paper: Paper): Sheet[] {
  const { instance, totals } = paper.solution;
  const handedOver = new Set(totals.subcontracted.map(({ id }) => id));
  const orders = instance.orders.filter(({ id }) => handedOver.has(id));
  return [...grouped(orders, (order) => haulierDayOf(order, instance.calendar))].map(([day, own]) => ({
    owner: "haulier",
    ownerName: "Haulier",
    day,
    content: (shownDay) => html`${sheetHead(paper, html`Handed over to the haulier`, shownDay)}
<table>
<thead><tr><th>Order</th><th>Cargo</th><th>From</th><th>To</th></tr></thead>
${own.map((order) => orderRow(paper, order, day))}</table>`,
  }));
}

function orderRow(paper: Paper, order: Order, day: number): Markup {
  const { factories, calendar } = paper.solution.instance;
  const items = itemsOf(order);
  const [from, to] = endNames(order, (site) => siteName(paper, site));
  function end(name: string, site: number, side: Side): Markup {
    if (site === NO_FACTORY) return html`<td>${name}</td>`;
    const { address, phone, remarks } = factories[site];
    const own = side === "unload" ? receiverDetails(paper, order) : [];
    const texts = [line("details", [address, phone, ...own]), line("remarks", [remarks])];
    const ready = side === "load" && (order.readyTime ? `ready ${clock(order.readyTime, calendar, day)}` : false);
    return html`<td><bdi>${name}</bdi> <small>${dotted([ready, describeTimes(order, side, calendar, day)])}</small>${texts}</td>`;
  }
  const cargo = [describeCargo(items), ...describeAmounts(items), describeCollected(order)].filter(Boolean).join(" · ");
  const what = html`<th><bdi>${order.id}</bdi>${line("details", [order.reference])}</th><td>${cargo}${line("remarks", [order.remarks])}</td>`;
  return html`<tbody><tr>${what}${end(from, order.pickup, "load")}${end(to, order.delivery, "unload")}</tr></tbody>\n`;
}
