import { figure } from "../../text/cells.js";
import type { Table } from "../../text/render.js";
import type { Answer, ScenarioResult } from "./answer.js";
import { MEASURES, type Measure, shownValues } from "./measures.js";
import { leverName } from "./scenarios.js";
import { describeDays, notesOn } from "./wording.js";

type Column = readonly [heading: string, cell: (result: ScenarioResult) => string];

export const ERROR_HEADING = "±";

/** A row for each result, in their order. */
export function scenarioTable(answer: Answer): Table {
  const { plan, results, smallest } = answer;
  const unassigned: Column = [
    "unassigned",
    ({ unassignedOrders }) => figure(unassignedOrders, plan.days.length > 1 ? 1 : 0),
  ];
  const handedOver: Column = ["handed over", ({ subcontractedOrders }) => figure(subcontractedOrders, 1)];
  const remark: Column = [
    "remark",
    (result) =>
      [...(result.isPresent ? ["as now"] : []), ...(smallest.includes(result) ? ["smallest"] : [])].join(", "),
  ];
  const columns: Column[] = [
    ["vehicles", ({ vehicles }) => figure(vehicles, 0)],
    ...plan.levers.flatMap((lever, index): Column[] =>
      (lever.factory ?? lever.kind) === undefined
        ? []
        : [[leverName(lever), ({ scenario }) => figure(scenario[index], 0)]],
    ),
    ...MEASURES.flatMap(columnsOf),
    ...(results.some((result) => result.unassigned.length > 0) ? [unassigned] : []),
    ...(results.some((result) => result.subcontractedOrders > 0) ? [handedOver] : []),
    remark,
  ];
  const filled = columns.filter(([, cell]) => results.some(cell));
  return {
    title: `What if: ${describeDays(answer)}`,
    rows: [filled.map(([heading]) => heading), ...results.map((result) => filled.map(([, cell]) => cell(result)))],
    notes: notesOn(answer),
  };
}

function columnsOf(measure: Measure): Column[] {
  return [
    [measure.heading, ({ figures }) => shownValues(measure, figures).value],
    [ERROR_HEADING, ({ figures }) => shownValues(measure, figures).error ?? ""],
  ];
}
