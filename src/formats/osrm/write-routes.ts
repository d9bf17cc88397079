// From a table of sites to a file of routes.

import { prepareOutputs } from "../../files/guard.js";
import { ROUTES_KIND } from "../../files/output-kinds.js";
import { saveOutputs } from "../../files/save.js";
import { positionOf } from "../../model/coordinates.js";
import { InputError } from "../../model/errors.js";
import { type Factory, NO_ROUTE } from "../../model/instance.js";
import { expectFewFactories } from "../../model/route-table.js";
import { someOf } from "../../text/shown.js";
import { diskSource } from "../tables/read/disk-source.js";
import { openTables } from "../tables/read/open-tables.js";
import { readFactories } from "../tables/read/read-network.js";
import { quoted, type ReadOptions } from "../tables/read/sheet.js";
import { routesCsv } from "../tables/write/write-instance.js";
import { fetchRoutes } from "./fetch-routes.js";
import type { OsrmServer, Place } from "./server.js";

/** OSRM takes the nearest road however far it is, even for a place outside its map. */
const MOST_SNAP_METRES = 1000;
const MOST_PLACES_NAMED = 5;
const WORKBOOK_NAME = /\.(xls[xmb]?|ods)$/i;

export interface RoutesRequest {
  readonly folder: string;
  readonly server: OsrmServer;
  readonly out: string;
  readonly reading: ReadOptions;
  readonly onProgress?: (share: number) => void;
}

export interface RoutesWritten {
  readonly factories: number;
  readonly routes: number;
  readonly warnings: readonly string[];
}

/** Nothing is asked of the server until the input is sound, and nothing is written until it has answered everything. */
export async function writeRoutes({ folder, server, out, reading, onProgress }: RoutesRequest): Promise<RoutesWritten> {
  const { factories, places } = await readPlaces(folder, reading);
  expectFewFactories(out, factories);
  if (WORKBOOK_NAME.test(out)) throw new InputError(`--out is ${quoted(out)}; expected the name of a CSV file`);
  const output = { path: out, kind: ROUTES_KIND };
  prepareOutputs([output]);
  const { routes, snapMetres, warnings: doubts } = await fetchRoutes(server, places, onProgress);
  const { seconds, metres } = routes;
  saveOutputs([[output, routesCsv({ factories, seconds, metres })]]);
  const missing = seconds.reduce((count, time) => count + Number(time === NO_ROUTE), 0);
  const warnings = [...doubts, describeFarPlaces(places, snapMetres)];
  if (missing > 0) {
    const cell = seconds.indexOf(NO_ROUTE);
    const [from, to] = [Math.floor(cell / places.length), cell % places.length].map((at) => quoted(places[at].id));
    warnings.push(`the server has no route from ${from} to ${to}, so its cells are empty (${missing} such in all)`);
  }
  return {
    factories: places.length,
    routes: seconds.length - places.length - missing,
    warnings: warnings.filter(Boolean),
  };
}

async function readPlaces(folder: string, reading: ReadOptions): Promise<{ factories: Factory[]; places: Place[] }> {
  const kinds = ["factories"] as const;
  const { factories: table } = await openTables(
    diskSource(folder),
    { kinds, inherited: kinds, spared: "port_num" },
    reading,
  );
  const lacking = (["longitude", "latitude"] as const).filter((column) => !table.places.has(column));
  if (lacking.length > 0) {
    const cure = `if it has another name, give --map ${lacking[0]}=NAME`;
    throw new InputError(`${table.sheet.name}: a table of sites without ${lacking.join(", ")}; ${cure}`);
  }
  const factories = readFactories(table);
  const places = factories.flatMap((factory, index) => {
    const position = positionOf(factory);
    if (position) return { ...position, id: factory.id };
    const column = Math.abs(factory.longitude ?? Number.NaN) <= 180 ? "latitude" : "longitude";
    table.report(table.lines[index], column, "expected a longitude up to ±180 and a latitude up to ±90, not both 0");
    return [];
  });
  table.problems.throwIfAny();
  return { factories, places };
}

function describeFarPlaces(places: readonly Place[], snapMetres: readonly number[]): string {
  const far = places.flatMap(({ id }, index) =>
    snapMetres[index] > MOST_SNAP_METRES ? `${quoted(id)} (${(snapMetres[index] / 1000).toFixed(1)} km)` : [],
  );
  if (far.length === 0) return "";
  const cure = "check that longitude and latitude are not swapped, and that the server's map covers them";
  return `the nearest road is far from ${someOf(far, MOST_PLACES_NAMED)}; ${cure}`;
}
