// The lists of best known plans that come with the benchmarks.
import { startOf } from "../../../files/byte-chunks.js";
import { csvRows } from "../../../formats/tables/read/csv-rows.js";
import { diskFile } from "../../../formats/tables/read/disk-source.js";
import { quoted } from "../../../formats/tables/read/sheet.js";
import { markedEncoding, textChunks } from "../../../formats/tables/read/text-file.js";
import { readJsonFile } from "../../../json/json-file.js";
import { checkShape } from "../../../json/json-shape.js";
import { amount, count, objectOf, optional, recordOf } from "../../../json/schemas.js";
import { InputError } from "../../../model/errors.js";

export interface KnownPlan {
  /** Some lists have only distances. */
  readonly vehicles?: number;
  readonly distance: number;
}

/** The best under the goal for an instance's name, in either case and with or without a file's ending. */
export type BestKnown = (name: string, fewestVehicles: boolean) => KnownPlan | undefined;

type Entry = readonly [name: string, plan: KnownPlan];

const HEADINGS = {
  name: ["instance", "name", "file"],
  vehicles: ["vehicles", "routes"],
  distance: ["distance", "cost"],
};

interface ScriptsEntry {
  readonly best_known_cost: number;
  readonly solved_with_vehicles?: number;
}

const scriptsSchema = recordOf(
  objectOf<ScriptsEntry>({ best_known_cost: amount, solved_with_vehicles: optional(count) }),
);

export function readBestKnown(path: string): BestKnown {
  const plans = new Map<string, KnownPlan[]>();
  for (const [name, plan] of /\.json$/i.test(path) ? jsonEntries(path) : tableEntries(path)) {
    if (!plans.get(keyOf(name))?.push(plan)) plans.set(keyOf(name), [plan]);
  }
  if (plans.size === 0) throw new InputError(`${path} lists no instance; expected rows of name, vehicles and distance`);
  return (name, fewestVehicles) => {
    const rank = ({ vehicles = Infinity }: KnownPlan): number => (fewestVehicles ? vehicles : 0);
    return plans.get(keyOf(name))?.toSorted((a, b) => rank(a) - rank(b) || a.distance - b.distance)[0];
  };
}

function keyOf(name: string): string {
  return name.toLowerCase().replace(/\.(txt|vrp)$/, "");
}

/** As in vroom-scripts, where the shortest plan of an instance has an entry of its own. */
function jsonEntries(path: string): Entry[] {
  return Object.entries(checkShape(path, readJsonFile(path), scriptsSchema)).map(([name, entry]) => [
    name.replace(/_distance$/, ""),
    { vehicles: entry.solved_with_vehicles, distance: entry.best_known_cost },
  ]);
}

function* tableEntries(path: string): Generator<Entry> {
  const start = startOf(path);
  const encoding = markedEncoding(start) ?? "utf-8";
  const [firstLine] = new TextDecoder(encoding)
    .decode(start)
    .trim()
    .split(/[\r\n]/, 1);
  const delimiter = ["\t", ";", ","].find((mark) => firstLine.includes(mark)) ?? " ";
  let columns: number[] | undefined;
  for (const row of csvRows(textChunks(diskFile(path), encoding), delimiter, 1)) {
    const fault = (message: string): InputError => new InputError(`${path}, line ${row.line}: ${message}`);
    if (row.fault) throw fault(row.fault);
    const cells = row.cells.map((cell) => String(cell).trim()).filter((cell) => cell !== "" || delimiter !== " ");
    if (cells.every((cell) => cell === "")) continue;
    if (!columns) {
      const isHeader = !cells.some((cell) => /^[\d.,]+$/.test(cell));
      columns = isHeader ? columnsNamed(cells, fault) : cells.length === 2 ? [0, -1, 1] : [0, 1, 2];
      if (isHeader) continue;
    }
    const [name, vehicles, distance] = columns.map((column) => cells[column] ?? "");
    // Where a comma parts no cells, it may be the decimal mark.
    const plan = {
      vehicles: vehicles === "" ? undefined : Number(vehicles),
      distance: Number(distance.replace(",", ".")),
    };
    if (vehicles !== "" && !/^[1-9]\d*$/.test(vehicles))
      throw fault(`vehicles is ${quoted(vehicles)}; expected a whole number from 1`);
    if (!(plan.distance > 0 && plan.distance < Infinity))
      throw fault(`distance is ${quoted(distance)}; expected a number above 0`);
    yield [name, plan];
  }
}

function columnsNamed(cells: readonly string[], fault: (message: string) => InputError): number[] {
  return Object.entries(HEADINGS).map(([field, names]) => {
    const column = cells.findIndex((cell) => names.includes(cell.toLowerCase()));
    if (column < 0 && field !== "vehicles") throw fault(`expected a column named ${names.join(" or ")}`);
    return column;
  });
}
