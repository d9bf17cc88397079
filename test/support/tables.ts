import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type ReadOptions, readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { InputError } from "../../dist/model/errors.js";
import { scratchFolder } from "./cli.js";

export const CLEAN = {
  "factories.csv": `factory_id,longitude,latitude,port_num
007,116.5,40.25,2
Mill,116.625,-40.2,1
Quay,117,40,12
`,
  "routes.csv": `route_code,start_factory_id,end_factory_id,distance,time
r1,007,Mill,10.5,1260
r2,007,Quay,25,3000
r3,Mill,007,10.125,1215
r4,Mill,Quay,0.7,84
r5,Quay,007,25,3000
r6,Quay,Mill,0,0
`,
  "vehicles.csv": `car_num,capacity,operation_time,gps_id
V_1,15,24,G_1
V_2,7.5,24,G_2
`,
  "orders.csv": `order_id,q_standard,q_small,q_box,demand,creation_time,committed_completion_time,load_time,unload_time,pickup_id,delivery_id
0001,3,0,0,3,08:05:00,12:05:00,720,720,Mill,007
0002,10,2,1,11.25,20:05:00,00:05:00,2700,2700,007,Quay
`,
};

export type Files = Record<string, string | Uint8Array | undefined>;
export type TableName = keyof typeof CLEAN;

/** The clean tables, with `changes` in their place; `undefined` removes a file. */
export function folderWith(changes: Files = {}) {
  // Nested, as the reader also searches the folder above.
  const folder = join(scratchFolder(), "day");
  mkdirSync(folder);
  for (const [name, content] of Object.entries({ ...CLEAN, ...changes })) {
    if (content !== undefined) writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function eachTable(change: (text: string) => string | Uint8Array): Files {
  return Object.fromEntries(Object.entries(CLEAN).map(([name, text]) => [name, change(text)]));
}

export const rowsOf = (text: string) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));

export const textOf = (rows: string[][], delimiter = ",") => rows.map((row) => `${row.join(delimiter)}\n`).join("");

/** One clean table with one cell changed. The header is line 1. */
export function withCell(name: TableName, line: number, column: string, value: string): Files {
  const rows = rowsOf(CLEAN[name]);
  rows[line - 1][rows[0].indexOf(column)] = value;
  return { [name]: textOf(rows) };
}

export async function read(changes: Files = {}, options: ReadOptions = {}) {
  const folder = folderWith(changes);
  const warnings: string[] = [];
  const onWarning = (message: string) => warnings.push(message.replaceAll(`${folder}/`, ""));
  const {
    name: _name,
    calendar: _calendar,
    headings: _headings,
    ...instance
  } = await readInstance(folder, { ...options, onWarning });
  return { ...instance, warnings };
}

/** The message of the `InputError` that reading must end in. */
export async function refusal(changes: Files, options: ReadOptions = {}) {
  const folder = folderWith(changes);
  const outcome = await readInstance(folder, options).catch((error) => error);
  if (outcome instanceof InputError) return outcome.message.replaceAll(`${folder}/`, "").replaceAll(folder, ".");
  throw outcome instanceof Error ? outcome : new Error("the tables were accepted");
}
