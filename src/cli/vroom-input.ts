// A file of VROOM's JSON, with the flags that bear on it.
import { parse } from "node:path";
import type { Router } from "../formats/vroom/network.js";
import { readVroom, type VroomDay } from "../formats/vroom/read.js";
import { routerAtSpeed } from "../formats/vroom/speed-router.js";
import { readJsonFile } from "../json/json-file.js";
import { InputError } from "../model/errors.js";
import type { DayInputFlags } from "./input-flags.js";

const OSRM_TIMEOUT_SECONDS = 60;
const OF_TABLES = [
  "dateOrder",
  "decimalMark",
  "drivingRules",
  "encoding",
  "map",
  "mergeLines",
  "onTheDay",
  "returnHome",
  "reversePriority",
  "start",
  "timeZone",
  "traffic",
  "where",
] as const;

export async function readVroomFile(path: string, flags: DayInputFlags): Promise<VroomDay> {
  const stray = OF_TABLES.find((name) => flags[name] !== undefined)
    ?.replace(/[A-Z]/g, "-$&")
    .toLowerCase();
  if (stray) throw new InputError(`--${stray} needs tables, and ${path} is read as VROOM's JSON`);
  const reading = { name: parse(path).name, source: path, loading: flags.loading, cure: "--speed or --osrm" };
  return readVroom(readJsonFile(path), { ...reading, router: await routerFrom(flags) });
}

async function routerFrom({ speed, osrm }: DayInputFlags): Promise<Router | undefined> {
  if (osrm === undefined) return speed === undefined ? undefined : routerAtSpeed(speed);
  if (speed !== undefined) throw new InputError("--speed and --osrm each give the routes; expected only one of them");
  const { OsrmServer } = await import("../formats/osrm/server.js");
  const { routerOf } = await import("../formats/vroom/osrm-router.js");
  return routerOf(new OsrmServer(osrm, OSRM_TIMEOUT_SECONDS), (message) => console.error(`warning: ${message}`));
}
