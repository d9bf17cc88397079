import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { packageFile } from "../../dist/package-files.js";
import { ordersAt } from "../support/dated-day.js";
import { folderWith, read, refusal } from "../support/tables.js";
import { TIME_ZONES, useTimeZone } from "../support/time-zones.js";
import { workbook } from "../support/workbook.js";

const at = (hours: number, minutes = 0) => 3600 * hours + 60 * minutes;
const timesOf = ({ orders }) => orders.flatMap(({ createdAt, dueAt }) => [createdAt, dueAt]);
const TWO_ORDERS = [at(6, 5), at(12), at(22), at(30)];

describe.each(TIME_ZONES)("on a machine in %s", (zone) => {
  test.each([
    ["date-serial", "2024-03-01", [at(8, 5), at(9), at(9, 30), at(10, 30), at(22), at(25)]],
    ["iso-date-cells", "2024-03-01", TWO_ORDERS],
    ["iso-time-cells", undefined, TWO_ORDERS],
    ["hhmm-cells", undefined, TWO_ORDERS],
    ["dates-from-1904", "2024-03-01", TWO_ORDERS],
  ])("%s gives its times", async (name, firstDay, times) => {
    useTimeZone(zone);
    const warnings = [];
    const instance = await readInstance(packageFile(`test/tables/cases/${name}`), {
      onWarning: (warning) => warnings.push(warning),
    });
    expect([instance.calendar?.firstDay, timesOf(instance)]).toEqual([firstDay, times]);
    expect(warnings.filter((warning) => /_time/.test(warning))).toEqual([]);
  });
});

describe("in a CSV file", () => {
  test.each([
    ["45352.33681|45352,375", [at(8, 5), at(9)]],
    ["45352.3368|45,353.25", [at(8, 5), at(30)]],
    ["4.53523368055556E+04|45.352,5", [at(8, 5), at(12)]],
    ["2.5E-01|3.36805555555556E-01", [at(6), at(8, 5)]],
    ["45352.337152778|2024-03-01 12:00", [at(8, 5) + 30, at(12)]],
    ["45352.25|0.5", [at(6), at(12)]],
    ["45352.25|45353", [at(6), at(48)]],
    ["2024-03-01 8:00|2024-03-01", [at(8), at(24)]],
    ["29.02.2024|01.03.2024", [0, at(48)]],
    ["2024-03-01T08:00-05:00|2024-03-01", [at(8), at(24)]],
    ["2024-03-01|2024-03-01T12:00+08:00", [0, at(12)]],
    ["2024-03-01 8:00|2024-03-02 00:00", [at(8), at(24)]],
  ])("%s is read without a doubt", async (row, times) => {
    const result = await read(ordersAt([row]));
    expect([timesOf(result), result.warnings]).toEqual([times, []]);
  });

  test("a bare date starts a window at its first midnight, and ends one at its last", async () => {
    const row = "2024-03-01 8:00|2024-03-05|2024-03-02|2024-03-03|2024-03-04";
    const { orders } = await read(ordersAt([row], "ready_time", "latest_pickup_time", "earliest_delivery_time"));
    expect(orders).toMatchObject([
      { readyTime: at(24), latestPickupTime: at(72), earliestDeliveryTime: at(72), dueAt: at(120) },
    ]);
  });

  test.each([
    [["45352|45353"], [0, at(48)], "read as the date 2024-03-01; if it counts seconds"],
    [["45352.34|45352.5"], [at(8, 9) + 36, at(12)], 'creation_time is "45352.34"; with so few decimals'],
    [["2024-03-01 8:00|2024-03-01 00:00:00"], [at(8), 0], "due as that day begins"],
    [
      ["45352.25|45352.5", "45352.25|45352", "45352.25|45353"],
      [at(6), at(12), at(6), at(24), at(6), at(24)],
      'line 4: committed_completion_time is "45353"; it is read as 00:00',
    ],
  ])("%j is read with a warning", async (rows, times, warning) => {
    const result = await read(ordersAt(rows));
    expect([timesOf(result), result.warnings]).toEqual([times, [expect.stringContaining(warning)]]);
  });

  test.each(["29100", "86400", "45.352", "4.54E+04", "1709280300"])("%s is no date", async (text) => {
    expect(await refusal(ordersAt([`${text}|9:00`]))).toContain(`is "${text}"; expected a time such as 8:05`);
  });
});

describe("in a workbook", () => {
  /** One order. A cell is a number or an ISO text, and after a bar its format: a code, or a built-in one's number. */
  async function book(cells: string[], date1904 = "false") {
    const parts = unzipSync(await workbook({ Orders: ordersAt(["1|2"])["orders.csv"].replaceAll('"', "") }));
    const edit = (name: string, change: (xml: string) => string) => {
      parts[name] = strToU8(change(strFromU8(parts[name])));
    };
    let [codes, styles] = ["", '<xf numFmtId="0"/>'];
    for (const [index, cell] of cells.entries()) {
      const [value, format = "0"] = cell.split("|");
      const id = /^\d+$/.test(format) ? format : 164 + index;
      if (id !== format) codes += `<numFmt numFmtId="${id}" formatCode="${format.replaceAll('"', "&quot;")}"/>`;
      styles += `<xf numFmtId="${id}"/>`;
      const place = `${"GH"[index]}4`;
      const xml = `<c r="${place}" s="${index + 1}"${Number.isNaN(Number(value)) ? ' t="d"' : ""}><v>${value}</v></c>`;
      edit("xl/worksheets/sheet1.xml", (sheet) => sheet.replace(new RegExp(`<c r="${place}".*?</c>`), xml));
    }
    edit("xl/styles.xml", () => `<styleSheet><numFmts>${codes}</numFmts><cellXfs>${styles}</cellXfs></styleSheet>`);
    edit("xl/workbook.xml", (xml) =>
      xml.replace(/(<workbookPr[^>]*>)?<(bookViews|sheets)/, `<workbookPr date1904="${date1904}"/><$2`),
    );
    return { "orders.csv": undefined, "day.xlsx": zipSync(parts) };
  }

  test.each([
    ["45352.25", "45352.5", [6, 12]],
    ["45352.25|22", "45352|14", [6, 24]],
    ["45352.25|22", '45353|[$-804]yyyy"年"m"月"d"日";@', [6, 48]],
    ["45352.25|yyyy-mm-ddThh:mm", "45352.5|yyyymmdd", [6, 12]],
    ["0|hhmm", "1.25|[h]mm", [0, 30]],
    ['0.25|h"h"mm', "0.5|[$-F400]h:mm:ss\\ AM/PM", [6, 12]],
    ["0.25|0.00", "0.5|General", [6, 12]],
    ["2024-03-01T06:00:00.000Z|22", "45352.5|22", [6, 12]],
    ["2024-03-01T06:00:00+08:00|22", "2024-03-01T04:00:00Z|22", [6, 12]],
    ["2024-03-01T05:59:59.99999999", "2024-03-01", [6, 24]],
    ["2024-03-01|22", "2024-03-01T00:00:00|14", [0, 24]],
    ["1899-12-30T06:00:00|21", "T12:00:00|21", [6, 12]],
    ["PT6H|46", "P1DT6H30M0S|46", [6, 30.5]],
  ])("%s and %s are the hours %j", async (created, due, hours) => {
    useTimeZone("Asia/Shanghai");
    const result = await read(await book([created, due]));
    expect([timesOf(result), result.warnings]).toEqual([hours.map((hour) => at(hour)), []]);
  });

  test.each([
    ["true", "43890.25", "43890|14"],
    ["1", "43890.25|22", "43890"],
    ["0", "45352.25", "2024-03-01"],
  ])("with date1904=%s, %s and %s are on 1 March 2024", async (date1904, ...cells) => {
    const instance = await readInstance(folderWith(await book(cells, date1904)));
    expect([instance.calendar.firstDay, timesOf(instance)]).toEqual(["2024-03-01", [at(6), at(24)]]);
  });

  test("an ISO cell that is no date names its row", async () => {
    expect(await refusal(await book(["2023-02-29T06:00:00|22", "9:00"]))).toContain(
      'row 4: creation_time is "2023-02-29 06:00:00"; expected a date that exists',
    );
  });
});
