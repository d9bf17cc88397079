import { MAKER } from "../../files/output-kinds.js";
import type { Solution } from "../../formats/solution/solution.js";
import { html } from "../../text/markup.js";
import { framed } from "./frame.js";
import { haulierSheets } from "./haulier-sheet.js";
import { paperOf } from "./paper.js";
import { breachBox } from "./remark-boxes.js";
import { driverSheets } from "./sheet.js";

/** A printable sheet for each vehicle and working day, and the haulier's. It needs nothing of Node, so a page can use it. */
export function driversHtml(solution: Solution): string {
  const paper = paperOf(solution);
  const { vehicles } = solution.instance;
  const ofFleet = [...vehicles.keys()].flatMap((vehicle) => driverSheets(paper, vehicle));
  const sheets = [...ofFleet, ...haulierSheets(paper)];
  const idle = vehicles.filter((_, vehicle) => paper.routes[vehicle].length === 0).map(({ id }) => id);
  const notes = html`${idle.length > 0 && html`<p>Without a stop: ${idle.join(", ")}</p>`}${breachBox(solution)}`;
  const advice = "Each sheet starts a new page in print. Choose some to show and print them alone.";
  return framed(paper, { title: "Drivers' sheets", generator: MAKER, advice, isByDay: true, notes }, sheets);
}
