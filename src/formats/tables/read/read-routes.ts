import type { InstanceFault } from "../../../model/check-instance.js";
import { positionOf } from "../../../model/coordinates.js";
import { FactoryIndex, UNKNOWN_FACTORY } from "../../../model/factory-index.js";
import { type Factory, type Network, NO_ROUTE } from "../../../model/instance.js";
import { RouteTable, rangeFault } from "../../../model/route-table.js";
import type { Measure } from "../columns.js";
import { UnitDoubts } from "../guess/unit-doubts.js";
import { readFactory, readNumber, readText } from "./cells.js";
import { MatrixLabels } from "./matrix-labels.js";
import { type Problem, problemsFound } from "./problems.js";
import { RouteEstimates } from "./route-estimates.js";
import { MOST, RouteParts } from "./route-parts.js";
import { meansNoValue, quoted, type SheetRow } from "./sheet.js";
import type { Table } from "./table.js";
import { WaysBack } from "./ways-back.js";

/** Finds the place and the cause of a route that is needed, but missing. */
export type ExplainGap = (fault: InstanceFault) => Problem;

const NO_ROAD = /^([x–—∞]|inf(inity)?)$/i;
/** As matrices mark their diagonal. */
const ALL_NINES = /^9{3,}$/;

/** A route that is null or over a limit is left missing, as only the orders and vehicles show whether it is needed. */
export function readRoutes(
  tables: readonly Table[],
  factoryTable: Table,
  factories: readonly Factory[],
): Omit<Network, "factories"> & { readonly explainGap: ExplainGap } {
  const reader = new RouteReader(tables, factoryTable, factories);
  for (const table of tables) reader.readRows(table);
  reader.joinParts();
  const { seconds, metres } = reader.routes;
  return { seconds, metres, explainGap: (fault) => reader.explainGap(fault) };
}

class RouteReader {
  readonly routes: RouteTable;
  private readonly index: FactoryIndex;
  private readonly parts: readonly [distances: RouteParts, times: RouteParts];
  private readonly doubts: UnitDoubts;

  constructor(
    private readonly tables: readonly Table[],
    private readonly factoryTable: Table,
    private readonly factories: readonly Factory[],
  ) {
    this.index = new FactoryIndex(factories);
    this.routes = new RouteTable(factories.length);
    this.parts = [
      new RouteParts("distance", tables, factories.length),
      new RouteParts("time", tables, factories.length),
    ];
    this.doubts = new UnitDoubts(tables, factories);
  }

  readRows(table: Table): void {
    const rounded: { first?: SheetRow; count: number } = { count: 0 };
    const labels = new MatrixLabels(table, this.factories, this.index);
    let isEmpty = true;
    for (const row of table.sheet.rows()) {
      if (table.problems.isFull) break;
      if (!table.accepts(row)) continue;
      isEmpty = false;
      const from = readFactory(table, row, "start_factory_id", this.index);
      const to = row.place === undefined ? readFactory(table, row, "end_factory_id", this.index) : labels.endOf(row);
      if (row.place !== undefined && to === UNKNOWN_FACTORY) continue;
      const km = readMeasure(table, row, "distance");
      const seconds = readMeasure(table, row, "time");
      if (from === UNKNOWN_FACTORY || to === UNKNOWN_FACTORY) continue;
      this.add(table, row, from, to, km === undefined ? undefined : km * 1000, seconds);
      if (seconds === undefined || !(seconds % 1 > 0) || seconds > MOST.time) continue;
      rounded.first ??= row;
      rounded.count++;
    }
    if (isEmpty && this.factories.length > 1 && !table.problems.hasAnyIn(table.sheet)) {
      table.warn(undefined, undefined, "the table has a header and no rows");
    }
    if (!rounded.first) return;
    const fact = `travel times are rounded to whole seconds (${rounded.count} in all)`;
    table.warn(rounded.first.line, "time", fact, rounded.first.place);
  }

  private add(table: Table, row: SheetRow, from: number, to: number, metres?: number, seconds?: number): void {
    const isWhole = metres !== undefined && seconds !== undefined && metres <= MOST.distance && seconds <= MOST.time;
    const isWrong = !((metres ?? 0) >= 0 && (seconds ?? 0) >= 0);
    if (isWhole || isWrong) {
      const fault = this.routes.add(from, to, metres ?? 0, seconds ?? 0);
      if (fault) table.report(row.line, fault.field === "metres" ? "distance" : "time", fault.expected);
      else this.doubts.see(from, to, metres, seconds);
      return;
    }
    for (const parts of this.parts) {
      const { measure } = parts;
      const value = measure === "distance" ? metres : seconds;
      if (parts.table !== table) continue;
      if (from !== to) {
        if (!parts.add(from, to, value, row))
          table.report(
            row.line,
            measure,
            "expected one route for each pair of sites, but this pair already has another",
          );
      } else if (value && value <= MOST[measure] && !ALL_NINES.test(readText(table, row, measure))) {
        table.report(row.line, measure, "expected 0 from a site to itself");
      }
    }
  }

  /** Makes routes of distances and times that stand apart, and estimates what is lacking. */
  joinParts(): void {
    const { factories, routes, factoryTable } = this;
    const { speed, onWarning } = factoryTable.options;
    const estimates = speed === undefined ? undefined : new RouteEstimates(speed, factories);
    const [distances, times] = this.parts;
    const waysBack = new WaysBack(routes, this.parts, factories.length);
    let turned = 0;
    const overLimit = new LikeCells();
    const oneWayZeros = new LikeCells();
    for (let from = 0; from < factories.length; from++) {
      for (let to = 0; to < factories.length; to++) {
        if (routes.seconds[from * factories.length + to] !== NO_ROUTE) continue;
        let metres = distances.valueOf(from, to);
        let seconds = times.valueOf(from, to);
        if (!times.isOverLimit(from, to)) this.doubts.see(from, to, metres, seconds);
        const beyond = this.parts.find((parts) => parts.isOverLimit(from, to));
        if (beyond) {
          overLimit.add(beyond, from, to);
          continue;
        }
        if (metres === 0 && distances.valueOf(to, from)) oneWayZeros.add(distances, from, to);
        if (metres === undefined && seconds === undefined && (waysBack.areImplied || estimates)) {
          [metres, seconds] = waysBack.of(from, to);
          if ((metres ?? seconds) !== undefined) turned++;
        }
        metres ??= estimates?.metres(from, to, seconds);
        if (metres === undefined) continue;
        seconds ??= estimates?.seconds(metres);
        if (seconds !== undefined && !rangeFault(metres, seconds)) routes.add(from, to, metres, seconds);
      }
    }
    const { doubt } = this.doubts;
    // A wrong unit is the likelier cause of routes over the limit.
    doubt?.table[overLimit.count > 0 ? "report" : "warn"](doubt.table.sheet.header.line, undefined, doubt.text);
    if (this.tables.some(({ problems, sheet }) => problems.hasAnyIn(sheet))) return;
    const warnings = [
      overLimit.describe("a route over the limit counts as missing"),
      oneWayZeros.describe("the way back is longer; leave the cell empty if there is no route"),
      waysBack.areImplied &&
        turned > 0 &&
        `${this.tables[0].sheet.name}: no pair has a row for each direction, so each route is taken to hold both ways`,
      estimates?.describe(waysBack.areImplied ? 0 : turned),
    ];
    for (const warning of warnings) if (warning) onWarning?.(warning);
  }

  explainGap({ pair: [from, to] = [0, 0], expected }: InstanceFault): Problem {
    const { speed } = this.factoryTable.options;
    const [metres, seconds] = this.parts.map((parts) => parts.valueOf(from, to));
    const beyond = this.parts.find((parts) => parts.isOverLimit(from, to));
    const limit = beyond?.problemAt(from, to, rangeFault(metres ?? 0, seconds ?? 0)?.expected ?? expected);
    if (limit) return limit;
    const unplaced = [from, to].find((factory) => !positionOf(this.factories[factory]));
    const canEstimate = unplaced === undefined || (metres ?? seconds) !== undefined;
    const { sheet } = this.tables[0] ?? this.factoryTable;
    if (speed !== undefined && canEstimate) {
      return { sheet, text: `${expected}; its estimate at ${speed} km/h is over the limit for a route` };
    }
    if (speed !== undefined && unplaced !== undefined) {
      const hasColumns = this.factoryTable.places.has("longitude") && this.factoryTable.places.has("latitude");
      const cure = hasColumns ? "" : "; if they have other names, give --map longitude=NAME --map latitude=NAME";
      const text = `expected a longitude and a latitude in degrees for ${quoted(this.factories[unplaced].id)}, to estimate the routes that it lacks${cure}`;
      return { sheet: this.factoryTable.sheet, line: this.factoryTable.lines[unplaced], text };
    }
    const lacking = this.parts.filter((parts) => parts.valueOf(from, to) === undefined);
    const text = `${expected}${canEstimate ? "; --speed KMH would estimate it" : ""}`;
    const atCell = lacking.map((parts) => parts.problemAt(from, to, text)).find(Boolean);
    return atCell ?? { sheet: lacking[0]?.table?.sheet ?? sheet, text };
  }
}

/** Cells of one sort, which get one warning together. */
class LikeCells {
  count = 0;
  private first: Problem | undefined;

  add(parts: RouteParts, from: number, to: number): void {
    this.first ??= parts.problemAt(from, to, "");
    this.count++;
  }

  describe(fact: string): string | undefined {
    return this.first && problemsFound([{ ...this.first, text: `${fact} (${this.count} in all)` }])[0].message;
  }
}

/** Undefined for a column that is not there, or a cell that says that there is no value. */
function readMeasure(table: Table, row: SheetRow, measure: Measure): number | undefined {
  const place = table.places.get(measure);
  if (place === undefined) return undefined;
  if (/^\d/.test(String(row.cells[place]))) return readNumber(table, row, measure);
  const text = readText(table, row, measure);
  return meansNoValue(text) || NO_ROAD.test(text) ? undefined : readNumber(table, row, measure);
}
