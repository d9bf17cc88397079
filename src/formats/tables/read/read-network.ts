import { factoryFaults } from "../../../model/check-instance.js";
import { UNLIMITED_PORTS } from "../../../model/factory.js";
import { FactoryIndex } from "../../../model/factory-index.js";
import type { Factory, Network } from "../../../model/instance.js";
import { withTraffic } from "../../json/traffic-schema.js";
import { reportTotalsRows } from "../guess/totals-row.js";
import { doubtEndCell } from "./clock-cells.js";
import { reportFailedCells } from "./failed-cells.js";
import { type ExplainGap, readRoutes } from "./read-routes.js";
import { recordReader } from "./record-reader.js";
import type { Table } from "./table.js";
import { readWeekdayHours } from "./weekday-hours.js";

export interface NetworkRead {
  readonly network: Network;
  readonly explainGap: ExplainGap;
}

export function readNetworkTables(factoryTable: Table, routeTables: readonly Table[]): NetworkRead {
  const factories = readFactories(factoryTable);
  const { seconds, metres, explainGap } = readRoutes(routeTables, factoryTable, factories);
  return { network: withTraffic({ factories, seconds, metres }, factoryTable.options.traffic, "options"), explainGap };
}

export function readFactories(table: Table): Factory[] {
  const factories: Factory[] = [];
  // A caller that asks only where the factories are needs no ports.
  const hasPorts = table.places.has("port_num");
  const factoryOf = recordReader("factories", table, new FactoryIndex([]), hasPorts ? {} : { ports: () => 1 });
  for (const row of table.sheet.rows()) {
    if (!table.accepts(row)) continue;
    const factory = factoryOf(row);
    doubtEndCell(table, row, "closes", factory.opens);
    const { opens: from, closes: to, openDays: days, hours: notation } = factory;
    const hours = readWeekdayHours(table, row, { from, to, days, notation });
    factories.push(hours === undefined ? factory : { ...factory, hours });
  }
  reportTotalsRows(
    table,
    "factory_id",
    factories.map(({ id, ports }) => [id, ports === UNLIMITED_PORTS ? 0 : ports]),
  );
  for (const fault of factoryFaults(factories)) table.reportFault(fault);
  reportFailedCells(table);
  // With none, every other row would be wrong too.
  if (factories.length === 0) table.problems.throwIfAny();
  return factories;
}
