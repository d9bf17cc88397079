import { factoryFaults } from "../model/check-instance.js";
import { FactoryIndex, UNKNOWN_FACTORY } from "../model/factory-index.js";
import type { Factory, Network } from "../model/instance.js";
import { RouteTable } from "../model/route-table.js";
import { readFactory, readNumber } from "./cells.js";
import { doubtEndCell } from "./clock-cells.js";
import { recordReader } from "./record-reader.js";
import type { Table } from "./table.js";
import { reportTotalsRows } from "./totals-row.js";

export function readNetworkTables(factoryTable: Table, routeTable: Table): Network {
  const factories = readFactories(factoryTable);
  for (const fault of factoryFaults(factories)) factoryTable.reportFault(fault);
  // With none, every other row would be wrong too.
  if (factories.length === 0) factoryTable.problems.throwIfAny();
  const { seconds, metres } = readRoutes(routeTable, factories);
  return { factories, seconds, metres };
}

function readFactories(table: Table): Factory[] {
  const factories: Factory[] = [];
  const factoryOf = recordReader("factories", table, new FactoryIndex([]));
  for (const row of table.sheet.rows()) {
    if (!table.accepts(row)) continue;
    const factory = factoryOf(row);
    doubtEndCell(table, row, "closes", factory.opens);
    factories.push(factory);
  }
  reportTotalsRows(
    table,
    "factory_id",
    factories.map(({ id, ports }) => [id, ports]),
  );
  return factories;
}

function readRoutes(table: Table, factories: readonly Factory[]): RouteTable {
  const index = new FactoryIndex(factories);
  const routes = new RouteTable(factories.length);
  let firstRoundedLine: number | undefined;
  for (const row of table.sheet.rows()) {
    if (table.problems.isFull) break;
    if (!table.accepts(row)) continue;
    const from = readFactory(table, row, "start_factory_id", index);
    const to = readFactory(table, row, "end_factory_id", index);
    const metres = readNumber(table, row, "distance") * 1000;
    const seconds = readNumber(table, row, "time");
    if (from === UNKNOWN_FACTORY || to === UNKNOWN_FACTORY) continue;
    const fault = routes.add(from, to, metres, seconds);
    if (fault) table.report(row.line, fault.field === "metres" ? "distance" : "time", fault.expected);
    if (routes.roundedTimes > 0) firstRoundedLine ??= row.line;
  }
  if (firstRoundedLine !== undefined) {
    table.warn(firstRoundedLine, "time", `travel times are rounded to whole seconds (${routes.roundedTimes} in all)`);
  }
  return routes;
}
