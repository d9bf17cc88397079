// A vehicle that opens at the side can unload in any order, and a fleet's list says so only by its body type.
import type { Vehicle } from "../../../model/instance.js";
import { counted } from "../../../text/cells.js";
import { withPurpose } from "../read/row-filter.js";
import { listed, noteTo, quoted, type ReadOptions, type Sheet, type SheetRow, tidyText } from "../read/sheet.js";
import type { Table } from "../read/table.js";
import { keyOf, nameOf, withoutAccents } from "./names.js";

const BODY_HEADING =
  /^(vehicle|truck|lorry|trailer)?(body(type|style)?|type|class|category)$|^trailer$|aufbau|^(fahrzeug|lkw)?(typ|art)$|^carro(sserie|ceria)|^(type|tipo)de/;
const OPENS_AT_THE_SIDE =
  /curtain|tautliner|euroliner|conestoga|flat(bed|deck)|dropside|side(load|door|open)|plane|pritsche|gardine|bache|rideau|plateau|lona/;

const opensAtTheSide = ({ cells }: SheetRow, place: number): boolean =>
  OPENS_AT_THE_SIDE.test(withoutAccents(keyOf(String(cells[place] ?? ""))));

/** The columns that name such a body in some row. What the user says of the loading order goes before them. */
function bodyPlaces({ header, rows }: Sheet, { loading, map = {} }: ReadOptions): number[] {
  if (header.kind !== "vehicles" || loading !== undefined || [map.loading].flat().includes("")) return [];
  return header.headings.flatMap(({ text }, place) => {
    if (!BODY_HEADING.test(withoutAccents(nameOf(text).key))) return [];
    for (const row of rows()) if (opensAtTheSide(row, place)) return place;
    return [];
  });
}

export function withBodyTypes(sheet: Sheet, options: ReadOptions): Sheet {
  const places = bodyPlaces(sheet, options);
  return places.length > 0 ? withPurpose(sheet, places) : sheet;
}

/** There is a vehicle for each of `rows`. */
export function loadedByBody({ sheet, options }: Table, rows: readonly SheetRow[], given: Vehicle[]): Vehicle[] {
  const vehicles = [...given];
  for (const place of bodyPlaces(sheet, options)) {
    const open = [...rows.keys()].filter((row) => !vehicles[row].loading && opensAtTheSide(rows[row], place));
    if (open.length === 0) continue;
    for (const row of open) vehicles[row] = { ...vehicles[row], loading: "any" };
    const bodies = listed([...new Set(open.map((row) => tidyText(rows[row].cells[place])))]);
    const which = `${counted(open.length, "row")} whose ${quoted(sheet.header.headings[place].text)} is ${bodies}`;
    noteTo(
      options,
      `${sheet.name}: cargo can come off in any order in ${which}, as that opens at the side; --loading lifo undoes this`,
    );
  }
  return vehicles;
}
