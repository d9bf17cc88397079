import { describeAmounts, describeCargo, describeCollected, piecesOf } from "../../formats/solution/cargo.js";
import type { Solution } from "../../formats/solution/solution.js";
import { ALL_DAY, shiftOf } from "../../model/hours.js";
import type { InstanceCalendar, Vehicle } from "../../model/instance.js";
import { type Item, itemCount, PALLET, startLoadOf, totalQuarters } from "../../model/items.js";
import { DAY_SECONDS } from "../../model/limits.js";
import { limitsPallets } from "../../model/loads.js";
import { isPickupJob } from "../../model/order.js";
import { handlesNothing, type Stop } from "../../model/state.js";
import { type Break, breaksOf, type DrivenVisit, movesOffAt } from "../../simulate/breaks.js";
import { clock, describeFirstDay, describeHours, otherDay, timeOfDay } from "../../text/clock.js";
import { duration } from "../../text/duration.js";
import { html, type Markup } from "../../text/markup.js";
import { describeTimes } from "./order-times.js";

export interface DriversDay {
  readonly solution: Solution;
  readonly routes: readonly (readonly DrivenVisit[])[];
  /** Of the factories. */
  readonly names: readonly string[];
}

/** A longer stop may go on over the page, so as not to leave half a page empty. */
const MOST_UNBROKEN_LINES = 10;

const kilometres = (metres: number): string => `${(metres / 1000).toFixed(1)} km`;
const pallets = (count: number): string => `${count} ${count === 1 ? "pallet" : "pallets"}`;

/** The table's head names the vehicle again, as it is repeated on each further page. */
export function driverSheet(day: DriversDay, index: number): Markup {
  const { instance } = day.solution;
  const vehicle = instance.vehicles[index];
  const route = day.routes[index];
  const metres = route.reduce((sum, visit) => sum + visit.metres, 0);
  const breaks = breaksOf(vehicle, route);
  const startLoad = startLoadOf(route);
  let quarters = totalQuarters(startLoad);
  const stops = route.map((visit, place) => {
    quarters += totalQuarters(visit.load) - totalQuarters(visit.unload);
    const before = breaks.filter(({ stop }) => stop === place).map((taken) => breakRow(day, taken, visit));
    return html`${before}${stopRows(day, index, place, quarters)}`;
  });
  const room = Object.entries(vehicle.capacities ?? {}).map(([name, most]) => `${most} ${name}`);
  if (limitsPallets(vehicle)) room.unshift(pallets(vehicle.capacity));
  const facts = [
    instance.calendar && describeFirstDay(instance.calendar),
    describeShift(vehicle),
    `${route.length} ${route.length === 1 ? "stop" : "stops"}`,
    kilometres(metres),
    room.length > 0 && `room for ${room.join(", ")}`,
  ];
  const depth = vehicle.loading === "any" ? "" : " What goes in first goes deepest, and comes out last.";
  return html`<h2><bdi>${vehicle.id}</bdi> <small><bdi>${instance.name}</bdi></small></h2>
<p class="facts">Starts at <b><bdi>${day.names[vehicle.startFactory]}</bdi></b> · ${facts.filter(Boolean).join(" · ")}</p>
<p class="rule"><small>Unload, then load, each in the order given.${depth}</small></p>
<table>
<colgroup><col class="number"><col><col class="time" span="4"></colgroup>
<thead><tr><th>No.</th><th>Stop of <bdi>${vehicle.id}</bdi></th><th>Set out</th><th>Arrive</th><th>Dock</th><th>Leave</th></tr></thead>
${startLoad.length > 0 && startRows(day, vehicle, startLoad)}${stops}</table>`;
}

/** What to load before setting out. It is no stop, and has no times. */
function startRows(day: DriversDay, { startFactory }: Vehicle, items: readonly Item[]): Markup {
  const quarters = totalQuarters(items);
  const note = `before setting out${quarters > 0 ? ` · leave with ${pallets(quarters / PALLET)}` : ""}`;
  const heading = html`<th></th><th colspan="5"><bdi>${day.names[startFactory]}</bdi> <small>${note}</small></th>`;
  return rowsWithWork(day, heading, { unload: [], load: items });
}

function describeShift(vehicle: Vehicle): string | undefined {
  if (shiftOf(vehicle) === ALL_DAY) return undefined;
  const { shiftStart = 0, shiftEnd = DAY_SECONDS, shifts, workDays } = vehicle;
  if ((shifts ?? workDays) !== undefined) return `shift ${describeHours(shiftOf(vehicle))}`;
  return `shift ${timeOfDay(shiftStart, undefined)}–${timeOfDay(shiftEnd, undefined)}`;
}

function stopRows(day: DriversDay, vehicle: number, place: number, quartersAboard: number): Markup {
  const { instance } = day.solution;
  const visit = day.routes[vehicle][place];
  const { factory, arrivesAt, startsAt, leavesAt, metres, drivingSeconds } = visit;
  const time = (at: number | false, kind = ""): Markup => timeCell(at, instance.calendar, kind);
  const isHome = handlesNothing(visit) && factory === instance.vehicles[vehicle].endFactoryId;
  const notes = [
    metres > 0 && kilometres(metres),
    handlesNothing(visit) && (isHome ? "back to base" : "nothing to unload or load"),
    quartersAboard > 0 && `leave with ${pallets(quartersAboard / PALLET)}`,
  ];
  const times = [
    time(drivingSeconds > 0 && movesOffAt(visit)),
    time(arrivesAt, " arrival"),
    time(leavesAt > startsAt && startsAt),
    time(leavesAt > arrivesAt && leavesAt),
  ];
  const heading = html`<th>${place + 1}</th><th><bdi>${day.names[factory]}</bdi> <small>${notes.filter(Boolean).join(" · ")}</small></th>${times}`;
  return rowsWithWork(day, heading, visit);
}

function rowsWithWork(day: DriversDay, heading: Markup, { unload, load }: Pick<Stop, "unload" | "load">): Markup {
  const [unloaded, loaded] = [piecesOf(unload), piecesOf(load)];
  const isLong = Math.max(unloaded.length, loaded.length) > MOST_UNBROKEN_LINES;
  const lists = [pieceList(day, "unload", unloaded), pieceList(day, "load", loaded)];
  const work = html`<tr><td></td><td colspan="5"><div class="work">${lists}</div></td></tr>`;
  return html`<tbody${isLong && html` class="long"`}><tr>${heading}</tr>
${unload.length + load.length > 0 && work}</tbody>\n`;
}

function breakRow(
  { solution, names }: DriversDay,
  { kind, startsAt, endsAt, factory }: Break,
  next: DrivenVisit,
): Markup {
  const at = (time: number): string => clock(time, solution.instance.calendar);
  const where = html`${factory === null ? "on the way to" : "at"} <bdi>${names[factory ?? next.factory]}</bdi>`;
  const what = html`<b>${kind === "rest" ? "Daily rest" : "Break"}</b> of ${duration(endsAt - startsAt)} ${where}`;
  return html`<tbody class="pause"><tr><td></td><td>${what}</td><td colspan="4">${at(startsAt)} to ${at(endsAt)}</td></tr></tbody>\n`;
}

function timeCell(time: number | false, calendar: InstanceCalendar | undefined, kind: string): Markup {
  if (time === false) return html`<td class="time">–</td>`;
  const day = otherDay(time, calendar);
  return html`<td class="time${kind}">${timeOfDay(time, calendar)}${day !== "" && html` <small>${day}</small>`}</td>`;
}

function pieceList({ solution, names }: DriversDay, side: "unload" | "load", pieces: readonly Item[][]): Markup {
  if (pieces.length === 0) return html``;
  const lines = pieces.map((piece) => {
    const { order } = piece[0];
    const details = [
      piece.length < itemCount(order) && "part of the order",
      ...describeAmounts(piece),
      describeTimes(order, side, solution.instance.calendar),
      side === "unload" && describeCollected(order),
      isPickupJob(order) && "stays aboard to the end",
    ].filter(Boolean);
    const goal = side === "load" && !isPickupJob(order) && html` for <bdi>${names[order.delivery]}</bdi>`;
    const note = details.length > 0 && html` <small>${details.join(" · ")}</small>`;
    return html`<li><span><b><bdi>${order.id}</bdi></b>: ${describeCargo(piece)}${goal}${note}</span></li>`;
  });
  return html`<div class="${side}"><h3>${side.toUpperCase()}</h3><ol>${lines}</ol></div>`;
}
