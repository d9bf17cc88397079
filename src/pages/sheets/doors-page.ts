import { MAKER } from "../../files/output-kinds.js";
import { describeCargo, piecesOf } from "../../formats/solution/cargo.js";
import type { Solution } from "../../formats/solution/solution.js";
import { localDayAt } from "../../model/calendar.js";
import { UNLIMITED_PORTS } from "../../model/factory.js";
import { grouped } from "../../model/grouped.js";
import { type Item, itemCount } from "../../model/items.js";
import { LIMITS } from "../../model/limits.js";
import { isPickupJob } from "../../model/order.js";
import { type DoorService, doorServices } from "../../simulate/doors.js";
import { counted } from "../../text/cells.js";
import { html, type Markup } from "../../text/markup.js";
import { framed, type Sheet } from "./frame.js";
import type { Side } from "./order-lines.js";
import { dotted, line, type Paper, paperOf, sheetHead, shortDay, siteName, siteTitle, timeCell } from "./paper.js";
import { breachBox } from "./remark-boxes.js";

/** For each site and day, its vehicles by door and time. It needs nothing of Node, so a page can use it. */
export function doorsHtml(solution: Solution): string {
  const paper = paperOf(solution);
  const sites = doorServices(solution.instance.factories.length, paper.routes);
  const sheets = sites.flatMap((services, site) => siteSheets(paper, site, services));
  const advice = "Each site starts a new page in print. Choose some to show and print them alone.";
  const notes = html`${sheets.length === 0 && html`<p>No vehicle comes to a door.</p>`}${breachBox(solution)}`;
  return framed(paper, { title: "Door lists", generator: `${MAKER} doors`, advice, notes }, sheets);
}

function siteSheets(paper: Paper, site: number, services: readonly DoorService[]): Sheet[] {
  const { factories, orders, calendar } = paper.solution.instance;
  const handedOver = new Set(paper.solution.totals.subcontracted.map(({ id }) => id));
  const collected = orders.filter(({ id, pickup }) => pickup === site && handedOver.has(id));
  const { ports, address } = factories[site];
  const hasDoors = ports !== UNLIMITED_PORTS;
  const days = grouped(services, ({ vehicle, stop }) => localDayAt(paper.routes[vehicle][stop].startsAt, calendar));
  const doorName = (door: number | undefined, day: number | undefined): Markup =>
    html`${door === undefined ? "Any door" : `Door ${door}`} <small>${dotted([siteName(paper, site), day !== undefined && shortDay(paper, day)])}</small>`;
  return [...days].map(([day, own], place) => {
    const doors = [...grouped(own, ({ door }) => (hasDoors ? door : undefined))].sort(([a = 0], [b = 0]) => a - b);
    const byHaulier = collected.flatMap(({ id, readyTime = 0, dueAt }) =>
      localDayAt(readyTime, calendar) <= day && day <= localDayAt(Math.min(dueAt, LIMITS.horizonSeconds), calendar)
        ? id
        : [],
    );
    const facts = [address, hasDoors && counted(ports, "door"), counted(own.length, "call")];
    return {
      owner: `site-${site + 1}`,
      ownerName: siteName(paper, site),
      day,
      goesOn: place > 0,
      content: (shownDay) => html`${sheetHead(paper, siteTitle(paper, site), shownDay)}${line("details", facts)}
${line("details", [byHaulier.length > 0 && `A haulier collects, at a time to be agreed: ${byHaulier.join(", ")}`])}
${doors.map(([door, calls]) => doorTable(paper, day, doorName(door, shownDay), calls))}`,
    };
  });
}

/** Its head names the door, the site and the day, and is repeated on each further page. */
function doorTable(paper: Paper, day: number, door: Markup, calls: readonly DoorService[]): Markup {
  const rows = calls.map(({ vehicle, stop }) => {
    const { id, name, driverName, phone } = paper.solution.instance.vehicles[vehicle];
    const { arrivesAt, startsAt, leavesAt, unload, load } = paper.routes[vehicle][stop];
    const times = [timeCell(paper, day, startsAt, " arrival"), timeCell(paper, day, leavesAt)];
    const work = [...cargoLines(paper, "unload", unload), ...cargoLines(paper, "load", load)];
    return html`<tbody><tr>${times}${timeCell(paper, day, arrivesAt)}<th><bdi>${id}</bdi>${line("details", [name, driverName, phone])}</th><td>${work.length > 0 ? work : "nothing to unload or load"}</td></tr></tbody>\n`;
  });
  return html`<table class="door">
<colgroup><col class="time" span="3"><col class="vehicle"><col></colgroup>
<thead><tr><th colspan="5"><h3>${door}</h3></th></tr><tr><th>From</th><th>Until</th><th>At gate</th><th>Vehicle</th><th>Orders, as they are handled</th></tr></thead>
${rows}</table>`;
}

function cargoLines(paper: Paper, side: Side, items: readonly Item[]): Markup[] {
  return piecesOf(items).map((own) => {
    const [{ order }] = own;
    const part = own.length < itemCount(order) && " (part of the order)";
    const goal = side === "load" && !isPickupJob(order) && html` for <bdi>${siteName(paper, order.delivery)}</bdi>`;
    const reference = order.reference !== undefined && html` <small><bdi>${order.reference}</bdi></small>`;
    return html`<p class="${side}"><span class="side">${side.toUpperCase()}</span> <span><b><bdi>${order.id}</bdi></b>: ${describeCargo(own)}${part}${goal}${reference}</span></p>`;
  });
}
