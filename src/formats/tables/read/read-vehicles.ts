import { FactoryIndex, UNKNOWN_FACTORY } from "../../../model/factory-index.js";
import type { Factory, Vehicle } from "../../../model/instance.js";
import { underLaw } from "../../../model/legal-hours.js";
import { LIMITS } from "../../../model/limits.js";
import { withLoading } from "../../../model/loads.js";
import { competitionStartFactories } from "../../../model/random.js";
import { loadedByBody } from "../guess/body-types.js";
import { doubtBreaks } from "../guess/duration-doubts.js";
import { rulesLike } from "../guess/rule-headings.js";
import { reportTotalsRows } from "../guess/totals-row.js";
import { readFactory, readText } from "./cells.js";
import { doubtEndCell } from "./clock-cells.js";
import { readCounts } from "./fleet-counts.js";
import { isNumber, numberWithMark } from "./numbers.js";
import { recordReader } from "./record-reader.js";
import { noteTo, quoted, type SheetRow } from "./sheet.js";
import type { Table } from "./table.js";
import { readWeekdayHours } from "./weekday-hours.js";

export function readVehicles(table: Table, factories: readonly Factory[]): Vehicle[] {
  const rows: SheetRow[] = [];
  for (const row of table.sheet.rows()) if (table.accepts(row)) rows.push(row);
  const hasStarts = rows.some((row) => readText(table, row, "start_factory_id") !== "");
  const index = new FactoryIndex(factories);
  if (!hasStarts) doubtOtherColumns(table, rows, index);
  const hasPallets = table.places.has("capacity");
  const vehicleOf = recordReader("vehicles", table, index, {
    ...(!hasPallets && { capacity: () => LIMITS.capacityPallets }),
    startFactory: (row) => (hasStarts ? readFactory(table, row, "start_factory_id", index) : 0),
    operationHours: (row) => readHours(table, row),
  });
  const vehicles = rows.map((row) => {
    const vehicle = vehicleOf(row);
    const { shiftStart: from, shiftEnd: to, workDays: days, shifts: notation } = vehicle;
    doubtEndCell(table, row, "shift_end", from);
    const shifts = readWeekdayHours(table, row, { from, to, days, notation });
    return shifts === undefined ? vehicle : { ...vehicle, shifts };
  });
  reportTotalsRows(
    table,
    "car_num",
    vehicles.map(({ id, capacity, maxWeightKg, capacities = {} }) => [
      id,
      hasPallets ? capacity : (maxWeightKg ?? Object.values(capacities)[0] ?? Number.NaN),
    ]),
  );
  const { loading, drivingRules } = table.options;
  const types = underLaw(withLoading(loadedByBody(table, rows, vehicles), loading), drivingRules);
  doubtBreaks(table, types);
  const fleet = repeated(table, types, readCounts(table, rows));
  if (hasStarts) return withEnds(table, fleet);
  const starts = competitionStartFactories(fleet.length, factories.length);
  return withEnds(
    table,
    fleet.map((vehicle, place) => ({ ...vehicle, startFactory: starts[place] })),
  );
}

function withEnds({ sheet, options, places }: Table, fleet: Vehicle[]): Vehicle[] {
  if (options.returnHome) {
    // A start that could not be read is not a wrong end as well.
    return fleet.map((vehicle) =>
      vehicle.startFactory === UNKNOWN_FACTORY
        ? vehicle
        : { ...vehicle, endFactoryId: vehicle.endFactoryId ?? vehicle.startFactory },
    );
  }
  // A "Depot" sounds like a place to come back to, but our own name for it does not.
  const start = sheet.header.headings.find(({ column }) => column === "start_factory_id");
  const isOwnName = start ? start.claim !== "proper" : places.has("start_factory_id");
  if (isOwnName && !places.has("end_factory_id")) {
    const fact = "each vehicle ends its day at its last stop, as no column is end_factory_id";
    noteTo(options, `${sheet.name}: ${fact}; --return-home brings all back to where they start`);
  }
  return fleet;
}

/** Each keeps the line of its row in the table's `lines`. */
function repeated(table: Table, types: readonly Vehicle[], counts: readonly number[]): Vehicle[] {
  const lines = table.lines.splice(0);
  return types.flatMap((type, place) =>
    Array.from({ length: counts[place] }, (_, copy) => {
      table.lines.push(lines[place]);
      return counts[place] === 1 || type.id === "" ? type : { ...type, id: `${type.id} ${copy + 1}` };
    }),
  );
}

/** They have no effect, so whatever stands there does no harm. */
function readHours(table: Table, row: SheetRow): number | undefined {
  const hours = numberWithMark(readText(table, row, "operation_time").replace(",", "."), ".");
  return Number.isFinite(hours) ? hours : undefined;
}

/** The start column is optional, so a misnamed one would pass unnoticed. */
function doubtOtherColumns(table: Table, rows: readonly SheetRow[], factories: FactoryIndex): void {
  const { headings, line, properNames } = table.sheet.header;
  // Small numbers, such as a count of axles, are ids of factories only by chance.
  const isFactory = (text: string): boolean => !isNumber(text) && factories.indexOf(text.trim()) !== UNKNOWN_FACTORY;
  const holdsFactories = (place: number): boolean => rows.some(({ cells }) => isFactory(String(cells[place] ?? "")));
  const likely = headings.find(
    (heading, place) =>
      !heading.column &&
      !heading.weekday &&
      !/time|duration/i.test(heading.text) &&
      rulesLike(table.sheet.header, heading).length === 0 &&
      (/start|factory|depot|home|location/i.test(heading.text) || holdsFactories(place)),
  );
  const advice =
    "vehicles start where the competition draws them unless a column is mapped to or named start_factory_id";
  if (likely) {
    const cure = `as in --map ${JSON.stringify(`start_factory_id=${likely.text}`)}`;
    table.warn(line, undefined, `column ${quoted(likely.text)} is not read; ${advice}, ${cure}`);
  } else if (rows.some((row) => readText(table, row, "end_factory_id") !== "")) {
    table.warn(line, undefined, `end_factory_id sets no start; ${advice}`);
  } else if (properNames !== "all" && rows.length > 0) {
    table.warn(line, undefined, `${advice}; if all start at one site, give its id as in --map start_factory_id:=Depot`);
  }
}
