import { MAKER } from "../../files/output-kinds.js";
import { xlsxBytes } from "../../files/xlsx-output.js";
import type { XlsxCell, XlsxSheet } from "../../files/xlsx-sheet.js";
import type { InstanceCalendar } from "../../model/instance.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../model/limits.js";
import type { PlanRow } from "../../model/plan-rows.js";
import type { Money } from "../../simulate/money/money.js";
import { dateAt, describeZone, inInputForm } from "../../text/clock.js";
import { planTable } from "../plan/write-plan.js";
import { SERIAL_OF_1970 } from "../tables/read/times.js";
import { describeCargo, piecesOf } from "./cargo.js";
import { amount, moneyFigures, moneySheets } from "./result-money.js";
import { isTimeColumn, type ResultCell, type ResultTable } from "./result-table.js";
import { type ResultTables, resultTables } from "./result-tables.js";
import type { Solution } from "./solution.js";
import { moneyOf } from "./solution-money.js";
import { deliveryMoment, describePolicy, shownParts } from "./wording.js";

/** Spreadsheets disagree on the days before 1 March 1900. */
const FIRST_SURE_SERIAL = 61;

/** It needs nothing of Node, so a page can use it. */
export function resultWorkbook(
  solution: Solution,
  tables: ResultTables = resultTables(solution),
  plan: readonly PlanRow[] = [],
): Uint8Array {
  const { calendar } = solution.instance;
  const money = moneyOf(solution);
  const others = [
    sheetOf("Plan", planTable(plan), calendar),
    sheetOf("Breaks", tables.breaks, calendar),
    sheetOf("Arrivals", tables.arrivals, calendar),
  ];
  return xlsxBytes(
    [
      summaryOf(solution, money),
      sheetOf("Stops", tables.stops, calendar),
      sheetOf("Orders", tables.orders, calendar),
      ...others.filter(({ rows }) => rows.length > 0),
      ...moneySheets(money),
    ],
    MAKER,
  );
}

function summaryOf({ instance, settings, rules, totals, visits, breaches = [] }: Solution, money: Money): XlsxSheet {
  const { name, orders, vehicles, calendar } = instance;
  const hours = (seconds: number): XlsxCell => amount(seconds / HOUR_SECONDS);
  const dispatched = orders.length - totals.unassigned.length;
  const rows: XlsxCell[][] = [
    ["Instance", name],
    ["First day", calendar && timeCell(0, calendar, dateFormatOf(calendar))],
    ["Time zone", calendar && describeZone(calendar)],
    ["Policy", describePolicy(settings)],
    ["Score", amount(totals.score)],
    ...shownParts(totals.scoreParts).map(([part, points]) => [`Score: ${part}`, amount(points)]),
    ...moneyFigures(money),
    ["Rules broken", breaches.length || undefined],
    ["Orders", orders.length],
    ["Unassigned orders", totals.unassigned.length],
    ["Orders handed over", totals.subcontracted.length || undefined],
    ["Late orders", totals.lateOrders],
    ["On time", dispatched > 0 ? { value: 1 - totals.lateOrders / dispatched, format: "0.00%" } : undefined],
    ["A delivery counts", deliveryMoment(rules, orders)],
    ["Vehicles", vehicles.length],
    ["Vehicles with a stop", visits.filter((route) => route.length > 0).length],
    ["Distance (km)", amount(totals.distanceKm)],
    ["Lateness (h)", hours(totals.tardinessSeconds)],
    ["Queuing (h)", hours(totals.queuingSeconds)],
    ["Waiting (h)", hours(totals.waitingSeconds)],
    ["Overtime (h)", hours(totals.overtimeSeconds)],
  ];
  return { name: "Summary", header: ["Figure", "Value"], rows: rows.filter(([, value]) => value !== undefined) };
}

function sheetOf(name: string, table: ResultTable, calendar: InstanceCalendar | undefined): XlsxSheet {
  const { columns, rows, isForPeople } = table;
  const format = `${calendar ? `${dateFormatOf(calendar)} hh` : "[hh]"}:mm${isForPeople ? "" : ":ss"}`;
  const areTimes = columns.map(isTimeColumn);
  function cellOf(cell: ResultCell, column: number): XlsxCell {
    if (typeof cell === "number" && areTimes[column]) return timeCell(cell, calendar, format);
    if (typeof cell !== "object") return cell;
    return piecesOf(cell)
      .map((piece) => `${piece[0].order.id} (${describeCargo(piece)})`)
      .join("; ");
  }
  return { name, header: columns, rows: rows.map((row) => row.map(cellOf)) };
}

/** Unescaped, a slash or a point would turn into the reader's own sign for it. */
function dateFormatOf({ dateForm }: InstanceCalendar): string {
  return dateForm.replace("T", "").replace(/[-/.]/g, "\\$&");
}

/** A time that a spreadsheet cannot show is written as text. */
function timeCell(time: number, calendar: InstanceCalendar | undefined, format: string): XlsxCell {
  const value = calendar ? dateAt(time, calendar).getTime() / 1000 / DAY_SECONDS + SERIAL_OF_1970 : time / DAY_SECONDS;
  return value >= (calendar ? FIRST_SURE_SERIAL : 0) ? { value, format } : inInputForm(time, calendar);
}
