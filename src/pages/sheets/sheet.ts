// A driver's sheet for one working day.
import { byOrder, describeCargo, piecesOf } from "../../formats/solution/cargo.js";
import type { Notice } from "../../formats/solution/solution.js";
import { localDayAt } from "../../model/calendar.js";
import { ALL_DAY, shiftOf } from "../../model/hours.js";
import type { Vehicle } from "../../model/instance.js";
import { aboardAfter, type Item, PALLET, startLoadOf, totalQuarters } from "../../model/items.js";
import { DAY_SECONDS } from "../../model/limits.js";
import { limitsPallets } from "../../model/loads.js";
import { handlesNothing, type Stop } from "../../model/state.js";
import { type Break, breaksOf } from "../../simulate/breaks.js";
import { type Stage, type WorkingDay, workingDayAt, workingDaysOf } from "../../simulate/working-days.js";
import { counted } from "../../text/cells.js";
import { clock, describeHours, timeOfDay } from "../../text/clock.js";
import { duration } from "../../text/duration.js";
import { html, type Markup } from "../../text/markup.js";
import type { Sheet } from "./frame.js";
import { orderList, type SheetDay } from "./order-lines.js";
import { dotted, line, type Paper, sheetHead, shortDay, siteName, siteTitle, timeCell } from "./paper.js";
import { breachBox, newsBox, noticesFor } from "./remark-boxes.js";

interface DriversDay extends WorkingDay, SheetDay {
  readonly vehicle: number;
  /** Its first stage was begun on an earlier day. */
  readonly isUnderWay: boolean;
  readonly isFirst: boolean;
  /** At its start, in loading order. */
  readonly aboard: readonly Item[];
  readonly breaks: readonly Break[];
}

/** A longer stop may go on over the page, so as not to leave half a page empty. */
const MOST_UNBROKEN_LINES = 10;

const kilometres = (metres: number): string => `${(metres / 1000).toFixed(1)} km`;
const pallets = (count: number): string => `${count} ${count === 1 ? "pallet" : "pallets"}`;

/** A day without a stop has one only if its driver must be told so. */
export function driverSheets(paper: Paper, index: number): Sheet[] {
  const { solution } = paper;
  const { vehicles, calendar, startsAt = 0 } = solution.instance;
  const vehicle = vehicles[index];
  const notices = noticesFor(solution, vehicle.id);
  const daysTold = ({ times }: Notice): number[] | undefined => times?.map((at) => workingDayAt(vehicle, at, calendar));
  const title = html`<bdi>${vehicle.id}</bdi>${vehicle.driverName !== undefined && html` <span><bdi>${vehicle.driverName}</bdi></span>`}`;
  const details = html`${line("details", [vehicle.name, vehicle.phone])}${line("remarks", [vehicle.remarks])}`;
  const worked = new Map(daysOf(paper, index).map((day) => [day.day, day]));
  const days = new Set([...worked.keys(), ...(notices?.flatMap((notice) => daysTold(notice) ?? []) ?? [])]);
  if (days.size === 0 && notices?.length) days.add(localDayAt(startsAt, calendar));
  return [...days]
    .sort((a, b) => a - b)
    .map((day): Sheet => {
      const news = notices?.filter((notice) => daysTold(notice)?.includes(day) ?? true);
      const changed = new Set(news?.map(({ orderId }) => orderId));
      const work = worked.get(day);
      const body = (isDayNamed: boolean): Markup =>
        work ? routeOf(paper, { ...work, changed }, isDayNamed) : html`<p class="facts">No stops on this day.</p>`;
      return {
        owner: `vehicle-${index + 1}`,
        ownerName: vehicle.id,
        day,
        hasNews: Boolean(news?.length),
        content: (shownDay) => html`${sheetHead(paper, title, shownDay)}${details}
${newsBox(news)}${breachBox(solution, vehicle.id)}${body(shownDay !== undefined)}`,
      };
    });
}

function daysOf({ solution, routes }: Paper, vehicle: number): DriversDay[] {
  const { vehicles, calendar } = solution.instance;
  const route = routes[vehicle];
  const days = workingDaysOf(vehicles[vehicle], route, calendar);
  const starts = days.map(({ stages: [first] }) => first.setsOutAt ?? route[first.stop].startsAt);
  const breaks = breaksOf(vehicles[vehicle], route);
  let aboard = startLoadOf(route);
  return days.map((day, place) => {
    const [isFirst, until = Infinity] = [place === 0, starts[place + 1]];
    const own = breaks.filter(({ startsAt }) => (isFirst || startsAt >= starts[place]) && startsAt < until);
    const isUnderWay = days[place - 1]?.stages.at(-1)?.hasStop === false;
    const driversDay = { ...day, vehicle, isFirst, isUnderWay, aboard, breaks: own };
    for (const { stop, hasStop } of day.stages) if (hasStop) aboard = aboardAfter(aboard, route[stop]);
    return driversDay;
  });
}

/** The table's head names the vehicle and the day again, as it is repeated on each further page. */
function routeOf(paper: Paper, day: DriversDay, isDayNamed: boolean): Markup {
  const vehicle = paper.solution.instance.vehicles[day.vehicle];
  const route = paper.routes[day.vehicle];
  let [quarters, number] = [totalQuarters(day.aboard), 0];
  const breakRows = (holds: (stop: number) => boolean): Markup[] =>
    day.breaks.filter(({ stop }) => holds(stop)).map((taken) => breakRow(paper, day, taken));
  const rows = day.stages.map((stage) => {
    const breaks = breakRows((stop) => stop === stage.stop);
    if (!stage.hasStop) return html`${wayRow(paper, day, stage)}${breaks}`;
    quarters += totalQuarters(route[stage.stop].load) - totalQuarters(route[stage.stop].unload);
    return html`${breaks}${stopRows(paper, day, stage, ++number, quarters)}`;
  });
  const room = Object.entries(vehicle.capacities ?? {}).map(([name, most]) => `${most} ${name}`);
  if (limitsPallets(vehicle)) room.unshift(pallets(vehicle.capacity));
  const facts = [
    describeShift(vehicle),
    counted(number, "stop"),
    kilometres(day.stages.reduce((sum, { metres }) => sum + metres, 0)),
    room.length > 0 && `room for ${room.join(", ")}`,
  ];
  const depth = vehicle.loading === "any" ? "" : " What goes in first goes deepest, and comes out last.";
  const lastStop = day.stages[day.stages.length - 1].stop;
  // The night at home needs no word.
  const night = route[lastStop].factory === vehicle.endFactoryId ? [] : breakRows((stop) => stop > lastStop);
  return html`<p class="facts">${describeStart(paper, day)} · ${facts.filter(Boolean).join(" · ")}</p>
${!day.isFirst && day.aboard.length > 0 && describeAboard(day.aboard)}<p class="rule"><small>Unload, then load, each in the order given.${depth}</small></p>
<table>
<colgroup><col class="number"><col><col class="time" span="4"></colgroup>
<thead><tr><th>No.</th><th>Stop of <bdi>${vehicle.id}</bdi>${isDayNamed && `, ${shortDay(paper, day.day)}`}</th><th>Set out</th><th>Arrive</th><th>At door</th><th>Leave</th></tr></thead>
${day.isFirst && day.aboard.length > 0 && startRows(paper, day, vehicle)}${rows}${night}</table>`;
}

function describeStart(paper: Paper, { vehicle, stages: [first], isUnderWay }: DriversDay): Markup {
  const route = paper.routes[vehicle];
  const origin = route[first.stop - 1]?.factory ?? paper.solution.instance.vehicles[vehicle].startFactory;
  const site = isUnderWay ? route[first.stop].factory : origin;
  const where = isUnderWay && first.drivingSeconds > 0 ? "on the way to" : "at";
  return html`Starts ${where} <b><bdi>${siteName(paper, site)}</bdi></b>`;
}

function describeAboard(items: readonly Item[]): Markup {
  const orders = [...byOrder(items)].map(([{ id }, own]) => `${id} (${describeCargo(own)})`);
  return html`<p class="aboard">Already aboard: ${dotted(orders)}</p>`;
}

function describeShift(vehicle: Vehicle): string | undefined {
  if (shiftOf(vehicle) === ALL_DAY) return undefined;
  const { shiftStart = 0, shiftEnd = DAY_SECONDS, shifts, workDays } = vehicle;
  if ((shifts ?? workDays) !== undefined) return `shift ${describeHours(shiftOf(vehicle))}`;
  return `shift ${timeOfDay(shiftStart, undefined)}–${timeOfDay(shiftEnd, undefined)}`;
}

/** What to load before setting out. It is no stop, and has no times. */
function startRows(paper: Paper, day: DriversDay, { startFactory }: Vehicle): Markup {
  const quarters = totalQuarters(day.aboard);
  const note = `before setting out${quarters > 0 ? ` · leave with ${pallets(quarters / PALLET)}` : ""}`;
  const heading = html`<th></th><th colspan="5">${siteHeading(paper, startFactory, note)}</th>`;
  return rowsWithWork(paper, day, heading, { unload: [], load: day.aboard });
}

function siteHeading(paper: Paper, site: number, note: string): Markup {
  const { address, phone, remarks } = paper.solution.instance.factories[site];
  return html`${siteTitle(paper, site)} <small class="note">${note}</small>${line("details", [address, phone])}${line("remarks", [remarks])}`;
}

/** A drive whose stop is on a later sheet. */
function wayRow(paper: Paper, { vehicle, day }: DriversDay, { stop, metres, setsOutAt }: Stage): Markup {
  const note = `${kilometres(metres)} today · the stop is on your next sheet`;
  const heading = html`<th></th><th>Towards ${siteHeading(paper, paper.routes[vehicle][stop].factory, note)}</th>`;
  const times = ([setsOutAt ?? false, false, false, false] as const).map((time) => timeCell(paper, day, time));
  return html`<tbody><tr>${heading}${times}</tr></tbody>\n`;
}

function stopRows(paper: Paper, day: DriversDay, stage: Stage, number: number, quartersAboard: number): Markup {
  const visit = paper.routes[day.vehicle][stage.stop];
  const { factory, arrivesAt, startsAt, leavesAt } = visit;
  const time = (at: number | false, kind = ""): Markup => timeCell(paper, day.day, at, kind);
  const isHome = handlesNothing(visit) && factory === paper.solution.instance.vehicles[day.vehicle].endFactoryId;
  const notes = [
    stage.metres > 0 && kilometres(stage.metres),
    handlesNothing(visit) && (isHome ? "back to base" : "nothing to unload or load"),
    quartersAboard > 0 && `leave with ${pallets(quartersAboard / PALLET)}`,
  ];
  const times = [
    time(stage.setsOutAt ?? false),
    time(arrivesAt, " arrival"),
    time(leavesAt > startsAt && startsAt),
    time(leavesAt > arrivesAt && leavesAt),
  ];
  const heading = html`<th>${number}</th><th>${siteHeading(paper, factory, notes.filter(Boolean).join(" · "))}</th>${times}`;
  const isOver = visit.startsAt < (paper.solution.wentOnAt ?? 0);
  return rowsWithWork(paper, isOver ? { ...day, changed: undefined } : day, heading, visit);
}

function rowsWithWork(paper: Paper, day: SheetDay, heading: Markup, stop: Pick<Stop, "unload" | "load">): Markup {
  const { unload, load } = stop;
  const isLong = Math.max(piecesOf(unload).length, piecesOf(load).length) > MOST_UNBROKEN_LINES;
  const lists = [orderList(paper, day, "unload", unload), orderList(paper, day, "load", load)];
  const work = html`<tr><td></td><td colspan="5"><div class="work">${lists}</div></td></tr>`;
  return html`<tbody${isLong && html` class="long"`}><tr>${heading}</tr>
${unload.length + load.length > 0 && work}</tbody>\n`;
}

function breakRow(paper: Paper, { vehicle, day }: DriversDay, taken: Break): Markup {
  const { kind, startsAt, endsAt, factory, stop } = taken;
  const at = (time: number): string => clock(time, paper.solution.instance.calendar, day);
  const site = siteName(paper, factory ?? paper.routes[vehicle][stop].factory);
  const where = html`${factory === null ? "on the way to" : "at"} <bdi>${site}</bdi>`;
  const what = html`<b>${kind === "rest" ? "Daily rest" : "Break"}</b> of ${duration(endsAt - startsAt)} ${where}`;
  return html`<tbody class="pause"><tr><td></td><td>${what}</td><td colspan="4">${at(startsAt)} to ${at(endsAt)}</td></tr></tbody>\n`;
}
