// The page around a set of sheets. It has no script and makes no request: links choose what is shown and printed.
import { grouped } from "../../model/grouped.js";
import { html, type Markup } from "../../text/markup.js";
import { type Paper, shortDay } from "./paper.js";
import { STYLE } from "./style.js";

export interface Sheet {
  /** Whom it is for, as an anchor such as "vehicle-3", and by name. */
  readonly owner: string;
  readonly ownerName: string;
  readonly day: number;
  /** In print it follows the sheet before it on the same page, unless one day is chosen. */
  readonly goesOn?: boolean;
  readonly hasNews?: boolean;
  /** `shownDay` is for `sheetHead`. */
  readonly content: (shownDay: number | undefined) => Markup;
}

export interface Frame {
  readonly title: string;
  /** By which the guard of users' files knows the page. */
  readonly generator: string;
  readonly advice: string;
  /** The sheets of one day stand together, and not those of one owner. */
  readonly isByDay?: boolean;
  /** For the planner, and not printed. */
  readonly notes: Markup;
}

/** It shows the sheets of that day alone. */
export function dayAnchor(day: number): string {
  return `day-${day + 1}`;
}

export function framed(
  paper: Paper,
  { title, generator, advice, isByDay, notes }: Frame,
  sheets: readonly Sheet[],
): string {
  const { name, calendar } = paper.solution.instance;
  const days = [...new Set(sheets.map(({ day }) => day))].sort((a, b) => a - b);
  const hasDays = days.length > 1;
  const owners = grouped(sheets, ({ owner }) => owner);
  const anchorOf = ({ owner, day }: Sheet): string => `${owner}-${dayAnchor(day)}`;
  const link = (anchor: string, text: string): Markup => html`<a href="#${anchor}"><bdi>${text}</bdi></a>`;
  const dayLink = (anchor: string, day: number): Markup => link(anchor, shortDay(paper, day));
  const hasNews = sheets.some((sheet) => sheet.hasNews);
  const ownerLinks = [...owners].map(([owner, own]) => {
    const all = link(owner, own[0].ownerName);
    if (!hasDays) return all;
    return html`<tr><th>${all}</th><td>${own.map((sheet) => dayLink(anchorOf(sheet), sheet.day))}</td></tr>`;
  });
  const dayLinks = hasDays && days.map((day) => dayLink(dayAnchor(day), day));
  const choice = html`<p>${advice}</p>
<p><a href="#">All</a>${hasNews && link("news", "Those with news")}${dayLinks || ownerLinks}</p>
${hasDays && html`<details><summary>Choose one</summary><table>${ownerLinks}</table></details>`}`;
  // A choice of several sheets is an anchor of its own, which shows those that have its class.
  const choices = [...owners.keys(), ...days.map(dayAnchor), "news"];
  const showing = choices.map((anchor) => `#${anchor}:target ~ main > .${anchor} { display: block; }\n`);
  const sections = (isByDay ? sheets.toSorted((a, b) => a.day - b.day) : sheets).map((sheet) => {
    const classes = [sheet.owner, dayAnchor(sheet.day), sheet.hasNews && "news", sheet.goesOn && "goes-on"];
    const content = sheet.content(hasDays || calendar || sheet.day !== 0 ? sheet.day : undefined);
    return html`<section id="${anchorOf(sheet)}" class="${classes.filter(Boolean).join(" ")}">${content}</section>\n`;
  });
  const page = html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="${generator}">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name} · ${title}</title>
<link rel="icon" href="data:,">
<style>${{ html: STYLE + showing.join("") }}</style>
</head>
<body>
${choices.map((anchor) => html`<span id="${anchor}" hidden></span>`)}
<nav aria-label="Sheets">
<h1>${title} for <bdi>${name}</bdi></h1>
${sheets.length > 0 && choice}
${notes}
</nav>
<main>${sections}</main>
</body>
</html>
`;
  return page.html;
}
