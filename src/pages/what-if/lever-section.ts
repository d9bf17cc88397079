// Every measure against one lever. The next lever that moves gives the lines, and any others a panel for each combination.
import { isDeepStrictEqual } from "node:util";
import type { Answer, ScenarioResult } from "../../experiments/what-if/answer.js";
import { describeMeasure, inShownUnit, MEASURES, type Measure, ON_TIME } from "../../experiments/what-if/measures.js";
import { describeScenario, leverName, scenariosOf } from "../../experiments/what-if/scenarios.js";
import { percentOf } from "../../experiments/what-if/wording.js";
import { html, type Markup } from "../../text/markup.js";
import { amountAxis, shareAxis } from "./axis.js";
import { chartOf, type Point } from "./chart.js";

interface Series {
  readonly label: string;
  readonly colour: string;
  readonly results: readonly ScenarioResult[];
}

/** From light to dark, so that their order shows in grey and to colour-blind readers. */
const COLOURS = ["#e6a700", "#8fb339", "#2fa57f", "#1f8aa8", "#2b5fad", "#5b3294", "#1b1b3a"];

/** The indexes of the levers that have more than one value. */
export function movingLevers({ plan }: Answer): number[] {
  return plan.levers.flatMap(({ values }, lever) => (values.length > 1 ? lever : []));
}

export function leverSection(answer: Answer, lever: number): Markup {
  const { levers } = answer.plan;
  const [lineLever, ...panelLevers] = movingLevers(answer).filter((other) => other !== lever);
  const held = panelLevers.map((index) => levers[index]);
  const panels = scenariosOf(held).map((values) => ({
    title: describeScenario(held, values),
    results: answer.results.filter(({ scenario }) =>
      isDeepStrictEqual(
        values,
        panelLevers.map((index) => scenario[index]),
      ),
    ),
  }));
  const opened = panels.find(({ results }) => results.some(({ isPresent }) => isPresent)) ?? panels[0];
  const content = panels.map((panel) => {
    const charts = panelOf(answer, lever, seriesOf(answer, lineLever, panel.results));
    if (panels.length === 1) return charts;
    return html`<details${panel === opened && " open"}><summary>With ${panel.title}</summary>${charts}</details>`;
  });
  const isThinned = lineLever !== undefined && levers[lineLever].values.length > COLOURS.length;
  return html`<section class="card lever">
<h2>By the number of ${leverName(levers[lever])}</h2>
${isThinned && html`<p class="note">Only some numbers of ${leverName(levers[lineLever])} have a line; the table has all.</p>`}
${content}
</section>`;
}

function seriesOf({ plan }: Answer, lever: number | undefined, results: readonly ScenarioResult[]): Series[] {
  if (lever === undefined) return [{ label: "", colour: COLOURS[4], results }];
  const values = spread(plan.levers[lever].values, COLOURS.length);
  const colours = spread(COLOURS, values.length);
  return values.map((value, index) => ({
    label: describeScenario([plan.levers[lever]], [value]),
    colour: colours[index],
    results: results.filter(({ scenario }) => scenario[lever] === value),
  }));
}

/** At most `most` of two or more items, evenly from the first to the last. */
function spread<Item>(items: readonly Item[], most: number): Item[] {
  const length = Math.min(most, items.length);
  return Array.from({ length }, (_, index) => items[Math.round((index * (items.length - 1)) / (length - 1))]);
}

function panelOf(answer: Answer, lever: number, series: readonly Series[]): Markup {
  const key = (shape: Markup, label: string): Markup =>
    html`<li><svg class="line-sample" width="26" height="10" aria-hidden="true">${shape}</svg><bdi>${label}</bdi></li>`;
  const keys = series
    .filter(({ label }) => label !== "")
    .map(({ label, colour }) => key(html`<path d="M0 5H26" stroke="${colour}" stroke-width="3"/>`, label));
  if (answer.target !== undefined) {
    keys.push(key(html`<path class="target" d="M0 5H26"/>`, `target of ${percentOf(answer.target)}`));
  }
  if (series.some(({ results }) => results.some(({ unassigned }) => unassigned.length > 0))) {
    keys.push(key(html`<circle class="hollow" cx="13" cy="5" r="3"/>`, "some orders unassigned"));
  }
  return html`<ul class="legend">${keys}</ul>
<div class="charts">${MEASURES.map((measure) => measureChart(answer, lever, series, measure))}</div>`;
}

function measureChart(
  { plan, results, target }: Answer,
  lever: number,
  series: readonly Series[],
  measure: Measure,
): Markup {
  // One scale in all charts of a measure.
  const all = results.map(({ figures }) => inShownUnit(measure, figures));
  const shownTarget = measure === ON_TIME && target !== undefined ? target * measure.factor : undefined;
  const pointOf = ({ scenario, figures, unassigned }: ScenarioResult): Point => ({
    ...inShownUnit(measure, figures),
    x: scenario[lever],
    about: `${describeScenario(plan.levers, scenario)}: ${describeMeasure(measure, figures)}`,
    isPartial: unassigned.length > 0,
  });
  return chartOf({
    title: measure.title,
    xLabel: leverName(plan.levers[lever]),
    xValues: plan.levers[lever].values,
    axis: measure === ON_TIME ? shareAxis(all, shownTarget) : amountAxis(all, measure.name === "score"),
    lines: series.map((each) => ({ colour: each.colour, points: each.results.map(pointOf) })),
    target: shownTarget,
  });
}
