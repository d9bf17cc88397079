import { MAKER } from "../../files/output-kinds.js";
import { xlsxBytes } from "../../files/xlsx-output.js";
import type { XlsxCell, XlsxSheet } from "../../files/xlsx-sheet.js";
import type { InstanceCalendar } from "../../model/instance.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../model/limits.js";
import { dateAt, describeZone, inInputForm } from "../../text/clock.js";
import { SERIAL_OF_1970 } from "../tables/read/times.js";
import { describeCargo, piecesOf } from "./cargo.js";
import { isTimeColumn, type ResultCell, type ResultTable, type ResultTables } from "./result-tables.js";
import type { Solution } from "./solution.js";
import { deliveryMoment, describePolicy, shownParts } from "./wording.js";

/** Spreadsheets disagree on the days before 1 March 1900. */
const FIRST_SURE_SERIAL = 61;

export function resultWorkbook(solution: Solution, { stops, orders, breaks }: ResultTables): Uint8Array {
  const { calendar } = solution.instance;
  return xlsxBytes(
    [
      summaryOf(solution),
      sheetOf("Stops", stops, calendar),
      sheetOf("Orders", orders, calendar),
      sheetOf("Breaks", breaks, calendar),
    ],
    MAKER,
  );
}

function summaryOf({ instance, settings, rules, totals, visits }: Solution): XlsxSheet {
  const { name, orders, vehicles, calendar } = instance;
  const amount = (value: number): XlsxCell => ({ value, format: "#,##0.00" });
  const hours = (seconds: number): XlsxCell => amount(seconds / HOUR_SECONDS);
  const dispatched = orders.length - totals.unassigned.length;
  const rows: XlsxCell[][] = [
    ["Instance", name],
    ["First day", calendar && timeCell(0, calendar, dateFormatOf(calendar))],
    ["Time zone", calendar && describeZone(calendar)],
    ["Policy", describePolicy(settings)],
    ["Score", amount(totals.score)],
    ...shownParts(totals.scoreParts).map(([part, points]) => [`Score: ${part}`, amount(points)]),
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

function sheetOf(name: string, { columns, rows }: ResultTable, calendar: InstanceCalendar | undefined): XlsxSheet {
  const format = calendar ? `${dateFormatOf(calendar)} hh:mm:ss` : "[hh]:mm:ss";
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
