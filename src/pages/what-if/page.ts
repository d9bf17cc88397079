import { readFileSync } from "node:fs";
import type { Answer } from "../../experiments/what-if/answer.js";
import { ERROR_HEADING, scenarioTable } from "../../experiments/what-if/table.js";
import { type Finding, findingsOf } from "../../experiments/what-if/wording.js";
import { packageFile } from "../../package-files.js";
import { counted } from "../../text/cells.js";
import { html, type Markup } from "../../text/markup.js";
import { leverSection, movingLevers } from "./lever-section.js";

/** On top of the report's style. */
const STYLE = `
.finding + .finding { margin-top: 10px; }
.finding p { font-size: 16px; font-weight: 600; }
.finding li { margin-left: 20px; list-style: disc; }
.lever .legend { margin: 4px 0 10px; }
.lever summary { font-size: 14px; color: var(--ink); }
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr)); gap: 12px 24px; }
figure { break-inside: avoid; }
figcaption { font-weight: 600; }
figure svg { display: block; width: 100%; }
text { font-size: 12px; fill: var(--muted); text-anchor: middle; }
text.y { text-anchor: end; dominant-baseline: middle; }
polyline { stroke-width: 1.8; stroke-linejoin: round; }
.error { stroke-opacity: 0.65; }
.grid { stroke: var(--line); }
.target { stroke: #c2188b; stroke-width: 1.5; stroke-dasharray: 5 4; }
.hollow { stroke: var(--ink); fill: white; }
.point:hover { stroke-width: 3; }
#scenarios th { white-space: normal; overflow-wrap: normal; }
#scenarios .note { padding-left: 0; }
#scenarios td.note::before { content: "± "; }
.smallest { background: var(--chosen); }
.notes { margin-top: 12px; }
@media print { .charts { grid-template-columns: repeat(2, 1fr); } }
`;

/** One file with no script, whose policy forbids every request. */
export function whatIfHtml(answer: Answer): string {
  const { plan, results, smallest } = answer;
  const { title, rows, notes } = scenarioTable(answer);
  const [header, ...body] = rows;
  const findings = findingsOf(answer);
  const sample = `${counted(plan.days.length, "day")} · ${counted(plan.seeds.length, "seed")}`;
  const classOf = (column: number): string => (header[column] === ERROR_HEADING ? "text note" : "");
  const tableRows = body.map((cells, index) => {
    const kind = smallest.includes(results[index]) ? "smallest" : "";
    return html`<tr class="${kind}">${cells.map((cell, column) => html`<td class="${classOf(column)}">${cell}</td>`)}</tr>\n`;
  });
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${{ html: readFileSync(packageFile("dist/pages/report/page.css"), "utf8") + STYLE }}</style>
</head>
<body>
<header><h1>${title}</h1><p>${counted(results.length, "scenario")} · ${sample}</p></header>
<main>
<section id="answer" class="card" aria-label="Answer">
${findings.map(findingOf)}
<ul class="note${findings.length > 0 && " notes"}">${notes.map((note) => html`<li>${note}</li>`)}</ul>
</section>
${movingLevers(answer).map((lever) => leverSection(answer, lever))}
<section id="scenarios" class="card">
<h2>Every scenario</h2>
<div class="table-frame" role="region" aria-label="Table of scenarios" tabindex="0"><table>
<thead><tr>${header.map((cell, column) => html`<th scope="col" class="${classOf(column)}">${cell}</th>`)}</tr></thead>
<tbody>${tableRows}</tbody>
</table></div>
</section>
</main>
</body>
</html>
`.html;
}

function findingOf({ sentence, items }: Finding): Markup {
  return html`<div class="finding"><p>${sentence}</p><ul>${items.map((item) => html`<li>${item}</li>`)}</ul></div>`;
}
