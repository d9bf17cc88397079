// One archive with all that `dockroute check` needs to price a board's plan the same.
import { strToU8, zipSync } from "fflate";
import { csvText } from "../../../files/csv-output.js";
import { eventsCsv } from "../../../formats/plan/write-events.js";
import { planCsv } from "../../../formats/plan/write-plan.js";
import type { Setup } from "../../../formats/setup/setup.js";
import { setupText } from "../../../formats/setup/setup-file.js";
import type { StoredInstance } from "../../../formats/solution/solution.js";
import { OWN_TABLES } from "../../../formats/tables/read/column-map.js";
import type { FileInMemory } from "../../../formats/tables/read/memory-source.js";
import { recordRows } from "../../../formats/tables/write/record-rows.js";
import { routeChunks } from "../../../formats/tables/write/route-chunks.js";
import type { Instance, InstanceCalendar } from "../../../model/instance.js";
import { expectFewFactories } from "../../../model/route-table.js";
import type { HandedOut } from "../../../planners/given/handed-out.js";
import { inInputForm } from "../../../text/clock.js";
import type { BoardDocument } from "../document.js";

export function checkKit(document: BoardDocument, { network }: Instance, { solution, rows }: HandedOut): Uint8Array {
  const { instance } = solution;
  const { events = [], goneOrders = [], startsAt } = instance;
  const calendar: InstanceCalendar | undefined = instance.calendar && { ...instance.calendar, dateForm: "yyyy-mm-dd" };
  // The planner's own files no longer say which orders there are.
  const isRewritten = document.addedOrders.length + document.cancelledOrders.length + goneOrders.length > 0;
  const files = isRewritten ? ownTables({ ...instance, calendar }, network) : document.files;
  const start = document.plan.start ?? startsAt;
  const command = [
    "dockroute check day plan.csv --setup setup.json",
    ...(events.length > 0 ? ["--events events.csv"] : []),
    ...(start === undefined ? [] : [`--start "${inInputForm(start, calendar)}"`]),
  ];
  return zipSync({
    day: Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])),
    "plan.csv": strToU8(planCsv(rows, calendar)),
    "setup.json": strToU8(setupText(isRewritten ? setupOfOwnTables(document.setup) : withoutPlanNames(document.setup))),
    ...(events.length > 0 && { "events.csv": strToU8(eventsCsv(events, calendar)) }),
    "command.txt": strToU8(`${command.join(" ")}\n`),
  });
}

function ownTables(
  { factories, vehicles, orders, calendar }: StoredInstance,
  network: Instance["network"],
): FileInMemory[] {
  expectFewFactories("the tables of a day with added or cancelled orders", factories);
  const layout = { columns: [], calendar };
  const texts = {
    "sites.csv": csvText(recordRows("factories", factories, factories, layout)),
    "routes.csv": [...routeChunks(network)].join(""),
    "vehicles.csv": csvText(recordRows("vehicles", vehicles, factories, layout)),
    "orders.csv": csvText(recordRows("orders", orders, factories, layout)),
  };
  return Object.entries(texts).map(([name, text]) => ({ name, bytes: strToU8(text) }));
}

/** All other choices have gone into the tables' cells. */
function setupOfOwnTables({ tables: { timeZone, traffic }, ...setup }: Setup): Setup {
  return { ...setup, tables: { timeZone, traffic, decimalMark: "." } };
}

/** They were for a planner's own list, and the archive's plan has our names. */
function withoutPlanNames({ tables: { map, ...tables }, ...setup }: Setup): Setup {
  const others = Object.entries(map ?? {}).filter(([ours]) => !OWN_TABLES.some((name) => ours.startsWith(`${name}.`)));
  return { ...setup, tables: { ...tables, map: map && Object.fromEntries(others) } };
}
