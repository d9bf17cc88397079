// A fleet may be listed by type, with a column that counts the vehicles of each.
import { LIMITS } from "../../../model/limits.js";
import type { Header } from "../guess/header.js";
import { nameOf, withoutAccents } from "../guess/names.js";
import { quoted, type SheetRow, tidyText } from "./sheet.js";
import type { Table } from "./table.js";

const HOW_MANY = "(count|qty|quantity|anzahl|quantite|cantidad)";
const VEHICLES = "(vehicles|trucks|lorries|vans|units|fahrzeuge|lkws?|vehicules|vehiculos|camione?s)";
const VEHICLE_COUNT = new RegExp(
  `^(${[
    `(vehicle|truck|fleet|available)?${HOW_MANY}`,
    `(${HOW_MANY}|number|no|num|nombre|nb|numero)((of|de)?${VEHICLES}(available)?|available|verfugbar)`,
    `${VEHICLES}available|available${VEHICLES}|fleetsize`,
  ].join("|")})$`,
);

/** Negative if there is no such column. */
export function countPlace({ kind, headings }: Header): number {
  if (kind !== "vehicles") return -1;
  // "Qty (pallets)" counts something else.
  return headings.findIndex(
    ({ column, text, remark }) => !column && !remark && VEHICLE_COUNT.test(withoutAccents(nameOf(text).key)),
  );
}

/** A table of proper names has a row for each vehicle, whatever else it holds. */
export function readCountPlace(header: Header): number {
  return header.properNames === "all" ? -1 : countPlace(header);
}

/** How many vehicles each row stands for. */
export function readCounts(table: Table, rows: readonly SheetRow[]): number[] {
  const { header } = table.sheet;
  const place = readCountPlace(header);
  let total = 0;
  return rows.map(({ cells, line }) => {
    if (place < 0) return 1;
    const text = tidyText(cells[place] ?? "");
    const count = /^\d+([.,]00?)?$/.test(text) ? Number.parseInt(text, 10) : Number.NaN;
    if (total + count <= LIMITS.vehicles) {
      total += count;
      return count;
    }
    const expected = `expected a whole number of vehicles, and at most ${LIMITS.vehicles} in all`;
    table.report(line, undefined, `${quoted(header.headings[place].text)} is ${quoted(text)}; ${expected}`);
    return 1;
  });
}
