// What every sheet needs of a plan, and the ways in which all of them name things.
import { type Solution, visitsOf } from "../../formats/solution/solution.js";
import { type DrivenVisit, withoutStopsForBreaks } from "../../simulate/breaks.js";
import { describeDay, describeZone, otherDay, timeOfDay } from "../../text/clock.js";
import { factoryNames } from "../../text/factory-names.js";
import { html, type Markup } from "../../text/markup.js";

export interface Paper {
  readonly solution: Solution;
  readonly routes: readonly (readonly DrivenVisit[])[];
  /** Of the sites, with long hashes cut short. */
  readonly ids: readonly string[];
}

type Detail = string | Markup | false | undefined;

export function paperOf(solution: Solution): Paper {
  const { factories, vehicles } = solution.instance;
  const routes = visitsOf(solution).map((route, vehicle) => withoutStopsForBreaks(vehicles[vehicle], route));
  return { solution, routes, ids: factoryNames(factories) };
}

export function siteName({ solution, ids }: Paper, site: number): string {
  return solution.instance.factories[site].name ?? ids[site];
}

/** Its name, and after that its id. */
export function siteTitle(paper: Paper, site: number): Markup {
  const [name, id] = [siteName(paper, site), paper.ids[site]];
  return html`<bdi>${name}</bdi>${name !== id && html` <small class="id"><bdi>${id}</bdi></small>`}`;
}

/** Those that there are, with dots between them. Each is set apart, so that one from right to left disturbs no other. */
export function dotted(details: readonly Detail[]): Markup {
  const shown = details.filter(Boolean);
  return html`${shown.map((detail, place) => html`${place > 0 && " · "}<bdi>${detail}</bdi>`)}`;
}

/** Nothing if there are no details. */
export function line(kind: "details" | "remarks", details: readonly Detail[]): Markup {
  return details.some(Boolean) ? html`<p class="${kind}">${dotted(details)}</p>` : html``;
}

/** As "Tue 5 Mar" or "Day 2". */
export function shortDay({ solution }: Paper, day: number): string {
  const { calendar } = solution.instance;
  return calendar ? describeDay(day, calendar).replace(/ \d+$/, "") : describeDay(day, calendar);
}

/** `day` is absent where the plan has only one, and no date for it. */
export function sheetHead({ solution }: Paper, title: Markup, day: number | undefined): Markup {
  const { name, calendar } = solution.instance;
  const date = day !== undefined && html`<b>${describeDay(day, calendar)}</b>`;
  return html`<header><h2>${title}</h2><p class="date">${date} <small>${dotted([name, calendar && describeZone(calendar)])}</small></p></header>`;
}

/** A time on another day than the sheet's says so. */
export function timeCell({ solution }: Paper, day: number, time: number | false, kind = ""): Markup {
  if (time === false) return html`<td class="time">–</td>`;
  const { calendar } = solution.instance;
  const other = otherDay(time, calendar, day);
  return html`<td class="time${kind}">${timeOfDay(time, calendar)}${other !== "" && html` <small>${other}</small>`}</td>`;
}
