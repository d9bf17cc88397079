import { MAKER } from "../../files/output-kinds.js";
import { type Solution, visitsOf } from "../../formats/solution/solution.js";
import { withoutStopsForBreaks } from "../../simulate/breaks.js";
import { factoryNames } from "../../text/factory-names.js";
import { html } from "../../text/markup.js";
import { hashSource } from "../report/html.js";
import { haulierSheet } from "./haulier-sheet.js";
import { driverSheet } from "./sheet.js";
import { STYLE } from "./style.js";

/** A printable sheet for each vehicle with a stop, in one file that has no script and makes no request. */
export function driversHtml(solution: Solution): string {
  const { name, factories, vehicles, orders } = solution.instance;
  const routes = visitsOf(solution).map((route, vehicle) => withoutStopsForBreaks(vehicles[vehicle], route));
  const day = { solution, routes, names: factoryNames(factories) };
  const working = [...vehicles.keys()].filter((vehicle) => day.routes[vehicle].length > 0);
  const idle = vehicles.filter((_, vehicle) => day.routes[vehicle].length === 0);
  const anchorOf = (vehicle: number): string => `vehicle-${vehicle + 1}`;
  const links = working.map((vehicle) => html`<a href="#${anchorOf(vehicle)}"><bdi>${vehicles[vehicle].id}</bdi></a>`);
  const sheets = working.map(
    (vehicle) => html`<section id="${anchorOf(vehicle)}">${driverSheet(day, vehicle)}</section>\n`,
  );
  const handedOver = new Set(solution.totals.subcontracted.map(({ id }) => id));
  if (handedOver.size > 0) {
    const sheet = haulierSheet(
      day,
      orders.filter(({ id }) => handedOver.has(id)),
    );
    links.push(html`<a href="#haulier">Haulier</a>`);
    sheets.push(html`<section id="haulier">${sheet}</section>\n`);
  }
  const choice = html`<p>Each vehicle starts a new page in print. Choose one to show and print it alone.</p>
<p><a href="#">All</a>${links}</p>`;
  const page = html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="${MAKER}">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src ${hashSource(STYLE)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name} · drivers' sheets</title>
<link rel="icon" href="data:,">
<style>${{ html: STYLE }}</style>
</head>
<body>
<nav aria-label="Vehicles">
<h1>Drivers' sheets for <bdi>${name}</bdi></h1>
${sheets.length > 0 && choice}
${idle.length > 0 && html`<p>Without a stop: ${idle.map(({ id }) => id).join(", ")}</p>`}
</nav>
${sheets}</body>
</html>
`;
  return page.html;
}
